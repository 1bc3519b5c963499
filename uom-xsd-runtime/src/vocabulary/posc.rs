//! The symbols of WITSML and PRODML 1.x: `dega`, `ftUS`, `galUS/min`, `W/m.K`.

use super::atoms::Is::{Base, Formula, Multiple, Unit};
use super::atoms::{self, Atom};
use super::{Refusal, look_up};
use crate::dimension::Axis;
use crate::meaning::Meaning;

/// Symbols that the grammar would refuse or misread, and their regular forms.
const IRREGULAR: &[(&str, &str)] = &[
    ("(N/m)4/kg.m3", "N4/kg.m7"),
    ("(dyne/cm)4/gcm3", "dyne4/g.cm7"),
    // Here F is a degree Fahrenheit, not a farad.
    ("Btu.in/hr.ft2.F", "Btu.in/hr.ft2.degF"),
    ("Btu/lbmole.F", "Btu/lbmole.degF"),
    ("Btu/mol(lbm).F", "Btu/lbmole.degF"),
    // P stands for "per", which keeps these apart from areas in the schemas.
    ("LPm", "L/m"),
    ("LP100km", "L/100km"),
    ("LPkm(100)", "L/100km"),
    ("dm3Pm", "dm3/m"),
    ("dm3P100km", "dm3/100km"),
    ("dm3Pkm(100)", "dm3/100km"),
    ("m3Pm", "m3/m"),
    ("m3Pkm", "m3/km"),
    ("bblPft", "bbl/ft"),
    ("bblPin", "bbl/in"),
    ("bblPmi", "bbl/mi"),
    ("ft3Pft", "ft3/ft"),
    ("in3Pft", "in3/ft"),
    ("galUKPmi", "galUK/mi"),
    ("galUSPft", "galUS/ft"),
    ("galUSPmi", "galUS/mi"),
    ("gal/sack", "galUS/sack94"),
    ("psi2.d/cp.ft3", "psi2.d/cP.ft3"),
    ("psi2.d2/cp.ft6", "psi2.d2/cP.ft6"),
];

/// A cubic foot at 60 °F holds as much ideal gas as this many cubic metres at 15 °C.
const SCF: f64 = 0.028_316_846_592 * 518.67 / 519.67;

/// A stock tank barrel is taken not to shrink between 60 °F and 15 °C.
const STB: f64 = 0.158_987_294_928;

const fn standard(cubic_metres: f64) -> atoms::Is {
    Multiple(cubic_metres, Axis::StandardVolume15C)
}

