//! From XSD files to a checked grammar: load, model, check, lower.

mod compiled;

pub use compiled::*;
