use uom_xsd_runtime::UnitErrorKind::*;
use uom_xsd_runtime::Vocabulary::{Aixm, Posc};
use uom_xsd_runtime::units::*;
use uom_xsd_runtime::*;

use crate::{refusal, unit};

#[test]
fn a_quantity_is_small_and_can_cross_threads() {
    fn size<T: Send + Sync>() -> usize {
        size_of::<T>()
    }
    assert_eq!(
        (
            size::<Length>(),
            size::<Option<Length>>(),
            size::<UnitError>()
        ),
        (24, 24, 8)
    );
}

#[test]
fn a_measure_is_checked_at_run_time() {
    let measure = Measure::new(3.0, FOOT);
    assert_eq!(measure.to(INCH), Ok(36.0));
    let error = measure.to(DEGREE).unwrap_err();
    assert_eq!(error.message(), "`ft` is a length, and `°` is an angle");
    assert_eq!(refusal(Angle::try_from(measure.clone())), WrongDimension);
    let length = Length::try_from(measure).unwrap();
    assert_eq!(refusal(length.to(unit("dega", Posc))), WrongDimension);
    assert_eq!(Length::new(1.0, unit("yd", Posc).typed().unwrap()), length);
}

#[test]
fn an_adopted_measure_of_another_dimension_converts_to_nothing() {
    let length = Length::adopt(Measure::new(1.0, DEGREE));
    assert_eq!(refusal(length.to(DEGREE.erase())), WrongDimension);
    assert_eq!(length.unit().spelling(), Some("deg"));
}

#[test]
fn a_missing_unit_is_an_error_that_says_what_to_do() {
    let error = Length::default().to(METRE).unwrap_err();
    assert_eq!(error.kind(), Missing);
    assert!(error.help().unwrap().contains("`uom`"));
}

#[test]
fn quantities_compare_across_units() {
    assert_eq!(Length::new(12.0, INCH), Length::new(1.0, FOOT));
    assert_eq!(
        Temperature::new(0.0, DEGREE_CELSIUS),
        Temperature::new(32.0, DEGREE_FAHRENHEIT)
    );
    assert!(Length::new(1.0, US_SURVEY_FOOT) > Length::new(1.0, FOOT));
    assert!(Density::new(40.0, DEGREE_API) < Density::new(30.0, DEGREE_API));
    let level = |value| Measure::new(value, unit("FL", Aixm));
    assert!(level(100.0) < level(200.0));
    assert_eq!(
        level(100.0).partial_cmp(&Measure::new(10_000.0, FOOT)),
        None
    );
    assert_eq!(
        Measure::new(1.0, METRE).partial_cmp(&Measure::new(1.0, SECOND)),
        None
    );
}

#[test]
fn measures_display_their_unit() {
    assert_eq!(format!("{:.2}", Length::new(3.0, FOOT)), "3.00 ft");
    assert_eq!(Angle::new(15.5, DEGREE).to_string(), "15.5°");
    assert_eq!(
        Measure::new(2.0, unit("galUS/min", Posc)).to_string(),
        "2 galUS/min"
    );
    assert_eq!(
        format!("{:.1}", QuantityList::<dim::Length>::new([1.0, 2.0], METRE)),
        "1.0 2.0 m"
    );
    assert_eq!(
        format!("{:.1}", Coded::<dim::Length>::new("GND", FOOT)),
        "GND"
    );
}

#[test]
fn a_null_value_is_never_converted() {
    let foot = UnitOptions::new()
        .null_value(-999.25)
        .resolve("[ft_i]")
        .unwrap();
    let null = Measure::new(-999.25, &foot);
    assert!(null.is_null() && !Measure::new(1.0, &foot).is_null());
    assert_eq!(refusal(null.to(METRE)), Null);
    assert_eq!(refusal(null.to(&foot)), Null);
    assert_eq!(refusal(null.to_base()), Null);

    let list = QuantityList::<dim::Any>::new([1.0, -999.25], &foot);
    assert_eq!(refusal(list.to(INCH)), Null);
    let inches = list.convert(INCH).unwrap();
    assert_eq!(inches.raw_values(), [12.0, -999.25]);
    assert!(inches.get(1).unwrap().is_null());
}

#[test]
fn a_code_word_is_kept_and_is_no_number() {
    assert_eq!(
        refusal(Coded::<dim::Length>::new("GND", FOOT).to(METRE)),
        InvalidValue
    );
    let list = CodedList::<dim::Length>::new([1.0.into(), "missing".into()], FOOT);
    assert_eq!(list.to(INCH), Ok(vec![Some(12.0), None]));
    let converted = AnyMeasure::from(list).convert(&INCH).unwrap();
    assert_eq!(converted.to_string(), "12 missing in");
    assert_eq!(converted.quantities(), [Measure::new(1.0, FOOT)]);
}
