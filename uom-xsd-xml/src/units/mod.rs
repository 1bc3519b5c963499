//! Finds the measures and unit definitions of a document.
