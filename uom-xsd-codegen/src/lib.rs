//! Turns an XML Schema into uom-xsd bindings, from build.rs.

mod config;
mod diagnostic;
mod emit;
mod generated;
mod plan;

#[doc(hidden)]
pub mod element;

#[doc(hidden)]
pub mod schema;

#[doc(hidden)]
pub mod units;

pub use config::Config;
pub use diagnostic::{Diagnostic, Error, ErrorKind, Severity};
pub use generated::Generated;
pub use schema::SchemaLimits;
pub use uom_xsd_runtime::Vocabulary;
#[doc(hidden)]
pub use {plan::module_name, uom_xsd_xml::value::nearest};
