//! The options that several commands share.

mod limit;
mod schema;
mod units;

pub use limit::LimitOptions;
pub use schema::{LintOptions, SchemaOptions};
pub use units::UnitArguments;

/// Parses `NAME=VALUE`, where the value may hold `=`.
pub fn pair(text: &str) -> Result<(String, String), String> {
    both_parts(text.split_once('='))
}

/// Parses `VALUE=NAME`, where the value may hold `=`.
pub fn pair_ending_in_name(text: &str) -> Result<(String, String), String> {
    both_parts(text.rsplit_once('='))
}

fn both_parts(parts: Option<(&str, &str)>) -> Result<(String, String), String> {
    match parts {
        Some((first, second)) if !second.is_empty() => Ok((first.to_owned(), second.to_owned())),
        _ => Err("it must have two parts, joined by `=`".into()),
    }
}
