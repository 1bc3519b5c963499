use std::f64::consts::TAU;

use uom_xsd_runtime::UnitErrorKind::*;
use uom_xsd_runtime::Vocabulary::{Aixm, Energistics, Posc, Ucum};
use uom_xsd_runtime::units::*;
use uom_xsd_runtime::{Conversion, Density, Length, Measure, Temperature};

use crate::{assert_near, convert, refusal, unit};

#[test]
fn the_worked_examples_hold() {
    assert_near(convert(30.0, "dAPI", "kg/m3", Posc), 876.161, 1e-6);
    assert_near(
        Density::new(141_500.0 / 161.5, KILOGRAM_PER_CUBIC_METRE).to(DEGREE_API),
        30.0,
        1e-14,
    );
    assert_eq!(convert(32.0, "degF", "K", Posc), Ok(273.15));
    assert_near(convert(1.0, "degF/ft", "K/m", Posc), 1.822_688_83, 1e-8);
    assert_eq!(convert(5.0, "deltaC", "deltaF", Energistics), Ok(9.0));
    assert_eq!(convert(5.0, "[nmi_i]", "m", Ucum), Ok(9260.0));
    assert_near(convert(987.33, "ftUS", "m", Posc), 300.938_785_88, 1e-10);
    assert_near(
        convert(1.0, "scf(60F)", "scm(15C)", Posc),
        0.028_262_357,
        2e-8,
    );
}

#[test]
fn whole_multiples_come_out_whole() {
    assert_eq!(Length::new(1.0, MILE).to(FOOT), Ok(5280.0));
    assert_eq!(Length::new(3937.0, US_SURVEY_FOOT).to(METRE), Ok(1200.0));
    assert_eq!(convert(1.0, "bbl", "galUS", Posc), Ok(42.0));
    assert_eq!(
        Temperature::new(32.0, DEGREE_FAHRENHEIT).to(DEGREE_CELSIUS),
        Ok(0.0)
    );
    assert_eq!(convert(-40.0, "Cel", "[degF]", Ucum), Ok(-40.0));
}

#[test]
fn the_same_unit_returns_the_same_bits() {
    for symbol in ["ftUS", "degF", "dAPI", "psig", "dega/100ft"] {
        for value in [0.1, -0.0, 1e-320, f64::MAX, f64::NAN] {
            assert_eq!(
                convert(value, symbol, symbol, Posc).unwrap().to_bits(),
                f64::to_bits(value)
            );
        }
    }
    assert_eq!(Measure::new(0.1, unit("deg", Ucum)).to(DEGREE), Ok(0.1));
}

#[test]
fn look_alike_dimensions_stay_apart() {
    for (from, to) in [
        ("rad", "1"),
        ("B", "1"),
        ("mol", "1"),
        ("Hz", "rad/s"),
        ("bit", "%"),
        ("[iU]", "1"),
        ("B[V]", "B[W]"),
    ] {
        assert_eq!(
            refusal(convert(1.0, from, to, Ucum)),
            WrongDimension,
            "{from}"
        );
    }
    for (from, to) in [
        ("gAPI", "Euc"),
        ("gAPI", "nAPI"),
        ("scf(60F)", "m3"),
        ("scm(0C)", "scm(15C)"),
        ("rpm", "Hz"),
    ] {
        assert_eq!(
            refusal(convert(1.0, from, to, Posc)),
            WrongDimension,
            "{from}"
        );
    }
    assert_eq!(convert(2.0, "N.m", "J", Posc), Ok(2.0));
    assert_near(convert(60.0, "rpm", "rad/s", Posc), TAU, 1e-14);
    assert_eq!(convert(1.0, "mmol/L", "mol/m3", Ucum), Ok(1.0));
    assert_eq!(convert(1.0, "[IU]/mL", "[iU]/L", Ucum), Ok(1000.0));
    assert_eq!(convert(0.0, "dB[kW]", "dB[W]", Ucum), Ok(30.0));
}

#[test]
fn an_offset_applies_only_to_a_lone_unit() {
    assert_eq!(convert(0.0, "psig", "Pa", Posc), Ok(101_325.0));
    assert_near(convert(1.0, "psig/ft", "psi/ft", Posc), 1.0, 1e-14);
    assert_eq!(convert(3.0, "Cel/h", "K/h", Ucum), Ok(3.0));
    assert_eq!(convert(0.0, "Cel{air}", "K", Ucum), Ok(273.15));
    assert_eq!(convert(80.0, "[degRe]", "Cel", Ucum), Ok(100.0));
}

#[test]
fn a_temperature_is_no_difference_except_in_a_compound() {
    assert_eq!(
        refusal(convert(1.0, "degF", "deltaF", Energistics)),
        WrongDimension
    );
    assert_eq!(
        refusal(convert(1.0, "deltaK", "K", Energistics)),
        WrongDimension
    );
    assert_eq!(unit("W/m.K", Posc), unit("W/(m.deltaK)", Energistics));
}

#[test]
fn flight_levels_are_approximate() {
    let level = Measure::new(350.0, unit("FL", Aixm));
    let error = level.to(METRE).unwrap_err();
    assert_eq!(error.kind(), Approximate);
    assert!(error.to_string().contains("`to_approximate`"));
    assert_eq!(level.to_approximate(METRE), Ok(10_668.0));
    assert_eq!(
        Measure::new(810.0, unit("SM", Aixm)).to_approximate(METRE),
        Ok(8100.0)
    );
    assert_eq!(
        refusal(Length::new(1.0, FOOT).to(level.unit())),
        Approximate
    );
}

#[test]
fn a_mach_number_is_not_a_scale() {
    assert_eq!(
        refusal(Measure::new(0.8, unit("MACH", Aixm)).to_approximate(KNOT)),
        NotAScale
    );
    assert_eq!(refusal(convert(1.0, "M_SEC", "MACH", Aixm)), NotAScale);
}

#[test]
fn a_value_at_the_pole_or_out_of_range_is_an_error() {
    assert_eq!(
        refusal(convert(-131.5, "dAPI", "g/cm3", Posc)),
        InvalidValue
    );
    assert_eq!(refusal(convert(0.0, "g/cm3", "dAPI", Posc)), InvalidValue);
    assert_eq!(
        refusal(Length::new(f64::MAX, KILOMETRE).to(METRE)),
        InvalidValue
    );
    assert_near(Length::new(1e308, FOOT).to(METRE), 3.048e307, 1e-14);
    assert_eq!(convert(f64::INFINITY, "degC", "K", Posc), Ok(f64::INFINITY));
}

#[test]
fn a_conversion_must_be_invertible() {
    let faulty = [
        Conversion::factor(0.0),
        Conversion::factor(f64::NAN),
        Conversion::fraction(1.0, 0.0),
        Conversion::formula(1.0, 2.0, 2.0, 4.0),
        Conversion::formula(0.1, 0.3, 0.3, 0.9),
    ];
    for conversion in faulty {
        assert_eq!(refusal(conversion), InvalidDefinition);
    }
    assert!(
        Conversion::fraction(1.0, 0.0)
            .unwrap_err()
            .message()
            .contains("zero denominator")
    );
}

#[test]
fn a_conversion_between_units_can_be_kept() {
    assert_eq!(
        DEGREE_CELSIUS
            .conversion_to(DEGREE_FAHRENHEIT)
            .unwrap()
            .apply(100.0),
        Ok(212.0)
    );
    assert_eq!(refusal(unit("FL", Aixm).conversion_to(FOOT)), Approximate);
}
