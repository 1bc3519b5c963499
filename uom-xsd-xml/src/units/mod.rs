//! Units in documents: which values are measures, which reference is in force, and what it names.
//!
//! A [`UnitReader`] sits on a validator. `ancestors` finds the reference in force, `capture` and
//! `dialects` pick up definitions, and `spellings` has the runtime resolve each reference once.

mod ancestors;
mod angle;
mod capture;
mod context;
mod conversion;
mod definitions;
mod dialects;
mod documents;
mod measures;
pub mod names;
mod reader;
mod report;
mod site;
mod spellings;
mod value;

pub use angle::angle_of;
pub use context::UnitContext;
pub use conversion::conversion_of;
pub use definitions::Definitions;
pub use dialects::definition_of;
pub use documents::{dictionary_from_path, dictionary_from_str};
pub use measures::{BaseValue, Measures, Row};
pub use reader::UnitReader;
pub use report::{Report, UnresolvedUnit};

use uom_xsd_runtime::UnitError;

use crate::error::{Error, ErrorKind};

impl From<UnitError> for Error {
    fn from(problem: UnitError) -> Self {
        Self::new(ErrorKind::Unit, problem.message()).with_help(problem.help().map(str::to_owned))
    }
}
