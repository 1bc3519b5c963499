//! The symbols of WITSML, PRODML and RESQML 2.x: `ft[US]`, `W/(m.deltaK)`, `1000 ft3`.

use super::atoms::Is::{Base, Unit};
use super::atoms::{self, Atom, SI};
use super::{Refusal, look_up};
use crate::dimension::Axis;
use crate::meaning::Meaning;

/// Symbols that the WITSML 2.0 schemas list, though the grammar does not allow them.
const IRREGULAR: &[(&str, &str)] = &[
    ("ftUS", "ft[US]"),
    ("ftBr(65)", "ft[Br65]"),
    ("b/electron", "b"),
    ("kg/m3.K", "kg/(m3.deltaK)"),
    ("kg/m3.degC", "kg/(m3.deltaC)"),
    ("kg/m3.kPa", "kg/(m3.kPa)"),
    ("lb/ft.degF", "lbm/(ft.deltaF)"),
    ("lb/ft.psi", "lbm/(ft.psi)"),
];

pub(super) static ATOMS: &[Atom] = &[
    Atom("deltaK", "", Base(Axis::TemperatureDifference)),
    Atom("deltaC", "", Unit("deltaK")),
    Atom("deltaF", "", Unit("5/9 deltaK")),
    Atom("deltaR", "", Unit("5/9 deltaK")),
    // Energistics keeps API gravity apart from density, as it depends on the density of water.
    Atom("dAPI", "", Base(Axis::ApiGravity)),
    Atom("kat", "", Unit("mol/s")),
    Atom("lbmol", "", Unit("453.59237 mol")),
    Atom("Kibyte", "", Unit("1024 byte")),
    Atom("Mibyte", "", Unit("1024 Kibyte")),
    Atom("%[area]", "", Unit("%")),
    Atom("%[mass]", "", Unit("%")),
    Atom("%[molar]", "", Unit("%")),
    Atom("%[vol]", "", Unit("%")),
    Atom("ppm[mass]", "", Unit("ppm")),
    Atom("ppm[vol]", "", Unit("ppm")),
    // The Julian year, and the tropical year of 2000.
    Atom("a", "c n f", Unit("365.25 d")),
    Atom("a[t]", "E T G M k", Unit("31556925.445 s")),
    // Length.
    Atom("chain", "", Unit("66 ft")),
    Atom("link", "", Unit("0.01 chain")),
    Atom("mi[naut]", "", Unit("1852 m")),
    Atom("mi[nautUK]", "", Unit("1853 m")),
    Atom("m[Ger]", "", Unit("1.0000135965 m")),
    Atom("ft[US]", "", Unit("1200/3937 m")),
    Atom("in[US]", "", Unit("1/12 ft[US]")),
    Atom("yd[US]", "", Unit("3 ft[US]")),
    Atom("rod[US]", "", Unit("16.5 ft[US]")),
    Atom("chain[US]", "", Unit("66 ft[US]")),
    Atom("link[US]", "", Unit("0.66 ft[US]")),
    Atom("fur[US]", "", Unit("660 ft[US]")),
    Atom("mi[US]", "", Unit("5280 ft[US]")),
    Atom("section", "", Unit("mi[US]2")),
    // Historical yards of geodetic surveys, and their feet, chains and links.
    Atom("yd[BnA]", "", Unit("0.9143992 m")),
    Atom("ft[BnA]", "", Unit("1/3 yd[BnA]")),
    Atom("chain[BnA]", "", Unit("22 yd[BnA]")),
    Atom("link[BnA]", "", Unit("0.22 yd[BnA]")),
    Atom("yd[BnB]", "", Unit("36/39.370113 m")),
    Atom("ft[BnB]", "", Unit("1/3 yd[BnB]")),
    Atom("chain[BnB]", "", Unit("22 yd[BnB]")),
    Atom("link[BnB]", "", Unit("0.22 yd[BnB]")),
    Atom("ft[Cla]", "", Unit("0.3047972654 m")),
    Atom("yd[Cla]", "", Unit("3 ft[Cla]")),
    Atom("chain[Cla]", "", Unit("66 ft[Cla]")),
    Atom("link[Cla]", "", Unit("0.66 ft[Cla]")),
    Atom("yd[Se]", "", Unit("36/39.370147 m")),
    Atom("ft[Se]", "", Unit("1/3 yd[Se]")),
    Atom("chain[Se]", "", Unit("22 yd[Se]")),
    Atom("link[Se]", "", Unit("0.22 yd[Se]")),
    Atom("yd[SeT]", "", Unit("0.914398 m")),
    Atom("ft[SeT]", "", Unit("1/3 yd[SeT]")),
    Atom("chain[SeT]", "", Unit("22 yd[SeT]")),
    Atom("link[SeT]", "", Unit("0.22 yd[SeT]")),
    Atom("yd[Ind]", "", Unit("36/39.370142 m")),
    Atom("ft[Ind]", "", Unit("1/3 yd[Ind]")),
    Atom("ft[Ind37]", "", Unit("0.30479841 m")),
    Atom("yd[Ind37]", "", Unit("3 ft[Ind37]")),
    Atom("chain[Ind37]", "", Unit("66 ft[Ind37]")),
    Atom("ft[Ind62]", "", Unit("0.3047996 m")),
    Atom("yd[Ind62]", "", Unit("3 ft[Ind62]")),
    Atom("ft[Ind75]", "", Unit("0.3047995 m")),
    Atom("yd[Ind75]", "", Unit("3 ft[Ind75]")),
    Atom("ft[Br36]", "", Unit("0.3048007491 m")),
    Atom("ft[Br65]", "", Unit("0.9144025/3 m")),
    Atom("ft[GC]", "", Unit("6378300/20926201 m")),
    // Permeability and volume.
    Atom("D[API]", "T", Unit("um2")),
    Atom("gal[US]", "", Unit("231 in3")),
    Atom("qt[US]", "", Unit("1/4 gal[US]")),
    Atom("pt[US]", "", Unit("1/8 gal[US]")),
    Atom("floz[US]", "", Unit("1/128 gal[US]")),
    Atom("gal[UK]", "", Unit("4.54609 L")),
    Atom("qt[UK]", "", Unit("1/4 gal[UK]")),
    Atom("pt[UK]", "", Unit("1/8 gal[UK]")),
    Atom("floz[UK]", "", Unit("1/160 gal[UK]")),
    // Mass and force.
    Atom("ozm[troy]", "", Unit("480 grain")),
    Atom("sack[94lbm]", "", Unit("94 lbm")),
    Atom("cwt[US]", "", Unit("100 lbm")),
    Atom("cwt[UK]", "", Unit("112 lbm")),
    Atom("ton[US]", "", Unit("2000 lbm")),
    Atom("ton[UK]", "", Unit("2240 lbm")),
    Atom("tonf[US]", "", Unit("2000 lbf")),
    Atom("tonf[UK]", "", Unit("2240 lbf")),
    // Columns of liquid, as NIST Special Publication 811 gives them.
    Atom("cmH2O[4degC]", "", Unit("98.0638 Pa")),
    Atom("inH2O[39degF]", "", Unit("249.082 Pa")),
    Atom("inH2O[60degF]", "", Unit("248.84 Pa")),
    Atom("inHg[32degF]", "", Unit("3386.38 Pa")),
    Atom("inHg[60degF]", "", Unit("3376.85 Pa")),
    Atom("mmHg[0degC]", "", Unit("133.322 Pa")),
    Atom("umHg[0degC]", "", Unit("0.001 mmHg[0degC]")),
    // Heat and power.
    Atom("cal[th]", SI, Unit("4.184 J")),
    Atom("cal[IT]", "", Unit("4.1868 J")),
    Atom("Btu[IT]", "", Unit("5/9 cal[IT].lbm/g")),
    Atom("Btu[th]", "", Unit("5/9 cal[th].lbm/g")),
    Atom("Btu[UK]", "", Unit("1055.05585257348 J")),
    Atom("therm[UK]", "", Unit("100000 Btu[UK]")),
    Atom("therm[EC]", "", Unit("105.506 MJ")),
    Atom("therm[US]", "", Unit("105.4804 MJ")),
    Atom("tonRefrig", "", Unit("12000 Btu[IT]/h")),
    Atom("hp[elec]", "", Unit("746 W")),
    Atom("hp[hyd]", "", Unit("746.043 W")),
    Atom("hp[metric]", "", Unit("75 kgf.m/s")),
];

