//! Turns an XML Schema into uom-xsd bindings, from build.rs.

#[doc(hidden)]
pub mod schema;
