use crate::value::{Binary, Date, DateTime, Decimal, Duration, PartialDate, Time};

#[test]
fn decimals_keep_every_digit_and_compare_by_value() {
    let decimal = |text: &str| text.parse::<Decimal>().unwrap();
    let long = "-123456789012345678901234567890123456789012.000000000000000000010";
    assert_eq!(decimal(long).to_string(), long);
    assert_eq!(decimal("+01.50"), Decimal::try_from(1.5).unwrap());
    assert!(decimal(long) < decimal("-9") && decimal("0.09") < decimal(".1"));
    assert_eq!(
        (decimal("7.0").to_i128(), decimal("7.5").to_i128()),
        (Some(7), None)
    );
    assert!(Decimal::try_from(f64::NAN).is_err());
}

#[test]
fn a_date_and_time_has_parts() {
    let value: DateTime = "1999-12-31T24:00:00-05:30".parse().unwrap();
    assert_eq!(value.date().as_str(), "2000-01-01-05:30");
    assert_eq!(
        (value.time().hour(), value.offset_minutes()),
        (0, Some(-330))
    );
    assert_eq!(value, "2000-01-01T05:30:00Z".parse().unwrap());

    let made = DateTime::new(
        &Date::new(-44, 3, 15).unwrap(),
        &Time::new(9, 5, 0, 250_000_000).unwrap(),
    );
    assert_eq!(
        made.with_offset_minutes(Some(60)).unwrap().as_str(),
        "-0044-03-15T09:05:00.25+01:00"
    );
    assert_eq!(made.time().nanosecond(), 250_000_000);
    assert!(made.with_offset_minutes(Some(900)).is_err() && Date::new(2023, 2, 29).is_err());
}

#[test]
fn a_partial_date_knows_which_parts_it_has() {
    let parts = |text: &str| {
        let date: PartialDate = text.parse().unwrap();
        (date.year(), date.month(), date.day(), date.offset_minutes())
    };
    assert_eq!(parts("1999-05"), (Some(1999), Some(5), None, None));
    assert_eq!(parts("1999-05:00"), (Some(1999), None, None, Some(-300)));
    assert_eq!(parts("---31"), (None, None, Some(31), None));
    assert_ne!("--01".parse::<PartialDate>(), "---01".parse());
}

#[test]
fn durations() {
    let duration = |text: &str| text.parse::<Duration>().unwrap();
    assert_eq!(duration("PT36H"), duration("P1DT12H"));
    assert_eq!(
        std::time::Duration::try_from(&duration("PT1M0.5S")),
        Ok(std::time::Duration::from_millis(60_500))
    );
    assert_eq!(
        Duration::from(std::time::Duration::from_secs(100)).as_str(),
        "PT100S"
    );
    assert!(std::time::Duration::try_from(&duration("P1M")).is_err());
}

#[test]
fn binary_follows_the_vectors_of_rfc_4648() {
    for (plain, base64, hex) in [
        ("", "", ""),
        ("f", "Zg==", "66"),
        ("fo", "Zm8=", "666F"),
        ("foobar", "Zm9vYmFy", "666F6F626172"),
    ] {
        let binary = Binary::from(plain.as_bytes().to_vec());
        assert_eq!(
            (binary.to_base64(), binary.to_hex()),
            (base64.into(), hex.into())
        );
        assert_eq!(Binary::from_base64(base64).unwrap(), binary);
        assert_eq!(Binary::from_hex(hex).unwrap(), binary);
    }
}
