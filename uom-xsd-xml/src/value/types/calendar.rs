//! Dates and times.

use std::cmp::Ordering;
use std::str::FromStr;

use super::spelling::Spelling;
use crate::grammar::Builtin;
use crate::value::lexical::moment::{Instant, Moment};
use crate::value::lexical::nanoseconds;
use crate::value::{ValueError, trim};

/// An `xs:dateTime`, such as `2024-05-31T13:20:00Z`, with or without an offset from UTC.
///
/// It keeps its spelling, and is compared by value: `12:00:00Z` equals `13:00:00+01:00` on the same
/// day. One with an offset and one without have no order unless they are over 14 hours apart.
#[derive(Clone)]
pub struct DateTime {
    spelling: Spelling<38>,
}

/// An `xs:date`, such as `2024-05-31`. It is written and compared as a [`DateTime`] is.
#[derive(Clone)]
pub struct Date {
    spelling: Spelling<22>,
}

/// An `xs:time`, such as `13:20:00`. It is written and compared as a [`DateTime`] is.
#[derive(Clone)]
pub struct Time {
    spelling: Spelling<22>,
}

/// An `xs:gYear` (`2024`), `xs:gYearMonth` (`2024-05`), `xs:gMonth` (`--05`), `xs:gMonthDay`
/// (`--05-31`) or `xs:gDay` (`---31`). It is written and compared as a [`DateTime`] is.
#[derive(Clone)]
pub struct PartialDate {
    spelling: Spelling<22>,
}

spelled_value!(DateTime, "1970-01-01T00:00:00Z");
spelled_value!(Date, "1970-01-01");
spelled_value!(Time, "00:00:00");
spelled_value!(PartialDate, "1970");

macro_rules! moment {
    ($name:ident) => {
        impl $name {
            /// The offset from UTC in minutes, positive to the east, if it has one.
            pub fn offset_minutes(&self) -> Option<i16> {
                self.moment().offset
            }

            /// The same fields with another offset from UTC, or none.
            ///
            /// # Errors
            /// If the offset is more than 14 hours.
            pub fn with_offset_minutes(&self, minutes: Option<i16>) -> Result<Self, ValueError> {
                format!(
                    "{}{}",
                    without_offset(self.as_str(), self.offset_minutes()),
                    offset_text(minutes)
                )
                .parse()
            }

            fn moment(&self) -> Moment<'_> {
                Moment::parse(Builtin::$name, self.as_str())
                    .unwrap_or_default()
                    .without_hour_24()
            }

            fn value(&self) -> Instant<'_> {
                self.moment().instant()
            }
        }

        impl FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                let text = trim(text);
                match Moment::parse(Builtin::$name, text) {
                    Some(_) => Ok(Self {
                        spelling: Spelling::new(text),
                    }),
                    None => Err(ValueError::misspelled(Builtin::$name, text)),
                }
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.value().partial_cmp(&other.value())
            }
        }
    };
}

moment!(DateTime);
moment!(Date);
moment!(Time);

impl DateTime {
    /// A time on a date. The offset is the time's, or else the date's.
    pub fn new(date: &Date, time: &Time) -> Self {
        let day = without_offset(date.as_str(), date.offset_minutes());
        let offset = date
            .offset_minutes()
            .filter(|_| time.offset_minutes().is_none());
        Self {
            spelling: Spelling::new(&format!("{day}T{time}{}", offset_text(offset))),
        }
    }

    /// The date, with the offset. `24:00:00` belongs to the next day.
    pub fn date(&self) -> Date {
        let Moment {
            year,
            month,
            day,
            offset,
            ..
        } = self.moment();
        Date {
            spelling: Spelling::new(&(date_text(year, month, day) + &offset_text(offset))),
        }
    }

    /// The time of day, with the offset.
    pub fn time(&self) -> Time {
        let (_, time) = self.as_str().split_once('T').unwrap_or_default();
        Time {
            spelling: Spelling::new(time),
        }
    }
}

impl Date {
    /// A date without an offset.
    ///
    /// # Errors
    /// If the calendar has no such day.
    pub fn new(year: i64, month: u8, day: u8) -> Result<Self, ValueError> {
        date_text(year, month, day).parse()
    }

    /// The year. There is no year 0: -1 is 1 BCE.
    pub fn year(&self) -> i64 {
        self.moment().year
    }

    /// The month, from 1.
    pub fn month(&self) -> u8 {
        self.moment().month
    }

