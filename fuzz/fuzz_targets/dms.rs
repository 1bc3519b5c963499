//! Degrees, minutes and seconds as text.

#![no_main]

use uom_xsd_runtime::{Angle, Dms, Measure, Unit};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let (Ok(number), Ok(packed)) = (text.parse(), Unit::from_identifier("EPSG:9110")) {
        let _ = Measure::new(number, packed).to_base();
    }
    let dms: Dms = match text.parse() {
        Ok(dms) => dms,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    for shown in [format!("{dms}"), format!("{dms:#}")] {
        assert_eq!(shown.parse(), Ok(dms), "{shown}");
    }
    if let Ok(back) = Angle::from(dms).to_dms() {
        assert!(back.minutes() < 60 && back.seconds() < 60.0);
        assert!(!format!("{back:.0}").contains("60″"));
    }
});
