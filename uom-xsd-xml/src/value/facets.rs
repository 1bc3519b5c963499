//! The facets that bound a value, and the order that they rest on.

use std::cmp::Ordering;

use super::lexical::decimal::Digits;
use super::lexical::duration::Span;
use super::lexical::float::parse_double;
use super::lexical::moment::Moment;
use super::lexical::whitespace::trim;
use crate::grammar::{Bound, Builtin};

/// The order of two values of one type. `None` if the type has no order, if they have none between
/// them, or if one is malformed.
pub fn compare(builtin: Builtin, a: &str, b: &str) -> Option<Ordering> {
    let (a, b) = (trim(a), trim(b));
    match builtin.primitive() {
        Builtin::Decimal => Some(Digits::decimal(a)?.cmp(&Digits::decimal(b)?)),
        kind @ (Builtin::Float | Builtin::Double) => {
            compare_floats(float_value(kind, a)?, float_value(kind, b)?)
        }
        Builtin::Duration => Span::parse(a)?.partial_cmp(&Span::parse(b)?),
        kind if is_moment(kind) => {
            let instant = |text| Moment::parse(kind, text).map(|moment| moment.instant());
            instant(a)?.partial_cmp(&instant(b)?)
        }
        _ => None,
    }
}

pub(super) fn is_moment(builtin: Builtin) -> bool {
    use Builtin::{Date, DateTime, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};
    matches!(
        builtin,
        DateTime | Time | Date | GYearMonth | GYear | GMonthDay | GDay | GMonth
    )
}

/// A number at the precision of its type.
pub(super) fn float_value(kind: Builtin, text: &str) -> Option<f64> {
    let number = parse_double(text)?;
    match kind {
        Builtin::Float => trim(text).parse::<f32>().ok().map(f64::from),
        _ => Some(number),
    }
}

/// In XSD 1.0, `NaN` equals itself.
fn compare_floats(a: f64, b: f64) -> Option<Ordering> {
    a.partial_cmp(&b)
        .or((a.is_nan() && b.is_nan()).then_some(Ordering::Equal))
}

/// One end of a range, parsed once.
pub(super) struct Limit {
    /// How an allowed value compares with it.
    side: Ordering,
    inclusive: bool,
    /// The bound as an `f64`. Rounding keeps order, so only a tie needs the exact text.
    rounded: Option<f64>,
    text: Box<str>,
}

impl Limit {
    pub fn new(bound: &Bound, side: Ordering, builtin: Builtin) -> Self {
        Self {
            side,
            inclusive: bound.inclusive,
            rounded: float_value(builtin, &bound.text),
            text: bound.text.as_str().into(),
        }
    }

    /// Whether a value lies on the right side. `number` is the value as an `f64`, if it is one.
    #[inline]
    pub fn allows(&self, builtin: Builtin, text: &str, number: Option<f64>) -> bool {
        let rough = number
            .zip(self.rounded)
            .and_then(|(number, bound)| match builtin {
                Builtin::Float => (number as f32).partial_cmp(&(bound as f32)),
                _ => number.partial_cmp(&bound),
            });
        let order = match rough {
            Some(Ordering::Equal) | None => compare(builtin, text, &self.text),
            decided => decided,
        };
        order == Some(self.side) || (self.inclusive && order == Some(Ordering::Equal))
    }
}
