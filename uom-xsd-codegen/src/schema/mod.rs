//! From XSD files to a checked grammar: load, model, check, lower.

mod compiled;
mod sources;

pub use compiled::*;
pub use sources::{SchemaLimits, Sources};
