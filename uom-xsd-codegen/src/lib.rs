//! Turns an XML Schema into uom-xsd bindings, from build.rs.

mod diagnostic;

#[doc(hidden)]
pub mod schema;

#[doc(hidden)]
pub mod units;

pub use diagnostic::{Diagnostic, Error, ErrorKind, Severity};
pub use schema::SchemaLimits;
