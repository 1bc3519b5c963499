//! The `jiff` crate.

use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp, ZonedDateTime, civil};

use super::fields::{expect_no_offset, from_iso, in_range, iso_year, offset_seconds, with_offset};
use crate::value::{Date, DateTime, Duration, Time, ValueError};

convert! {
    /// The day as it is written, whatever its offset from UTC.
    Date => civil::Date, |date| in_range(Self::new(iso_year(date)?, date.month() as i8, date.day() as i8).ok(), date);
    civil::Date => Date, |date| from_iso(date.year().into(), date.month() as u8, date.day() as u8);

    /// The time as it is written, whatever its offset from UTC.
    Time => civil::Time, |time| {
        let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(|field| field as i8);
        in_range(Self::new(hour, minute, second, time.nanosecond() as i32).ok(), time)
    };
    civil::Time => Time, |time| {
        let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(|field| field as u8);
        Self::new(hour, minute, second, time.subsec_nanosecond() as u32)
    };

    /// Fails if it has an offset from UTC.
    DateTime => civil::DateTime, |value| expect_no_offset(value).and_then(|()| local(value));
    civil::DateTime => DateTime, |value| Ok(Self::new(&value.date().try_into()?, &value.time().try_into()?));

    /// Fails if it has no offset from UTC.
    DateTime => Timestamp, |value| in_range(offset(value)?.to_timestamp(local(value)?).ok(), value);
    Timestamp => DateTime, |instant| at_offset(Offset::UTC.to_datetime(*instant), Offset::UTC);

    /// Fails if it has no offset from UTC.
    DateTime => ZonedDateTime, |value| Ok(Self::new(value.try_into()?, offset(value)?.to_time_zone()));
    ZonedDateTime => DateTime, |zoned| at_offset(zoned.datetime(), zoned.offset());

    /// Fails if it has years or months.
    Duration => SignedDuration, |duration| {
        let length = in_range(Self::try_from(duration.fixed_length()?).ok(), duration)?;
        Ok(if duration.is_negative() { -length } else { length })
    };
}

impl From<SignedDuration> for Duration {
    fn from(duration: SignedDuration) -> Self {
        Self::from_seconds(duration.is_negative(), duration.unsigned_abs())
    }
}

fn local(value: &DateTime) -> Result<civil::DateTime, ValueError> {
    Ok(civil::DateTime::from_parts(
        value.date().try_into()?,
        value.time().try_into()?,
    ))
}

fn offset(value: &DateTime) -> Result<Offset, ValueError> {
    in_range(Offset::from_seconds(offset_seconds(value)?).ok(), value)
}

fn at_offset(local: civil::DateTime, offset: Offset) -> Result<DateTime, ValueError> {
    with_offset(
        &local.date().try_into()?,
        &local.time().try_into()?,
        offset.seconds(),
    )
}
