//! The engine, from XSD files to a grammar. Verdicts come from XML Schema 1.0, parts 1 and 2.

mod attribution;
mod components;
mod diagnostics;
mod faults;
mod limits;
mod restriction;
mod sets;
mod support;
