//! The `chrono` crate.

use chrono::{
    Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc,
};

use super::fields::{expect_no_offset, from_iso, in_range, iso_year, offset_seconds, with_offset};
use crate::value::{Date, DateTime, Duration, Time, ValueError};

convert! {
    /// The day as it is written, whatever its offset from UTC.
    Date => NaiveDate, |date| in_range(Self::from_ymd_opt(iso_year(date)?, date.month().into(), date.day().into()), date);
    NaiveDate => Date, |date| from_iso(date.year(), date.month() as u8, date.day() as u8);

    /// The time as it is written, whatever its offset from UTC.
    Time => NaiveTime, |time| {
        let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(u32::from);
        in_range(Self::from_hms_nano_opt(hour, minute, second, time.nanosecond()), time)
    };
    /// Fails for a leap second.
    NaiveTime => Time, |time| Self::new(time.hour() as u8, time.minute() as u8, time.second() as u8, time.nanosecond());

    /// Fails if it has an offset from UTC.
    DateTime => NaiveDateTime, |value| expect_no_offset(value).and_then(|()| local(value));
    NaiveDateTime => DateTime, |value| Ok(Self::new(&value.date().try_into()?, &value.time().try_into()?));

    /// Fails if it has no offset from UTC.
    DateTime => chrono::DateTime<FixedOffset>, |value| {
        let offset = in_range(FixedOffset::east_opt(offset_seconds(value)?), value)?;
        in_range(local(value)?.and_local_timezone(offset).single(), value)
    };
    chrono::DateTime<FixedOffset> => DateTime, |value| {
        let local = in_range(value.naive_utc().checked_add_offset(*value.offset()), value.naive_utc())?;
        with_offset(&local.date().try_into()?, &local.time().try_into()?, value.offset().local_minus_utc())
    };

    /// Fails if it has no offset from UTC.
    DateTime => chrono::DateTime<Utc>, |value| Ok(chrono::DateTime::<FixedOffset>::try_from(value)?.to_utc());
    chrono::DateTime<Utc> => DateTime, |value| value.fixed_offset().try_into();

    /// Fails if it has years or months.
    Duration => TimeDelta, |duration| {
        let length = in_range(Self::from_std(duration.fixed_length()?).ok(), duration)?;
        Ok(if duration.is_negative() { -length } else { length })
    };
}

impl From<TimeDelta> for Duration {
    fn from(delta: TimeDelta) -> Self {
        let length = std::time::Duration::new(
            delta.num_seconds().unsigned_abs(),
            delta.subsec_nanos().unsigned_abs(),
        );
        Self::from_seconds(delta < TimeDelta::zero(), length)
    }
}

fn local(value: &DateTime) -> Result<NaiveDateTime, ValueError> {
    Ok(NaiveDateTime::new(
        value.date().try_into()?,
        value.time().try_into()?,
    ))
}
