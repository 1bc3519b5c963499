//! Units, vocabularies, conversion and unit references for uom-xsd. No XML is involved.
//!
//! ```
//! use uom_xsd_runtime::units::{FOOT, METRE};
//! use uom_xsd_runtime::{Length, Measure, Unit, Vocabulary};
//!
//! let depth = Length::new(12994.0, FOOT);
//! assert_eq!(depth.to(METRE)?, 3960.5712);
//!
//! let oil = Measure::new(30.0, Unit::parse("dAPI", Vocabulary::Posc)?);
//! let density = oil.to(Unit::parse("kg/m3", Vocabulary::Ucum)?)?;
//! assert_eq!(format!("{density:.3}"), "876.161");
//! # Ok::<(), uom_xsd_runtime::UnitError>(())
//! ```

mod conversion;
mod dimension;
mod dms;
mod error;
mod meaning;
mod measure;
mod reference;
mod unit;
mod vocabulary;

pub use conversion::Conversion;
pub use dimension::{Dimension, dim, quantities};
pub use dms::{Direction, Dms};
pub use error::{UnitError, UnitErrorKind};
pub use measure::{AnyMeasure, Coded, CodedList, CodedValue, Measure, Quantity, QuantityList};
pub use quantities::*;
pub use reference::{
    Definition, DefinitionBuilder, Dictionary, DisplayPart, UnitOptions, UnitResolver,
};
#[doc(hidden)]
pub use reference::{Loader, Scope};
pub use unit::{TargetUnit, Unit, UnitOf, units};
pub use vocabulary::Vocabulary;
