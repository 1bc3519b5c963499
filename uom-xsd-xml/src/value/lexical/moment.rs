//! `xs:dateTime`, and the seven types that are parts of it.

use std::cmp::Ordering;

use super::{significant, split_digits};
use crate::grammar::Builtin;

/// The most digits of a year. XSD lets a processor set such a limit.
pub const MAX_YEAR_DIGITS: usize = 18;

/// The widest offset from UTC, in minutes.
const MAX_OFFSET: i16 = 14 * 60;

/// The fields of a date or time. Those that its type lacks come from 1972-01-01T00:00:00, in a
/// leap year.
#[derive(Clone, Copy, Debug)]
pub struct Moment<'a> {
    pub year: i64,
    pub month: u8,
    pub day: u8,
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    /// The digits after the seconds' point, without trailing zeros.
    pub fraction: &'a str,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
}

/// Where a [`Moment`] lies in time. Equal values have equal fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instant<'a> {
    pub seconds: i128,
    pub fraction: &'a str,
    pub has_offset: bool,
}

impl Default for Moment<'_> {
    fn default() -> Self {
        Self {
            year: 1972,
            month: 1,
            day: 1,
            hour: 0,
            minute: 0,
            second: 0,
            fraction: "",
            offset: None,
        }
    }
}

impl<'a> Moment<'a> {
    /// Reads a value of one of the eight types.
    pub fn parse(kind: Builtin, text: &'a str) -> Option<Self> {
        let mut moment = Self::read(kind, text)?;
        if kind == Builtin::Time && moment.hour == 24 {
            moment.hour = 0;
        }
        moment.exists().then_some(moment)
    }

    /// Reads the fields, and does not ask whether the calendar and the clock have them.
    #[inline]
    pub fn read(kind: Builtin, text: &'a str) -> Option<Self> {
        use Builtin::{Date, DateTime, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};
        let mut moment = Self::default();
        let mut rest = text;
        match kind {
            DateTime | Date | GYearMonth | GYear => moment.year = year(&mut rest)?,
            GMonthDay | GMonth => rest = rest.strip_prefix('-')?,
            GDay => rest = rest.strip_prefix("--")?,
            _ => {}
        }
        if matches!(kind, DateTime | Date | GYearMonth | GMonthDay | GMonth) {
            moment.month = field(b'-', &mut rest)?;
        }
        if matches!(kind, DateTime | Date | GMonthDay | GDay) {
            moment.day = field(b'-', &mut rest)?;
        }
        if matches!(kind, DateTime | Time) {
            if kind == DateTime {
                rest = rest.strip_prefix('T')?;
            }
            moment.hour = two_digits(&mut rest)?;
            moment.minute = field(b':', &mut rest)?;
            moment.second = field(b':', &mut rest)?;
            if let Some(after_point) = rest.strip_prefix('.') {
                let (digits, after) = split_digits(after_point);
                (moment.fraction, rest) = (significant(digits), after);
                if digits.is_empty() {
                    return None;
                }
            }
            if (moment.hour, moment.minute, moment.second, moment.fraction) > (24, 0, 0, "") {
                return None;
            }
        }
        if !rest.is_empty() {
            moment.offset = Some(offset(rest)?);
        }
        Some(moment)
    }

    fn exists(&self) -> bool {
        self.year != 0
            && (1..=12).contains(&self.month)
            && (1..=days_in_month(self.year, self.month)).contains(&self.day)
            && self.minute < 60
            && self.second < 60
    }

    /// The same moment with `24:00:00` as the start of the next day.
    pub fn without_hour_24(mut self) -> Self {
        if self.hour == 24 {
            (self.hour, self.day) = (0, self.day + 1);
            if self.day > days_in_month(self.year, self.month) {
                (self.day, self.month) = (1, self.month + 1);
            }
            if self.month > 12 {
                (self.month, self.year) = (1, if self.year == -1 { 1 } else { self.year + 1 });
            }
        }
        self
    }

    /// Its place in time.
    pub fn instant(&self) -> Instant<'a> {
        // XSD 1.0 has no year 0, which would be a leap year.
        let gap = if self.year < 0 { 366 } else { 0 };
        let days = day_number(self.year.into(), self.month) + i128::from(self.day) + gap;
        let minutes = i128::from(self.hour) * 60 + i128::from(self.minute)
            - i128::from(self.offset.unwrap_or(0));
        Instant {
            seconds: (days * 1440 + minutes) * 60 + i128::from(self.second),
            fraction: self.fraction,
            has_offset: self.offset.is_some(),
        }
    }
}

impl PartialOrd for Instant<'_> {
    /// A time without an offset may lie in any zone (XSD 1.0, 3.2.7.4).
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let shifted = |minutes: i16| {
            (self.seconds + i128::from(minutes) * 60, self.fraction)
                .cmp(&(other.seconds, other.fraction))
        };
        if self.has_offset == other.has_offset {
            return Some(shifted(0));
        }
        Some(shifted(MAX_OFFSET)).filter(|&order| order == shifted(-MAX_OFFSET))
    }
}

/// The number of days from a fixed day long ago to the first of this month.
pub fn day_number(year: i128, month: u8) -> i128 {
    // Years that start in March have their leap day last.
    let year = year - i128::from(month < 3);
    let month = (i128::from(month) + 9) % 12;
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5
}

fn days_in_month(year: i64, month: u8) -> u8 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[inline]
fn year(rest: &mut &str) -> Option<i64> {
    let unsigned = rest.strip_prefix('-');
    let (digits, after) = split_digits(unsigned.unwrap_or(rest));
    let is_padded = digits.len() > 4 && digits.starts_with('0');
    if is_padded || !(4..=MAX_YEAR_DIGITS).contains(&digits.len()) {
        return None;
    }
    *rest = after;
    let year = digits
        .bytes()
        .fold(0, |sum, b| sum * 10 + i64::from(b - b'0'));
    Some(if unsigned.is_some() { -year } else { year })
}

#[inline]
fn two_digits(rest: &mut &str) -> Option<u8> {
    let [tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..] = *rest.as_bytes() else {
        return None;
    };
    *rest = &rest[2..];
    Some((tens - b'0') * 10 + ones - b'0')
}

#[inline]
fn field(separator: u8, rest: &mut &str) -> Option<u8> {
    *rest = rest.strip_prefix(char::from(separator))?;
    two_digits(rest)
}

fn offset(mut rest: &str) -> Option<i16> {
    let (mark, sign) = match rest.as_bytes() {
        b"Z" => return Some(0),
        [b'-', ..] => (b'-', -1),
        _ => (b'+', 1),
    };
    let hours = field(mark, &mut rest)?;
    let minutes = field(b':', &mut rest)?;
    let size = i16::from(hours) * 60 + i16::from(minutes);
    (rest.is_empty() && minutes < 60 && size <= MAX_OFFSET).then_some(sign * size)
}
