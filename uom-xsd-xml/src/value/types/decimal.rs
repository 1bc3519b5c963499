//! [`Decimal`].

use std::cmp::Ordering;
use std::str::FromStr;

use super::spelling::Spelling;
use crate::grammar::Builtin;
use crate::value::lexical::decimal::Digits;
use crate::value::{ValueError, parse_double, trim};

/// An `xs:decimal`, or an integer, of any size and precision.
///
/// It keeps its spelling, and is compared by value: `1.50` is written as `1.50`, and equals `1.5`.
/// For arithmetic, use [`to_f64`](Self::to_f64), or parse [`as_str`](Self::as_str) with a decimal crate.
#[derive(Clone)]
pub struct Decimal {
    spelling: Spelling<22>,
}

spelled_value!(Decimal, "0");

impl Decimal {
    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        parse_double(self.as_str()).unwrap_or(f64::NAN)
    }

    /// The number, if it is whole and fits.
    pub fn to_i128(&self) -> Option<i128> {
        self.value().to_string().parse().ok()
    }

    fn value(&self) -> Digits<'_> {
        Digits::decimal(self.as_str()).unwrap_or_default()
    }
}

impl FromStr for Decimal {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = trim(text);
        match Digits::decimal(text) {
            Some(_) => Ok(Self {
                spelling: Spelling::new(text),
            }),
            None => Err(ValueError::misspelled(Builtin::Decimal, text)),
        }
    }
}

/// The shortest decimal that reads back as the number. Fails for an infinity or `NaN`.
impl TryFrom<f64> for Decimal {
    type Error = ValueError;

    fn try_from(number: f64) -> Result<Self, ValueError> {
        if !number.is_finite() {
            return Err(ValueError::new(format!(
                "an xs:decimal cannot hold {number}"
            )));
        }
        number.to_string().parse()
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Decimal {
            fn from(number: $integer) -> Self {
                Self { spelling: Spelling::new(&number.to_string()) }
            }
        }
    )*};
}

from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value().cmp(&other.value())
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
