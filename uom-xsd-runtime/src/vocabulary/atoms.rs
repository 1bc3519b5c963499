//! The atoms of the oil industry's symbols, from the units' legal definitions.
//! Definitions are written in the Energistics grammar.

use std::f64::consts::TAU;

use super::{Refusal, energistics};
use crate::conversion::Conversion;
use crate::dimension::Axis;
use crate::meaning::Meaning;

/// A symbol, the prefixes that it takes, and what it is.
pub(super) struct Atom(pub &'static str, pub &'static str, pub Is);

pub(super) enum Is {
    Base(Axis),
    /// A multiple of the base unit of an axis.
    Multiple(f64, Axis),
    Unit(&'static str),
    /// A, B, C and D of a conversion to a unit.
    Formula([f64; 4], &'static str),
}

use Is::{Base, Formula, Multiple, Unit};

#[rustfmt::skip]
const PREFIXES: &[(&str, i32)] = &[
    ("E", 18), ("P", 15), ("T", 12), ("G", 9), ("M", 6), ("k", 3), ("h", 2), ("da", 1),
    ("d", -1), ("c", -2), ("m", -3), ("u", -6), ("n", -9), ("p", -12), ("f", -15), ("a", -18),
];

/// Every prefix. Atoms that take fewer list them, so that `Mbbl` or `ft` is never misread.
pub(super) const SI: &str = "E P T G M k h da d c m u n p f a";

/// What `symbol` means as an atom of these tables, with or without a prefix.
pub(super) fn find(symbol: &str, tables: &[&[Atom]]) -> Result<Meaning, Refusal> {
    let atom = |symbol: &str| {
        tables
            .iter()
            .copied()
            .flatten()
            .find(|atom| atom.0 == symbol)
    };
    if let Some(atom) = atom(symbol) {
        return atom.meaning();
    }
    for &(prefix, power) in PREFIXES {
        if let Some(atom) = symbol.strip_prefix(prefix).and_then(atom)
            && atom.1.split(' ').any(|allowed| allowed == prefix)
        {
            return Ok(atom.meaning()?.prefixed(power)?);
        }
    }
    Err(Refusal::Unknown)
}

impl Atom {
    fn meaning(&self) -> Result<Meaning, Refusal> {
        Ok(match self.2 {
            Base(axis) => Meaning::base(axis),
            Multiple(factor, axis) => Meaning::base(axis).scaled(factor, 1.0)?,
            Unit(definition) => energistics::meaning(definition)?,
            Formula([a, b, c, d], unit) => {
                energistics::meaning(unit)?.reached_by(Conversion::formula(a, b, c, d)?)?
            }
        })
    }
}

/// Atoms that `posc` and `energistics` spell alike.
pub(super) static SHARED: &[Atom] = &[
    // The SI.
    Atom("m", SI, Base(Axis::Length)),
    Atom("kg", "", Base(Axis::Mass)),
    Atom("s", SI, Base(Axis::Time)),
    Atom("A", SI, Base(Axis::Current)),
    Atom("K", "m", Base(Axis::Temperature)),
    Atom("mol", SI, Base(Axis::Amount)),
    Atom("cd", SI, Base(Axis::LuminousIntensity)),
    Atom("rad", SI, Base(Axis::Angle)),
    Atom("g", SI, Unit("0.001 kg")),
    Atom("sr", "", Unit("rad2")),
    Atom("Hz", SI, Unit("1/s")),
    Atom("N", SI, Unit("kg.m/s2")),
    Atom("Pa", SI, Unit("N/m2")),
    Atom("J", SI, Unit("N.m")),
    Atom("W", SI, Unit("J/s")),
    Atom("C", SI, Unit("A.s")),
    Atom("V", SI, Unit("W/A")),
    Atom("F", SI, Unit("C/V")),
    Atom("ohm", SI, Unit("V/A")),
    Atom("S", SI, Unit("A/V")),
    Atom("Wb", SI, Unit("V.s")),
    Atom("T", SI, Unit("Wb/m2")),
    // Not pico: pH is acidity.
    Atom("H", "E P T G M k d c m u n f", Unit("Wb/A")),
    Atom("lm", "", Unit("cd.sr")),
    Atom("lx", SI, Unit("lm/m2")),
    Atom("Bq", SI, Unit("1/s")),
    Atom("Gy", SI, Unit("J/kg")),
    Atom("Sv", SI, Unit("J/kg")),
    // Ratios.
    Atom("Euc", SI, Unit("1")),
    Atom("%", "", Unit("0.01 1")),
    Atom("ppk", "", Unit("0.001 1")),
    Atom("ppm", "", Unit("1E-6 1")),
    // Time and angle.
    Atom("min", "", Unit("60 s")),
    Atom("h", "", Unit("3600 s")),
    Atom("d", "", Unit("86400 s")),
    Atom("wk", "", Unit("7 d")),
    Atom("rev", "", Multiple(TAU, Axis::Angle)),
    Atom("dega", "", Unit("1/360 rev")),
    Atom("mina", "", Unit("1/60 dega")),
    Atom("seca", "m", Unit("1/3600 dega")),
    Atom("gon", "", Unit("1/400 rev")),
    Atom("cgr", "", Unit("0.01 gon")),
    Atom("ccgr", "", Unit("0.0001 gon")),
    Atom("mila", "", Unit("1/6400 rev")),
    Atom("rpm", "", Unit("rev/min")),
    // Temperature.
    Atom("degC", "", Formula([273.15, 1.0, 1.0, 0.0], "K")),
    Atom("degF", "", Formula([459.67, 1.0, 1.8, 0.0], "K")),
    Atom("degR", "", Unit("5/9 K")),
    // Metric units beside the SI.
    Atom("angstrom", "", Unit("1E-10 m")),
    Atom("ha", "", Unit("10000 m2")),
    Atom("b", "", Unit("1E-28 m2")),
    Atom("L", "h d c m u", Unit("0.001 m3")),
    Atom("t", "", Unit("1000 kg")),
    Atom("ct", "", Unit("0.2 g")),
    Atom("gn", "m", Unit("9.80665 m/s2")),
    Atom("Gal", "m u", Unit("cm/s2")),
    Atom("gf", "M k", Unit("g.gn")),
    Atom("dyne", "k", Unit("1E-5 N")),
    Atom("erg", "", Unit("1E-7 J")),
    Atom("eV", SI, Unit("1.602176634E-19 J")),
    Atom("bar", "k h d m u", Unit("100000 Pa")),
    Atom("atm", "", Unit("101325 Pa")),
    Atom("at", "", Unit("kgf/cm2")),
    Atom("torr", "", Unit("1/760 atm")),
    Atom("P", SI, Unit("0.1 Pa.s")),
    Atom("St", "c", Unit("cm2/s")),
    Atom("D", "m u n", Unit("cP.cm2/(s.atm)")),
    Atom("gauss", SI, Unit("0.0001 T")),
    Atom("Oe", "", Unit("500 A.rad/(m.rev)")),
    Atom("Ci", "m u n p", Unit("3.7E10 Bq")),
    Atom("rd", SI, Unit("0.01 Gy")),
    Atom("rem", "m", Unit("0.01 Sv")),
    // An equivalent is a mole of charge.
    Atom("eq", "m", Unit("mol")),
    // The international yard and pound of 1959, and what is built on them.
    Atom("ft", "", Unit("0.3048 m")),
    Atom("in", "", Unit("1/12 ft")),
    Atom("mil", "", Unit("0.001 in")),
    Atom("yd", "", Unit("3 ft")),
    Atom("fathom", "", Unit("6 ft")),
    Atom("mi", "", Unit("5280 ft")),
    Atom("knot", "", Unit("1852 m/h")),
    Atom("acre", "", Unit("43560 ft[US]2")),
    Atom("bbl", "", Unit("42 gal[US]")),
    Atom("lbm", "k", Unit("0.45359237 kg")),
    Atom("ozm", "", Unit("1/16 lbm")),
    Atom("grain", "", Unit("1/7000 lbm")),
    Atom("lbf", "k", Unit("lbm.gn")),
    Atom("ozf", "", Unit("1/16 lbf")),
    Atom("pdl", "", Unit("lbm.ft/s2")),
    Atom("psi", "", Unit("lbf/in2")),
    Atom("upsi", "", Unit("1E-6 psi")),
    Atom("kpsi", "", Unit("1000 psi")),
    Atom("Mpsi", "", Unit("1E6 psi")),
    Atom("hp", "", Unit("550 ft.lbf/s")),
    Atom("quad", "", Unit("1E15 Btu[IT]")),
    Atom("footcandle", "", Unit("lm/ft2")),
    // Logging and data.
    Atom("cu", "", Unit("0.1 1/m")),
    Atom("B", "d", Base(Axis::Level)),
    Atom("O", "", Base(Axis::FrequencyInterval)),
    Atom("gAPI", "", Base(Axis::ApiGammaRay)),
    Atom("nAPI", "", Base(Axis::ApiNeutron)),
    Atom("bit", "", Base(Axis::Information)),
    Atom("byte", "", Unit("8 bit")),
    Atom("Bd", "", Unit("1/s")),
];
