#![doc = include_str!("../README.md")]

mod bridge;
mod conversion;
mod dimension;
mod dms;
mod error;
mod meaning;
mod measure;
mod reference;
mod unit;
mod vocabulary;

#[cfg(feature = "serde")]
pub use bridge::stored_form;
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