/// A symbol is an optional multiplier and a space, and then a quotient.
pub(super) fn meaning(symbol: &str) -> Result<Meaning, Refusal> {
    let symbol = look_up(IRREGULAR, symbol).unwrap_or(symbol);
    let Some((multiplier, rest)) = symbol.split_once(' ') else {
        return whole_quotient(symbol);
    };
    let (numerator, denominator) = multiplier.split_once('/').unwrap_or((multiplier, "1"));
    let (numerator, denominator) = (number(numerator)?, number(denominator)?);
    Ok(whole_quotient(rest)?.scaled(numerator, denominator)?)
}

fn number(text: &str) -> Result<f64, Refusal> {
    let is_numeral = text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    text.parse()
        .ok()
        .filter(|_| is_numeral)
        .ok_or(Refusal::Unknown)
}

fn whole_quotient(text: &str) -> Result<Meaning, Refusal> {
    let mut parser = Parser { rest: text };
    let meaning = parser.quotient()?;
    parser
        .rest
        .is_empty()
        .then_some(meaning)
        .ok_or(Refusal::Unknown)
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    /// At most one slash, and after it one factor or a group: `W/m.K` is refused.
    fn quotient(&mut self) -> Result<Meaning, Refusal> {
        let mut dividend = if self.eat('1') {
            Meaning::ONE
        } else {
            self.factor()?
        };
        while self.eat('.') {
            dividend = dividend.times(&self.factor()?, 1)?;
        }
        if self.eat('/') {
            return Ok(dividend.times(&self.factor()?, -1)?);
        }
        Ok(dividend)
    }

    fn factor(&mut self) -> Result<Meaning, Refusal> {
        if self.eat('(') {
            let group = self.quotient()?;
            return self.eat(')').then_some(group).ok_or(Refusal::Unknown);
        }
        let atom = atoms::find(self.atom(), &[atoms::SHARED, ATOMS])?;
        match self.exponent_in_halves()? {
            Some(halves) => Ok(Meaning::ONE.times_halves(&atom, halves)?),
            None => Ok(atom),
        }
    }

    /// Letters, and a qualifier in square brackets.
    fn atom(&mut self) -> &'a str {
        let text = self.rest;
        let mut end = text
            .find(|c: char| !c.is_ascii_alphabetic() && c != '%')
            .unwrap_or(text.len());
        if text[..end].ends_with('H') && text[end..].starts_with("2O") {
            end += 2;
        }
        if text[end..].starts_with('[') {
            end = text.find(']').map_or(end, |bracket| bracket + 1);
        }
        self.rest = &text[end..];
        &text[..end]
    }

    /// One digit from 2 to 9, or a decimal in parentheses.
    fn exponent_in_halves(&mut self) -> Result<Option<i32>, Refusal> {
        if self.eat('(') {
            let (decimal, rest) = self.rest.split_once(')').ok_or(Refusal::Unknown)?;
            self.rest = rest;
            let halves = number(decimal)? * 2.0;
            let is_whole = halves.fract() == 0.0 && halves > 0.0;
            return is_whole
                .then_some(Some(halves as i32))
                .ok_or(Refusal::Unknown);
        }
        let digit = ('2'..='9').find(|&digit| self.eat(digit));
        Ok(digit.map(|digit| 2 * (digit as i32 - '0' as i32)))
    }

    fn eat(&mut self, expected: char) -> bool {
        self.rest
            .strip_prefix(expected)
            .map(|rest| self.rest = rest)
            .is_some()
    }
}
