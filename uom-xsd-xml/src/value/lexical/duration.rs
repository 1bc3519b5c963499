//! `xs:duration`.

use std::cmp::Ordering;

use super::moment::day_number;
use super::{significant, split_digits};

/// A duration as months and seconds. Equal durations have equal fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span<'a> {
    pub negative: bool,
    pub months: u64,
    pub seconds: u128,
    /// The digits after the seconds' point, without trailing zeros.
    pub fraction: &'a str,
}

impl<'a> Span<'a> {
    /// Reads a duration. Each field, and the sum of the months, must fit in 64 bits.
    pub fn parse(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix('-');
        let fields = unsigned.unwrap_or(text).strip_prefix('P')?;
        if fields.is_empty() || fields.ends_with('T') {
            return None;
        }
        let (mut date, mut time) = fields.split_once('T').unwrap_or((fields, ""));
        let months = field(&mut date, 'Y')? * 12 + field(&mut date, 'M')?;
        let hours = field(&mut date, 'D')? * 24 + field(&mut time, 'H')?;
        let minutes = hours * 60 + field(&mut time, 'M')?;
        let (seconds, fraction) = if time.is_empty() {
            (0, "")
        } else {
            seconds(time)?
        };
        let span = Self {
            negative: false,
            months: months.try_into().ok()?,
            seconds: minutes * 60 + u128::from(seconds),
            fraction,
        };
        let negative = unsigned.is_some() && span != Self::default();
        date.is_empty().then_some(Self { negative, ..span })
    }

    /// The whole seconds that it covers when it is added to the first of this month.
    fn seconds_from(&self, year: i128, month: u8) -> i128 {
        let sign = if self.negative { -1 } else { 1 };
        let end = year * 12 + i128::from(month - 1) + sign * i128::from(self.months);
        let days =
            day_number(end.div_euclid(12), end.rem_euclid(12) as u8 + 1) - day_number(year, month);
        days.abs() * 86_400 + self.seconds as i128
    }
}

impl PartialOrd for Span<'_> {
    /// One duration is the longer if it is so from each of four dates (XSD 1.0, 3.2.6.2).
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self.negative != other.negative {
            return Some(other.negative.cmp(&self.negative));
        }
        let orders = [(1696, 9), (1697, 2), (1903, 3), (1903, 7)].map(|(year, month)| {
            let length = |span: &Self| (span.seconds_from(year, month), span.fraction);
            length(self).cmp(&length(other))
        });
        let order = orders[0];
        let is_certain = orders == [order; 4] && (order.is_ne() || self == other);
        is_certain.then_some(if self.negative {
            order.reverse()
        } else {
            order
        })
    }
}

/// Takes the field with this letter if it comes next; it is zero otherwise.
fn field(rest: &mut &str, letter: char) -> Option<u128> {
    let (digits, after) = split_digits(rest);
    let Some(after) = after.strip_prefix(letter) else {
        return Some(0);
    };
    *rest = after;
    digits.parse::<u64>().ok().map(u128::from)
}

fn seconds(text: &str) -> Option<(u64, &str)> {
    let (whole, rest) = split_digits(text.strip_suffix('S')?);
    if rest.is_empty() {
        return Some((whole.parse().ok()?, ""));
    }
    let (fraction, rest) = split_digits(rest.strip_prefix('.')?);
    let whole = if whole.is_empty() {
        0
    } else {
        whole.parse().ok()?
    };
    (rest.is_empty() && !fraction.is_empty()).then(|| (whole, significant(fraction)))
}
