/// The same checks for each date and time crate. Unix time 1,000,000,000 is 2001-09-09T01:46:40Z.
macro_rules! bridge_test {
    ($feature:literal, $test:ident, $zoned:ty, $local:ty, $date:ty, $span:ty, $unix:expr) => {
        #[cfg(feature = $feature)]
        #[test]
        fn $test() {
            use crate::value::{Date, DateTime, Duration};

            let zoned: DateTime = "2001-09-09T03:46:40.5+02:00".parse().unwrap();
            let theirs = <$zoned>::try_from(&zoned).unwrap();
            assert_eq!($unix(&theirs), 1_000_000_000);
            assert_eq!(DateTime::try_from(theirs).unwrap().as_str(), zoned.as_str());
            assert!(<$local>::try_from(&zoned).is_err());

            let local = zoned.with_offset_minutes(None).unwrap();
            assert_eq!(
                DateTime::try_from(<$local>::try_from(&local).unwrap()).unwrap(),
                local
            );
            assert!(<$zoned>::try_from(&local).is_err());

            let bce = Date::new(-1, 12, 31).unwrap();
            assert_eq!(<$date>::try_from(&bce).unwrap().to_string(), "0000-12-31");
            assert_eq!(
                Date::try_from(<$date>::try_from(&bce).unwrap()).unwrap(),
                bce
            );
            assert!(<$date>::try_from(Date::new(1 << 40, 1, 1).unwrap()).is_err());

            let span: Duration = "-P1DT0.25S".parse().unwrap();
            assert_eq!(
                Duration::from(<$span>::try_from(&span).unwrap()).as_str(),
                "-PT86400.25S"
            );
        }
    };
}

bridge_test!(
    "jiff",
    with_jiff,
    jiff::ZonedDateTime,
    jiff::civil::DateTime,
    jiff::civil::Date,
    jiff::SignedDuration,
    |value: &jiff::ZonedDateTime| value.timestamp().as_second()
);
bridge_test!(
    "chrono",
    with_chrono,
    chrono::DateTime<chrono::FixedOffset>,
    chrono::NaiveDateTime,
    chrono::NaiveDate,
    chrono::TimeDelta,
    chrono::DateTime::timestamp
);
bridge_test!(
    "time",
    with_time,
    time::OffsetDateTime,
    time::PrimitiveDateTime,
    time::Date,
    time::Duration,
    |value: &time::OffsetDateTime| value.unix_timestamp()
);

#[cfg(feature = "serde")]
#[test]
fn with_serde() {
    use crate::value::{Decimal, QName};

    let json = r#"["0.10000000000000000000001","{urn:x}a"]"#;
    let values: (Decimal, QName) = serde_json::from_str(json).unwrap();
    assert_eq!(values.1, QName::new("urn:x", "a"));
    assert_eq!(serde_json::to_string(&values).unwrap(), json);
    assert!(serde_json::from_str::<Decimal>(r#""1,5""#).is_err());
}
