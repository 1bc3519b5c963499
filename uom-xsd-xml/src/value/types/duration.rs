//! [`Duration`].

use std::cmp::Ordering;
use std::str::FromStr;

use super::calendar::fraction_text;
use super::spelling::Spelling;
use crate::grammar::Builtin;
use crate::value::lexical::duration::Span;
use crate::value::lexical::nanoseconds;
use crate::value::{ValueError, trim};

/// An `xs:duration`, such as `P1Y2M` or `PT1.5S`: some months and some seconds, with one sign.
///
/// It keeps its spelling, and is compared by value: `PT36H` equals `P1DT12H`. Months vary in length,
/// so `P1M` and `P30D` have no order.
#[derive(Clone)]
pub struct Duration {
    spelling: Spelling<22>,
}

spelled_value!(Duration, "PT0S");

impl Duration {
    /// Whether it runs backwards.
    pub fn is_negative(&self) -> bool {
        self.value().negative
    }

    /// The years and months, as months.
    pub fn months(&self) -> u64 {
        self.value().months
    }

    /// The days, hours, minutes and seconds, as whole seconds.
    pub fn seconds(&self) -> u128 {
        self.value().seconds
    }

    /// The fraction of a second, cut off after nine digits.
    pub fn subsec_nanos(&self) -> u32 {
        nanoseconds(self.value().fraction)
    }

    pub(super) fn from_seconds(negative: bool, length: std::time::Duration) -> Self {
        let sign = if negative { "-" } else { "" };
        let text = format!(
            "{sign}PT{}{}S",
            length.as_secs(),
            fraction_text(length.subsec_nanos())
        );
        Self {
            spelling: Spelling::new(&text),
        }
    }

    /// Its length, whatever its sign.
    pub(super) fn fixed_length(&self) -> Result<std::time::Duration, ValueError> {
        if self.months() != 0 {
            return Err(self.unfit("years and months have no fixed length"));
        }
        let seconds = self
            .seconds()
            .try_into()
            .map_err(|_| self.unfit("it is too long"))?;
        Ok(std::time::Duration::new(seconds, self.subsec_nanos()))
    }

    pub(super) fn unfit(&self, reason: impl std::fmt::Display) -> ValueError {
        ValueError::new(format!("`{self}` cannot be converted: {reason}"))
    }

    fn value(&self) -> Span<'_> {
        Span::parse(self.as_str()).unwrap_or_default()
    }
}

impl FromStr for Duration {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = trim(text);
        match Span::parse(text) {
            Some(_) => Ok(Self {
                spelling: Spelling::new(text),
            }),
            None => Err(ValueError::misspelled(Builtin::Duration, text)),
        }
    }
}

impl PartialOrd for Duration {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.value().partial_cmp(&other.value())
    }
}

impl From<std::time::Duration> for Duration {
    fn from(length: std::time::Duration) -> Self {
        Self::from_seconds(false, length)
    }
}

/// Fails if it is negative, or has years or months.
impl TryFrom<&Duration> for std::time::Duration {
    type Error = ValueError;

    fn try_from(duration: &Duration) -> Result<Self, ValueError> {
        if duration.is_negative() {
            return Err(duration.unfit("it is negative"));
        }
        duration.fixed_length()
    }
}