pub(super) static ATOMS: &[Atom] = &[
    // Ratios.
    Atom("unitless", "", Unit("1")),
    Atom("permil", "", Unit("ppk")),
    Atom("ppdk", "", Unit("0.0001 1")),
    Atom("pu", "", Unit("%")),
    Atom("volpercent", "", Unit("%")),
    Atom("wtpercent", "", Unit("%")),
    Atom("volppm", "", Unit("ppm")),
    Atom("wtppm", "", Unit("ppm")),
    // Time and angle. POSC's year is the sidereal one, to the second.
    Atom("a", "G M k", Unit("31558150 s")),
    Atom("yr", "", Unit("31558150 s")),
    Atom("yr(100k)", "", Unit("31558150E5 s")),
    Atom("MY", "", Unit("31558150E6 s")),
    Atom("hr", "", Unit("h")),
    Atom("c", "", Unit("rev")),
    Atom("gr", "", Unit("gon")),
    // Temperature differences.
    Atom("ddegK", "", Unit("deltaK")),
    Atom("ddegC", "", Unit("deltaC")),
    Atom("ddegF", "", Unit("deltaF")),
    Atom("ddegR", "", Unit("deltaR")),
    // Length.
    Atom("kft", "", Unit("1000 ft")),
    Atom("nautmi", "", Unit("mi[naut]")),
    Atom("mGer", "", Unit("m[Ger]")),
    Atom("inUS", "", Unit("in[US]")),
    Atom("ftUS", "", Unit("ft[US]")),
    Atom("lkUS", "", Unit("link[US]")),
    Atom("chUS", "", Unit("chain[US]")),
    Atom("miUS", "", Unit("mi[US]")),
    Atom("ftMA", "", Unit("0.304812253 m")),
    Atom("ftGC", "", Unit("ft[GC]")),
    Atom("ftBr(65)", "", Unit("ft[Br65]")),
    Atom("ftBnA", "", Unit("ft[BnA]")),
    Atom("ydBnA", "", Unit("yd[BnA]")),
    Atom("lkBnA", "", Unit("link[BnA]")),
    Atom("chBnA", "", Unit("chain[BnA]")),
    Atom("ftBnB", "", Unit("ft[BnB]")),
    Atom("ydBnB", "", Unit("yd[BnB]")),
    Atom("lkBnB", "", Unit("link[BnB]")),
    Atom("chBnB", "", Unit("chain[BnB]")),
    Atom("ftCla", "", Unit("ft[Cla]")),
    Atom("ydCla", "", Unit("yd[Cla]")),
    Atom("ydIm", "", Unit("yd[Cla]")),
    Atom("lkCla", "", Unit("link[Cla]")),
    Atom("chCla", "", Unit("chain[Cla]")),
    Atom("ftSe", "", Unit("ft[Se]")),
    Atom("ydSe", "", Unit("yd[Se]")),
    Atom("lkSe", "", Unit("link[Se]")),
    Atom("chSe", "", Unit("chain[Se]")),
    Atom("ftInd", "", Unit("ft[Ind]")),
    Atom("ydInd", "", Unit("yd[Ind]")),
    Atom("ftInd(37)", "", Unit("ft[Ind37]")),
    Atom("ydInd(37)", "", Unit("yd[Ind37]")),
    Atom("ftInd(62)", "", Unit("ft[Ind62]")),
    Atom("ydInd(62)", "", Unit("yd[Ind62]")),
    Atom("ftInd(75)", "", Unit("ft[Ind75]")),
    Atom("ydInd(75)", "", Unit("yd[Ind75]")),
    // Area and volume. M is a thousand in some symbols and a million in others.
    Atom("sq in", "", Unit("in2")),
    Atom("sq ft", "", Unit("ft2")),
    Atom("sq yd", "", Unit("yd2")),
    Atom("sq mi", "", Unit("mi2")),
    Atom("cu in", "", Unit("in3")),
    Atom("cu ft", "", Unit("ft3")),
    Atom("cu yd", "", Unit("yd3")),
    Atom("cubem", "", Unit("mi3")),
    Atom("galUS", "k", Unit("gal[US]")),
    Atom("qtUS", "", Unit("qt[US]")),
    Atom("ptUS", "", Unit("pt[US]")),
    Atom("flozUS", "", Unit("floz[US]")),
    Atom("fl ozUS", "", Unit("floz[US]")),
    Atom("galUK", "k", Unit("gal[UK]")),
    Atom("qtUK", "", Unit("qt[UK]")),
    Atom("ptUK", "", Unit("pt[UK]")),
    Atom("flozUK", "", Unit("floz[UK]")),
    Atom("fl ozUK", "", Unit("floz[UK]")),
    Atom("kbbl", "", Unit("1000 bbl")),
    Atom("Mbbl", "", Unit("1000 bbl")),
    Atom("MMbbl", "", Unit("1E6 bbl")),
    Atom("k(ft3)", "", Unit("1000 ft3")),
    Atom("M(ft3)", "", Unit("1E6 ft3")),
    Atom("M(m3)", "", Unit("1E6 m3")),
    Atom("Mcf", "", Unit("1000 ft3")),
    Atom("MMcf", "", Unit("1E6 ft3")),
    Atom("bcf", "", Unit("1E9 ft3")),
    Atom("tcf", "", Unit("1E12 ft3")),
    // Standard volumes.
    Atom("scm(0C)", "", Base(Axis::StandardVolume0C)),
    Atom("m3(std,0C)", "", Base(Axis::StandardVolume0C)),
    Atom("scm(15C)", "", standard(1.0)),
    Atom("m3(std,15C)", "", standard(1.0)),
    Atom("scm15", "", standard(1.0)),
    Atom("Mscm(15C)", "", standard(1e3)),
    Atom("Mscm15", "", standard(1e3)),
    Atom("MMscm(15C)", "", standard(1e6)),
    Atom("MMscm15", "", standard(1e6)),
    Atom("sm3", "", standard(1.0)),
    Atom("ksm3", "", standard(1e3)),
    Atom("Msm3", "", standard(1e6)),
    Atom("Gsm3", "", standard(1e9)),
    Atom("scf(60F)", "", standard(SCF)),
    Atom("ft3(std,60F)", "", standard(SCF)),
    Atom("Mscf(60F)", "", standard(1e3 * SCF)),
    Atom("Mscf60", "", standard(1e3 * SCF)),
    Atom("MMscf(60F)", "", standard(1e6 * SCF)),
    Atom("MMscf60", "", standard(1e6 * SCF)),
    Atom("stb(60F)", "", standard(STB)),
    Atom("stb60", "", standard(STB)),
    Atom("Mstb(60F)", "", standard(1e3 * STB)),
    Atom("MMstb(60F)", "", standard(1e6 * STB)),
    Atom("MMstb", "", standard(1e6 * STB)),
    // Mass, amount and force.
    Atom("oz(av)", "", Unit("ozm")),
    Atom("oz(troy)", "", Unit("ozm[troy]")),
    Atom("sack94", "", Unit("94 lbm")),
    Atom("cwtUS", "", Unit("cwt[US]")),
    Atom("cwtUK", "", Unit("cwt[UK]")),
    Atom("tonUS", "", Unit("ton[US]")),
    Atom("tonUK", "", Unit("ton[UK]")),
    Atom("Mlbm", "", Unit("1E6 lbm")),
    Atom("lbm(million)", "", Unit("1E6 lbm")),
    Atom("lbmole", "", Unit("lbmol")),
    Atom("mol(g)", "", Unit("mol")),
    Atom("mol(kg)", "", Unit("kmol")),
    Atom("mol(lbm)", "", Unit("lbmol")),
    Atom("elec", "", Unit("1/6.02214076E23 mol")),
    Atom("tonfUS", "", Unit("tonf[US]")),
    Atom("tonfUK", "", Unit("tonf[UK]")),
    // Density, pressure and viscosity.
    Atom("dAPI", "", Formula([141_500.0, 0.0, 131.5, 1.0], "kg/m3")),
    Atom("psf", "", Unit("lbf/ft2")),
    Atom("psia", "", Unit("psi")),
    Atom(
        "psig",
        "",
        Formula(
            [101_325.0, 4.448_221_615_260_5 / 0.000_645_16, 1.0, 0.0],
            "Pa",
        ),
    ),
    Atom("Pa(g)", "", Formula([101_325.0, 1.0, 1.0, 0.0], "Pa")),
    Atom("cmH2O(4degC)", "", Unit("cmH2O[4degC]")),
    Atom("inH2O(39.2F)", "", Unit("inH2O[39degF]")),
    Atom("inH2O(60F)", "", Unit("inH2O[60degF]")),
    Atom("inHg(32F)", "", Unit("inHg[32degF]")),
    Atom("inHg(60F)", "", Unit("inHg[60degF]")),
    Atom("mmHg(0C)", "", Unit("133.322387415 Pa")),
    Atom("umHg(0C)", "", Unit("0.133322387415 Pa")),
    Atom("kcP", "", Unit("1000 cP")),
    // Heat and power.
    Atom("cal", "k u", Unit("cal[th]")),
    Atom("Btu", "", Unit("Btu[IT]")),
    Atom("MBtu", "", Unit("1E6 Btu[IT]")),
    Atom("Btu(million)", "", Unit("1E6 Btu[IT]")),
    Atom("Chu", "", Unit("1.8 Btu[IT]")),
    Atom("therm", "", Unit("100000 Btu[IT]")),
    Atom("bhp", "", Unit("hp")),
    Atom("ehp", "", Unit("hp[elec]")),
    Atom("hhp", "", Unit("hp[hyd]")),
    Atom("CV", "", Unit("hp[metric]")),
    Atom("ch", "", Unit("hp[metric]")),
    Atom("ton of refrig", "", Unit("tonRefrig")),
    // Electricity, radiation, logging and data. This gamma is a field strength.
    Atom("mho", "m", Unit("S")),
    Atom("gamma", "", Unit("1E-5 Oe")),
    Atom("curie", "m u n p", Unit("Ci")),
    Atom("talbot", "", Unit("lm.s")),
    Atom("sigma", "", Unit("cu")),
    Atom("gu", "", Base(Axis::GasUnit)),
    Atom("pH", "", Base(Axis::Acidity)),
    Atom("bps", "", Unit("bit/s")),
    Atom("kbyte", "", Unit("Kibyte")),
    Atom("Mbyte", "", Unit("Mibyte")),
    Atom("flops", "M", Unit("1/s")),
];

