//! The words of the validator's errors. They get their place from the validator.

mod elements;
mod names;
mod values;

pub(super) use elements::*;
pub(super) use values::*;

use crate::error::{Error, ErrorKind};

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Invalid, message)
}

/// The warning for an error that lenient mode lets pass, which says what was `done`.
pub(super) fn as_warning(error: Error, done: &str) -> Error {
    let mut warning = invalid(format!("{}; {done}", error.message()));
    if let Some(found) = error.found() {
        warning = warning.with_found(found);
    }
    if let Some(expected) = error.expected() {
        warning = warning.with_expected(expected);
    }
    warning.with_help(error.help().map(str::to_owned))
}

/// Adds to the help what lenient mode `does` about such an error.
pub(super) fn or_lenient(error: Error, does: &str) -> Error {
    const SWITCH: &str = "`--lenient`, or `Reader::lenient`";
    let help = match error.help() {
        Some(help) => format!("{help}; or use lenient mode ({SWITCH}), which {does}"),
        None => format!("lenient mode {does} ({SWITCH})"),
    };
    error.with_help(help)
}
