//! Typed, validating XML Schema bindings in which a measured value cannot lose its unit.
