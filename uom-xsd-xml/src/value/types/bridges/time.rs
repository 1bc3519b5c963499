//! The `time` crate.

use time::{Month, OffsetDateTime, PrimitiveDateTime, UtcOffset};

use super::fields::{expect_no_offset, from_iso, in_range, iso_year, offset_seconds, with_offset};
use crate::value::{Date, DateTime, Duration, Time, ValueError};

convert! {
    /// The day as it is written, whatever its offset from UTC.
    Date => time::Date, |date| {
        let month = in_range(Month::try_from(date.month()).ok(), date)?;
        in_range(Self::from_calendar_date(iso_year(date)?, month, date.day()).ok(), date)
    };
    time::Date => Date, |date| from_iso(date.year(), date.month().into(), date.day());

    /// The time as it is written, whatever its offset from UTC.
    Time => time::Time, |time| in_range(Self::from_hms_nano(time.hour(), time.minute(), time.second(), time.nanosecond()).ok(), time);
    time::Time => Time, |time| Self::new(time.hour(), time.minute(), time.second(), time.nanosecond());

    /// Fails if it has an offset from UTC.
    DateTime => PrimitiveDateTime, |value| expect_no_offset(value).and_then(|()| local(value));
    PrimitiveDateTime => DateTime, |value| Ok(Self::new(&value.date().try_into()?, &value.time().try_into()?));

    /// Fails if it has no offset from UTC.
    DateTime => OffsetDateTime, |value| {
        let offset = in_range(UtcOffset::from_whole_seconds(offset_seconds(value)?).ok(), value)?;
        Ok(local(value)?.assume_offset(offset))
    };
    OffsetDateTime => DateTime, |value| with_offset(&value.date().try_into()?, &value.time().try_into()?, value.offset().whole_seconds());

    /// Fails if it has years or months.
    Duration => time::Duration, |duration| {
        let length = in_range(Self::try_from(duration.fixed_length()?).ok(), duration)?;
        Ok(if duration.is_negative() { -length } else { length })
    };
}

impl From<time::Duration> for Duration {
    fn from(duration: time::Duration) -> Self {
        Self::from_seconds(duration.is_negative(), duration.unsigned_abs())
    }
}

fn local(value: &DateTime) -> Result<PrimitiveDateTime, ValueError> {
    Ok(PrimitiveDateTime::new(
        value.date().try_into()?,
        value.time().try_into()?,
    ))
}
