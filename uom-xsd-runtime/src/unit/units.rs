//! Common units as typed constants. [`Unit::parse`] gives every other.

use std::borrow::Cow;
use std::f64::consts::PI;

use super::{Origin, State, Unit, UnitData};
use crate::conversion::Conversion;
use crate::dimension::{Dimension, dim};
use crate::meaning::Meaning;

const fn data<D: dim::Known>(
    label: &'static str,
    spelling: &'static str,
    to_base: Conversion,
) -> UnitData {
    let dimension = Dimension::of::<D>().expect("a known dimension has a value");
    UnitData {
        state: State::Resolved(Meaning::new(dimension, to_base)),
        spelling: Some(Cow::Borrowed(spelling)),
        label: Some(Cow::Borrowed(label)),
        definition: None,
        origin: Origin::Symbol,
        null_values: Vec::new(),
    }
}

const ONE: Conversion = Conversion::IDENTITY;

const fn times(factor: f64) -> Conversion {
    Conversion::ratio(factor, 1.0)
}

const fn ratio(numerator: f64, denominator: f64) -> Conversion {
    Conversion::ratio(numerator, denominator)
}

const fn formula(a: f64, b: f64, c: f64, d: f64) -> Conversion {
    Conversion { a, b, c, d }
}

/// Each line has the display form, the spelling (UCUM's if it has one), the conversion and the name.
macro_rules! constants {
    ($($dimension:ident {
        $($constant:ident $label:literal $spelling:literal $to_base:expr, $name:literal;)*
    })*) => {
        $($(
            #[doc = concat!("The ", $name, ", `", $label, "`.")]
            pub const $constant: Unit<dim::$dimension> = {
                static DATA: UnitData = data::<dim::$dimension>($label, $spelling, $to_base);
                Unit::constant(&DATA)
            };
        )*)*

        #[cfg(test)]
        fn all() -> Vec<Unit> {
            vec![$($($constant.erase(),)*)*]
        }
    };
}

