//! The options that several commands share.

mod limit;
mod schema;
mod units;

pub use limit::LimitOptions;
pub use schema::{LintOptions, SchemaOptions};
pub use units::UnitArguments;

/// Parses `NAME=VALUE`.
pub fn pair(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((name, value)) if !value.is_empty() => Ok((name.to_owned(), value.to_owned())),
        _ => Err("it must have two parts, joined by `=`".into()),
    }
}