    /// The day of the month, from 1.
    pub fn day(&self) -> u8 {
        self.moment().day
    }
}

impl Time {
    /// A time without an offset.
    ///
    /// # Errors
    /// If the clock has no such time.
    pub fn new(hour: u8, minute: u8, second: u8, nanosecond: u32) -> Result<Self, ValueError> {
        if nanosecond >= 1_000_000_000 {
            return Err(ValueError::new(format!(
                "{nanosecond} nanoseconds are a second or more"
            )));
        }
        format!(
            "{hour:02}:{minute:02}:{second:02}{}",
            fraction_text(nanosecond)
        )
        .parse()
    }

    /// The hour, from 0 to 23.
    pub fn hour(&self) -> u8 {
        self.moment().hour
    }

    /// The minute.
    pub fn minute(&self) -> u8 {
        self.moment().minute
    }

    /// The whole second.
    pub fn second(&self) -> u8 {
        self.moment().second
    }

    /// The fraction of the second, cut off after nine digits.
    pub fn nanosecond(&self) -> u32 {
        nanoseconds(self.moment().fraction)
    }
}

impl PartialDate {
    /// The year, if it has one. There is no year 0: -1 is 1 BCE.
    pub fn year(&self) -> Option<i64> {
        let (kind, moment) = self.parts();
        matches!(kind, Builtin::GYear | Builtin::GYearMonth).then_some(moment.year)
    }

    /// The month, from 1, if it has one.
    pub fn month(&self) -> Option<u8> {
        let (kind, moment) = self.parts();
        (!matches!(kind, Builtin::GYear | Builtin::GDay)).then_some(moment.month)
    }

    /// The day of the month, from 1, if it has one.
    pub fn day(&self) -> Option<u8> {
        let (kind, moment) = self.parts();
        matches!(kind, Builtin::GMonthDay | Builtin::GDay).then_some(moment.day)
    }

    /// The offset from UTC in minutes, positive to the east, if it has one.
    pub fn offset_minutes(&self) -> Option<i16> {
        self.parts().1.offset
    }

    fn parts(&self) -> (Builtin, Moment<'_>) {
        partial(self.as_str()).unwrap_or((Builtin::GYear, Moment::default()))
    }

    fn value(&self) -> (Builtin, Instant<'_>) {
        let (kind, moment) = self.parts();
        (kind, moment.instant())
    }
}

impl FromStr for PartialDate {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = trim(text);
        match partial(text) {
            Some(_) => Ok(Self {
                spelling: Spelling::new(text),
            }),
            None => Err(ValueError {
                expected: Some(
                    "`2024`, `2024-05`, `--05`, `--05-31` or `---31`, or the like".into(),
                ),
                ..ValueError::new(format!("`{}` is not a part of a date", text.escape_debug()))
            }),
        }
    }
}

impl PartialOrd for PartialDate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let ((kind, mine), (other_kind, theirs)) = (self.value(), other.value());
        mine.partial_cmp(&theirs).filter(|_| kind == other_kind)
    }
}

fn partial(text: &str) -> Option<(Builtin, Moment<'_>)> {
    use Builtin::{GDay, GMonth, GMonthDay, GYear, GYearMonth};
    [GYear, GYearMonth, GMonth, GMonthDay, GDay]
        .into_iter()
        .find_map(|kind| Some((kind, Moment::parse(kind, text)?)))
}

fn date_text(year: i64, month: u8, day: u8) -> String {
    let sign = if year < 0 { "-" } else { "" };
    format!("{sign}{:04}-{month:02}-{day:02}", year.unsigned_abs())
}

/// The point and the digits after it; nothing for a whole second.
pub(super) fn fraction_text(nanoseconds: u32) -> String {
    format!(".{nanoseconds:09}")
        .trim_end_matches(['0', '.'])
        .to_owned()
}

fn offset_text(minutes: Option<i16>) -> String {
    match minutes {
        None => String::new(),
        Some(0) => "Z".to_owned(),
        Some(minutes) => {
            let (sign, size) = (if minutes < 0 { '-' } else { '+' }, minutes.unsigned_abs());
            format!("{sign}{:02}:{:02}", size / 60, size % 60)
        }
    }
}

fn without_offset(text: &str, offset: Option<i16>) -> &str {
    match offset {
        None => text,
        Some(_) => text
            .strip_suffix('Z')
            .unwrap_or_else(|| &text[..text.len() - "+00:00".len()]),
    }
}
