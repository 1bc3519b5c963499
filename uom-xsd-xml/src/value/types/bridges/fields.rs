//! What the bridges to the date and time crates share.

use std::fmt::Display;

use crate::value::{Date, DateTime, Time, ValueError};

/// Turns the other crate's refusal into ours.
pub fn in_range<T>(converted: Option<T>, value: impl Display) -> Result<T, ValueError> {
    converted.ok_or_else(|| {
        ValueError::new(format!("`{value}` is outside the range of the target type"))
    })
}

/// The year as ISO 8601 counts it: 1 BCE is 0.
pub fn iso_year<T: TryFrom<i64>>(date: &Date) -> Result<T, ValueError> {
    let year = date.year();
    in_range(T::try_from(year + i64::from(year < 0)).ok(), date)
}

pub fn from_iso(year: i32, month: u8, day: u8) -> Result<Date, ValueError> {
    Date::new(i64::from(year) - i64::from(year <= 0), month, day)
}

/// The offset from UTC in seconds, which an instant needs.
pub fn offset_seconds(value: &DateTime) -> Result<i32, ValueError> {
    let minutes = value.offset_minutes().ok_or_else(|| ValueError {
        help: Some(
            "give it one with `with_offset_minutes`, or convert it to a type without a zone".into(),
        ),
        ..ValueError::new(format!(
            "`{value}` has no offset from UTC, so it names no instant"
        ))
    })?;
    Ok(i32::from(minutes) * 60)
}

/// Refuses to drop an offset from UTC.
pub fn expect_no_offset(value: &DateTime) -> Result<(), ValueError> {
    value.offset_minutes().map_or(Ok(()), |_| Err(ValueError {
        help: Some("convert it to a type with a zone, or drop the offset with `with_offset_minutes(None)`".into()),
        ..ValueError::new(format!("`{value}` has an offset from UTC, which would be lost"))
    }))
}

pub fn with_offset(date: &Date, time: &Time, seconds: i32) -> Result<DateTime, ValueError> {
    let minutes = i16::try_from(seconds / 60)
        .ok()
        .filter(|_| seconds % 60 == 0);
    let minutes = minutes.ok_or_else(|| {
        ValueError::new(format!(
            "an offset from UTC of {seconds} s is not in whole minutes"
        ))
    })?;
    DateTime::new(date, time).with_offset_minutes(Some(minutes))
}
