//! Simple values: the built-in datatypes, their facets, and the Rust types that hold them.
