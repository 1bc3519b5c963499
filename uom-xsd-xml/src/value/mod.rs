//! Simple values: the built-in datatypes, their facets, and the Rust types that hold them.
//!
//! A [`Checker`] tests text against the simple types of a grammar. It follows XML Schema 1.0,
//! part 2, second edition.

mod check;
mod context;
mod explain;
mod facets;
mod identity;
mod lexical;
mod pattern;
mod rules;
#[cfg(test)]
mod tests;
mod types;

pub use check::{Checker, Scratch, Value};
pub use context::{Context, NoContext};
pub use explain::{ValueError, nearest};
pub use facets::compare;
pub use identity::Key;
pub use lexical::binary::{decode_base64, decode_hex, encode_base64, encode_hex};
pub use lexical::float::{parse_double, write_double, write_float};
pub use lexical::name::is_ncname;
pub use lexical::parse_boolean;
pub use lexical::whitespace::{items, normalise, trim};
pub use pattern::{PatternError, Spelt, check_pattern, spelt_by};
pub use types::{Binary, Date, DateTime, Decimal, Duration, PartialDate, QName, Time};