/// Factors are joined by dots, and everything after a slash divides: `W/m.K` is W/(m·K).
pub(super) fn meaning(symbol: &str) -> Result<Meaning, Refusal> {
    let symbol = look_up(IRREGULAR, symbol).unwrap_or(symbol);
    // The foot of an acre-foot is the survey foot, as the acre's is.
    let symbol = symbol.replace("acre.ft", "acre.ftUS");
    let mut rest = symbol.as_str();
    let mut product = None;
    let mut exponent = 1;
    loop {
        let (text, after) = rest.split_at(factor_length(rest));
        let factor = factor(text)?;
        let so_far = match product {
            Some(earlier) => Meaning::times(earlier, &factor, exponent)?,
            None => factor,
        };
        if after.is_empty() {
            return Ok(so_far);
        }
        if after.starts_with('/') {
            exponent = -1;
        }
        (product, rest) = (Some(so_far), &after[1..]);
    }
}

/// Up to the first dot or slash outside parentheses. A decimal point is kept in the factor,
/// which is then refused: `0.5m` and `2.5m` are not products.
fn factor_length(text: &str) -> usize {
    let mut in_parentheses = false;
    let ends_factor = |&(index, character): &(usize, char)| {
        if matches!(character, '(' | ')') {
            in_parentheses = character == '(';
        }
        let is_decimal_point =
            character == '.' && text[index + 1..].starts_with(|c: char| c.is_ascii_digit());
        matches!(character, '.' | '/') && !in_parentheses && !is_decimal_point
    };
    text.char_indices()
        .find(ends_factor)
        .map_or(text.len(), |(index, _)| index)
}