constants! {
    Ratio {
        UNITY "1" "1" ONE, "unit of a plain number";
        PERCENT "%" "%" ratio(1.0, 100.0), "per cent";
        PART_PER_MILLION "ppm" "[ppm]" ratio(1.0, 1e6), "part per million";
    }
    Length {
        METRE "m" "m" ONE, "metre";
        KILOMETRE "km" "km" times(1e3), "kilometre";
        CENTIMETRE "cm" "cm" ratio(1.0, 100.0), "centimetre";
        MILLIMETRE "mm" "mm" ratio(1.0, 1e3), "millimetre";
        INCH "in" "[in_i]" ratio(127.0, 5000.0), "inch";
        FOOT "ft" "[ft_i]" ratio(381.0, 1250.0), "international foot";
        US_SURVEY_FOOT "ftUS" "[ft_us]" ratio(1200.0, 3937.0), "US survey foot";
        YARD "yd" "[yd_i]" ratio(1143.0, 1250.0), "yard";
        MILE "mi" "[mi_i]" ratio(201_168.0, 125.0), "statute mile";
        NAUTICAL_MILE "NM" "[nmi_i]" times(1852.0), "nautical mile";
    }
    Area {
        SQUARE_METRE "m²" "m2" ONE, "square metre";
        SQUARE_KILOMETRE "km²" "km2" times(1e6), "square kilometre";
        SQUARE_FOOT "ft²" "[sft_i]" ratio(145_161.0, 1_562_500.0), "square foot";
        HECTARE "ha" "har" times(1e4), "hectare";
        MILLIDARCY "mD" "mD" ratio(1e-10, 101_325.0), "millidarcy";
    }
    Volume {
        CUBIC_METRE "m³" "m3" ONE, "cubic metre";
        LITRE "L" "L" ratio(1.0, 1e3), "litre";
        CUBIC_FOOT "ft³" "[cft_i]" ratio(28_316_846_592.0, 1e12), "cubic foot";
        US_GALLON "galUS" "[gal_us]" ratio(3_785_411_784.0, 1e12), "US gallon";
        BARREL "bbl" "[bbl_us]" ratio(158_987_294_928.0, 1e12), "barrel of 42 US gallons";
    }
    Mass {
        KILOGRAM "kg" "kg" ONE, "kilogram";
        GRAM "g" "g" ratio(1.0, 1e3), "gram";
        TONNE "t" "t" times(1e3), "tonne";
        POUND "lb" "[lb_av]" ratio(45_359_237.0, 1e8), "avoirdupois pound";
    }
    TimeSpan {
        SECOND "s" "s" ONE, "second";
        MILLISECOND "ms" "ms" ratio(1.0, 1e3), "millisecond";
        MINUTE "min" "min" times(60.0), "minute";
        HOUR "h" "h" times(3600.0), "hour";
        DAY "d" "d" times(86_400.0), "day";
    }
    Angle {
        RADIAN "rad" "rad" ONE, "radian";
        DEGREE "°" "deg" ratio(PI, 180.0), "degree of arc";
        ARC_MINUTE "′" "'" ratio(PI, 10_800.0), "minute of arc";
        ARC_SECOND "″" "''" ratio(PI, 648_000.0), "second of arc";
        GON "gon" "gon" ratio(PI, 200.0), "gon or grad";
    }
    SolidAngle {
        STERADIAN "sr" "sr" ONE, "steradian";
    }
    Temperature {
        KELVIN "K" "K" ONE, "kelvin";
        DEGREE_CELSIUS "°C" "Cel" formula(5463.0, 20.0, 20.0, 0.0), "degree Celsius";
        DEGREE_FAHRENHEIT "°F" "[degF]" formula(45_967.0, 100.0, 180.0, 0.0), "degree Fahrenheit";
    }
    TemperatureDifference {
        DELTA_KELVIN "deltaK" "deltaK" ONE, "difference of one kelvin";
        DELTA_CELSIUS "deltaC" "deltaC" ONE, "difference of one degree Celsius";
        DELTA_FAHRENHEIT "deltaF" "deltaF" ratio(5.0, 9.0), "difference of one degree Fahrenheit";
    }
    TemperatureGradient {
        KELVIN_PER_METRE "K/m" "K/m" ONE, "kelvin per metre";
    }
    Speed {
        METRE_PER_SECOND "m/s" "m/s" ONE, "metre per second";
        METRE_PER_HOUR "m/h" "m/h" ratio(1.0, 3600.0), "metre per hour";
        KILOMETRE_PER_HOUR "km/h" "km/h" ratio(5.0, 18.0), "kilometre per hour";
        FOOT_PER_SECOND "ft/s" "[ft_i]/s" ratio(381.0, 1250.0), "foot per second";
        FOOT_PER_MINUTE "ft/min" "[ft_i]/min" ratio(127.0, 25_000.0), "foot per minute";
        FOOT_PER_HOUR "ft/h" "[ft_i]/h" ratio(127.0, 1_500_000.0), "foot per hour";
        MILE_PER_HOUR "mi/h" "[mi_i]/h" ratio(1397.0, 3125.0), "mile per hour";
        KNOT "kn" "[kn_i]" ratio(463.0, 900.0), "knot";
    }
    Acceleration {
        METRE_PER_SECOND_SQUARED "m/s²" "m/s2" ONE, "metre per second squared";
        STANDARD_GRAVITY "gn" "[g]" ratio(980_665.0, 1e5), "standard acceleration of gravity";
    }
    AngularSpeed {
        RADIAN_PER_SECOND "rad/s" "rad/s" ONE, "radian per second";
        REVOLUTION_PER_MINUTE "rpm" "circ/min" ratio(PI, 30.0), "revolution per minute";
    }
    AnglePerLength {
        RADIAN_PER_METRE "rad/m" "rad/m" ONE, "radian per metre";
        DEGREE_PER_METRE "°/m" "deg/m" ratio(PI, 180.0), "degree per metre";
        DEGREE_PER_30_METRES "°/30 m" "deg/(30.m)" ratio(PI, 5400.0), "degree per 30 metres";
        DEGREE_PER_100_FEET "°/100 ft" "deg/(100.[ft_i])" ratio(PI, 5486.4), "degree per 100 feet";
    }
    Frequency {
        HERTZ "Hz" "Hz" ONE, "hertz";
        KILOHERTZ "kHz" "kHz" times(1e3), "kilohertz";
        MEGAHERTZ "MHz" "MHz" times(1e6), "megahertz";
    }
    Force {
        NEWTON "N" "N" ONE, "newton";
        KILONEWTON "kN" "kN" times(1e3), "kilonewton";
        POUND_FORCE "lbf" "[lbf_av]" ratio(44_482_216_152_605.0, 1e13), "pound-force";
    }
    ForcePerLength {
        NEWTON_PER_METRE "N/m" "N/m" ONE, "newton per metre";
    }
    Pressure {
        PASCAL "Pa" "Pa" ONE, "pascal";
        HECTOPASCAL "hPa" "hPa" times(100.0), "hectopascal";
        KILOPASCAL "kPa" "kPa" times(1e3), "kilopascal";
        MEGAPASCAL "MPa" "MPa" times(1e6), "megapascal";
        BAR "bar" "bar" times(1e5), "bar";
        ATMOSPHERE "atm" "atm" times(101_325.0), "standard atmosphere";
        PSI "psi" "[psi]" ratio(44_482_216_152_605.0, 6_451_600_000.0), "pound-force per square inch";
    }
    PressureGradient {
        PASCAL_PER_METRE "Pa/m" "Pa/m" ONE, "pascal per metre";
    }
    Energy {
        JOULE "J" "J" ONE, "joule";
        NEWTON_METRE "N·m" "N.m" ONE, "newton metre";
        KILOWATT_HOUR "kW·h" "kW.h" times(3.6e6), "kilowatt hour";
    }
    Power {
        WATT "W" "W" ONE, "watt";
        KILOWATT "kW" "kW" times(1e3), "kilowatt";
    }
    Density {
        KILOGRAM_PER_CUBIC_METRE "kg/m³" "kg/m3" ONE, "kilogram per cubic metre";
        GRAM_PER_CUBIC_CENTIMETRE "g/cm³" "g/cm3" times(1e3), "gram per cubic centimetre";
        POUND_PER_US_GALLON "lb/galUS" "[lb_av]/[gal_us]" ratio(453_592_370_000.0, 3_785_411_784.0),
            "pound per US gallon";
        DEGREE_API "°API" "dAPI" formula(283_000.0, 0.0, 263.0, 2.0), "degree of API gravity";
    }
    MassPerLength {
        KILOGRAM_PER_METRE "kg/m" "kg/m" ONE, "kilogram per metre";
    }
    MassFlowRate {
        KILOGRAM_PER_SECOND "kg/s" "kg/s" ONE, "kilogram per second";
    }
    VolumeFlowRate {
        CUBIC_METRE_PER_SECOND "m³/s" "m3/s" ONE, "cubic metre per second";
        CUBIC_METRE_PER_DAY "m³/d" "m3/d" ratio(1.0, 86_400.0), "cubic metre per day";
        LITRE_PER_MINUTE "L/min" "L/min" ratio(1.0, 60_000.0), "litre per minute";
        BARREL_PER_DAY "bbl/d" "[bbl_us]/d" ratio(158_987_294_928.0, 8.64e16), "barrel per day";
    }
    DynamicViscosity {
        PASCAL_SECOND "Pa·s" "Pa.s" ONE, "pascal second";
        CENTIPOISE "cP" "cP" ratio(1.0, 1e3), "centipoise";
    }
    ElectricCurrent {
        AMPERE "A" "A" ONE, "ampere";
    }
    ElectricCharge {
        COULOMB "C" "C" ONE, "coulomb";
    }
    Voltage {
        VOLT "V" "V" ONE, "volt";
    }
    Resistance {
        OHM "Ω" "Ohm" ONE, "ohm";
    }
    Resistivity {
        OHM_METRE "Ω·m" "Ohm.m" ONE, "ohm metre";
    }
    Conductivity {
        SIEMENS_PER_METRE "S/m" "S/m" ONE, "siemens per metre";
    }
    MagneticFluxDensity {
        TESLA "T" "T" ONE, "tesla";
        NANOTESLA "nT" "nT" ratio(1.0, 1e9), "nanotesla";
    }
    AmountOfSubstance {
        MOLE "mol" "mol" ONE, "mole";
    }
    LuminousIntensity {
        CANDELA "cd" "cd" ONE, "candela";
    }
    Level {
        BEL "B" "B" ONE, "bel";
        DECIBEL "dB" "dB" ratio(1.0, 10.0), "decibel";
    }
}

#[cfg(test)]
mod tests {
    use crate::{Unit, Vocabulary};

    #[test]
    fn each_constant_means_what_its_spelling_does() {
        let vocabularies = [Vocabulary::Ucum, Vocabulary::Posc, Vocabulary::Energistics];
        for constant in super::all() {
            let spelling = constant.spelling().unwrap();
            let parsed = vocabularies
                .iter()
                .find_map(|&list| Unit::parse(spelling, list).ok());
            assert_eq!(parsed, Some(constant));
        }
    }
}
