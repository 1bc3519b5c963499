//! A unit symbol in each vocabulary, and as a reference of any form.

#![no_main]

use uom_xsd_runtime::{Measure, Unit, UnitOptions, Vocabulary};

libfuzzer_sys::fuzz_target!(|symbol: &str| {
    let parsed = Vocabulary::ALL
        .iter()
        .map(|&vocabulary| Unit::parse(symbol, vocabulary));
    for unit in parsed.chain([UnitOptions::new().resolve(symbol)]) {
        match unit {
            Ok(unit) => exercise(&unit),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
});

fn exercise(unit: &Unit) {
    let measure = Measure::new(1.5, unit);
    assert_eq!(measure.to_approximate(unit), Ok(1.5));
    if let Ok(value) = measure.to_base_approximate() {
        assert!(value.is_finite());
        assert!(!unit.base().unwrap().to_string().is_empty());
    }
    assert!(!unit.to_html().contains("<script"));
}
