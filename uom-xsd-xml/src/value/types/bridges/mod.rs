//! Conversions to and from the types of other crates, each behind the feature of its name.
//!
//! A fraction of a second is cut off after nine digits. Nothing else is lost, and no offset from UTC
//! is made up.

/// A conversion that may fail, from a value and from a reference to one.
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
macro_rules! convert {
    ($($(#[$doc:meta])* $from:ty => $to:ty, |$value:ident| $body:expr;)*) => {$(
        $(#[$doc])*
        impl TryFrom<&$from> for $to {
            type Error = ValueError;

            fn try_from($value: &$from) -> Result<Self, ValueError> {
                $body
            }
        }

        $(#[$doc])*
        impl TryFrom<$from> for $to {
            type Error = ValueError;

            fn try_from(value: $from) -> Result<Self, ValueError> {
                Self::try_from(&value)
            }
        }
    )*};
}

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
mod fields;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "time")]
mod time;
