//! The Rust types of the values that the standard library has none for.

/// The traits of a type that keeps its spelling, and has a `value` method by which it is compared.
macro_rules! spelled_value {
    ($name:ident, $default:literal) => {
        impl $name {
            /// The value as it is written in XML.
            pub fn as_str(&self) -> &str {
                self.spelling.as_str()
            }
        }

        #[doc = concat!("`", $default, "`")]
        impl Default for $name {
            fn default() -> Self {
                Self {
                    spelling: Spelling::new($default),
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.spelling.fmt(f)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.as_str())
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.value() == other.value()
            }
        }

        impl Eq for $name {}

        impl std::hash::Hash for $name {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.value().hash(state);
            }
        }
    };
}

mod binary;
mod bridges;
mod calendar;
mod decimal;
mod duration;
mod qname;
mod spelling;

pub use binary::Binary;
pub use calendar::{Date, DateTime, PartialDate, Time};
pub use decimal::Decimal;
pub use duration::Duration;
pub use qname::QName;