/// An atom with an optional exponent, and a multiplier before or after it: `100ft2`, `ft2(100)`.
fn factor(text: &str) -> Result<Meaning, Refusal> {
    let is_digit = |c: char| c.is_ascii_digit();
    let after_digits = text.trim_start_matches(is_digit);
    if after_digits.len() < text.len() {
        let unit = if after_digits.is_empty() {
            Meaning::ONE
        } else {
            power(after_digits)?
        };
        return multiple(&text[..text.len() - after_digits.len()], unit);
    }
    power(text).or_else(|refusal| {
        // Only round multipliers, so that `ftInd(99)` is not 99 Indian feet.
        let parts = text
            .strip_suffix(')')
            .and_then(|text| text.rsplit_once('('));
        let (unit, digits) = parts
            .filter(|(_, digits)| matches!(*digits, "30" | "100" | "1000"))
            .ok_or(refusal)?;
        multiple(digits, power(unit)?)
    })
}

fn multiple(digits: &str, unit: Meaning) -> Result<Meaning, Refusal> {
    Ok(unit.scaled(digits.parse().map_err(|_| Refusal::Unknown)?, 1.0)?)
}

fn power(text: &str) -> Result<Meaning, Refusal> {
    let atom = |symbol| atoms::find(symbol, &[ATOMS, atoms::SHARED]);
    atom(text).or_else(|refusal| {
        let base = text
            .strip_suffix(|c| ('2'..='9').contains(&c))
            .ok_or(refusal)?;
        let exponent = i32::from(text.as_bytes()[base.len()] - b'0');
        Ok(Meaning::ONE.times(&atom(base)?, exponent)?)
    })
}
