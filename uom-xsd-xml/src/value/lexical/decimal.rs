//! `xs:decimal` and the integers, of any size.

use std::cmp::Ordering;
use std::fmt;

use super::{significant, split_digits};
use crate::grammar::Builtin;

/// A decimal number without the zeros that do not count. Equal numbers have equal fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Digits<'a> {
    pub negative: bool,
    pub whole: &'a str,
    pub fraction: &'a str,
}

impl<'a> Digits<'a> {
    /// Reads an `xs:decimal`.
    #[inline]
    pub fn decimal(text: &'a str) -> Option<Self> {
        Self::parse(text, true)
    }

    /// Reads an `xs:integer`.
    #[inline]
    pub fn integer(text: &'a str) -> Option<Self> {
        Self::parse(text, false)
    }

    #[inline]
    fn parse(text: &'a str, allow_point: bool) -> Option<Self> {
        let first = *text.as_bytes().first()?;
        let (whole, rest) = split_digits(&text[usize::from(first == b'-' || first == b'+')..]);
        let (fraction, rest) = match rest.strip_prefix('.') {
            Some(rest) if allow_point => split_digits(rest),
            _ => ("", rest),
        };
        if !rest.is_empty() || (whole.is_empty() && fraction.is_empty()) {
            return None;
        }
        let whole = &whole[whole.bytes().take_while(|&b| b == b'0').count()..];
        let fraction = significant(fraction);
        let negative = first == b'-' && !(whole.is_empty() && fraction.is_empty());
        Some(Self {
            negative,
            whole,
            fraction,
        })
    }

    /// The whole part, or the nearest `i128` to it.
    #[inline]
    pub fn saturated(self) -> i128 {
        let size = match self.whole.len() {
            0..=19 => {
                let digits = self.whole.bytes().map(|b| u64::from(b - b'0'));
                i128::from(digits.fold(0, |sum, digit| sum * 10 + digit))
            }
            _ => self.whole.parse().unwrap_or(i128::MAX),
        };
        if self.negative { -size } else { size }
    }
}

impl Ord for Digits<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let size = |digits: &Self| (digits.whole.len(), digits.whole, digits.fraction);
        match (self.negative, other.negative) {
            (false, false) => size(self).cmp(&size(other)),
            (true, true) => size(other).cmp(&size(self)),
            (mine, theirs) => theirs.cmp(&mine),
        }
    }
}

impl PartialOrd for Digits<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Digits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.negative { "-" } else { "" })?;
        f.write_str(if self.whole.is_empty() {
            "0"
        } else {
            self.whole
        })?;
        f.write_str(if self.fraction.is_empty() { "" } else { "." })?;
        f.write_str(self.fraction)
    }
}

/// The least and greatest value of an integer type. The ends of `i128` stand for no limit.
pub fn integer_range(builtin: Builtin) -> (i128, i128) {
    match builtin {
        Builtin::NonPositiveInteger => (i128::MIN, 0),
        Builtin::NegativeInteger => (i128::MIN, -1),
        Builtin::NonNegativeInteger => (0, i128::MAX),
        Builtin::PositiveInteger => (1, i128::MAX),
        Builtin::Long => (i64::MIN.into(), i64::MAX.into()),
        Builtin::Int => (i32::MIN.into(), i32::MAX.into()),
        Builtin::Short => (i16::MIN.into(), i16::MAX.into()),
        Builtin::Byte => (i8::MIN.into(), i8::MAX.into()),
        Builtin::UnsignedLong => (0, u64::MAX.into()),
        Builtin::UnsignedInt => (0, u32::MAX.into()),
        Builtin::UnsignedShort => (0, u16::MAX.into()),
        Builtin::UnsignedByte => (0, u8::MAX.into()),
        _ => (i128::MIN, i128::MAX),
    }
}
