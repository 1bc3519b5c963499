//! From a meaning back to its spellings.

use std::sync::OnceLock;

use super::atoms::{self, Atom};
use super::{Vocabulary, aixm, energistics, epsg, posc, ucum};
use crate::meaning::{Form, Meaning};

/// Everyday symbols that are no atoms, or that have rivals. Each vocabulary keeps those it reads.
const EVERYDAY: &str = "Euc 1 % ppm [ppm] m km cm mm um nm ft [ft_i] [in_i] [mi_i] m2 km2 cm2 mm2 \
    ft2 in2 [sft_i] har m3 cm3 L mL ft3 [cft_i] kg g mg t s ms us min h d rad dega deg gon K degC \
    Cel degF [degF] Hz kHz MHz GHz N kN Pa hPa kPa MPa bar mbar psi J kJ MJ kW.h W kW MW V mV kV \
    mA nT mD cP dB keV MeV m/s m/min m/h km/h ft/s ft/min ft/h mi/h [ft_i]/s [ft_i]/min [ft_i]/h \
    [mi_i]/h m/s2 ft/s2 [ft_i]/s2 rad/s rpm circ/min dega/m deg/m dega/ft dega/30m dega/100ft \
    deg/(30.m) deg/(100.[ft_i]) g/cm3 mg/L lbm/ft3 lbm/galUS lbm/gal[US] [lb_av]/[gal_us] m3/d m3/h \
    L/min L/s bbl/d bbl/min [bbl_us]/d galUS/min gal[US]/min ohm.m Ohm.m Ohm";

/// Spellings for a field of that vocabulary, best first: symbols, then OGC identifiers.
/// `None` is a field where UCUM is only assumed.
pub(crate) fn spellings(meaning: &Meaning, own: &str, field: Option<Vocabulary>) -> Vec<String> {
    let mut spellings = symbols(meaning, own, field.unwrap_or(Vocabulary::Ucum));
    spellings.retain(|symbol| field.is_some() || ucum::misleading_if_assumed(symbol).is_none());
    spellings.extend(epsg_code(meaning).map(|code| format!("urn:ogc:def:uom:EPSG::{code}")));
    let ucum = symbols(meaning, own, Vocabulary::Ucum).into_iter().next();
    spellings
        .extend(ucum.map(|symbol| format!("urn:ogc:def:uom:UCUM::{}", percent_encode(&symbol))));
    spellings
}

/// The symbols of `vocabulary` with this meaning. `own` comes first if it is one.
pub(super) fn symbols(meaning: &Meaning, own: &str, vocabulary: Vocabulary) -> Vec<String> {
    let means_it = |symbol: &&str| {
        vocabulary
            .meaning(symbol)
            .is_ok_and(|read| read.same_as(meaning))
    };
    let listed = known(vocabulary)
        .iter()
        .filter(|(_, listed)| listed.same_as(meaning));
    let (base, product) = (meaning.base_symbol(), meaning.dimension.product_with(&[]));
    // Energistics writes deltaK in compounds, and POSC has no parentheses.
    let (with_delta, flat) = (base.replace('K', "deltaK"), base.replace(['(', ')'], ""));
    let coherent = match vocabulary {
        Vocabulary::Energistics => [&*with_delta, &base, &product],
        _ => [&*base, &flat, &product],
    };
    let all = [own]
        .into_iter()
        .filter(means_it)
        .chain(listed.map(|(symbol, _)| symbol.as_str()))
        .chain(coherent.into_iter().filter(means_it).take(1));
    let mut symbols: Vec<String> = Vec::new();
    for symbol in all {
        if !symbols.iter().any(|earlier| earlier == symbol) {
            symbols.push(symbol.to_owned());
        }
    }
    symbols
}

/// The well-known symbols of a vocabulary, the more usual first.
pub(super) fn known(vocabulary: Vocabulary) -> &'static [(String, Meaning)] {
    static KNOWN: [OnceLock<Vec<(String, Meaning)>>; Vocabulary::ALL.len()] =
        [const { OnceLock::new() }; Vocabulary::ALL.len()];
    KNOWN[vocabulary as usize].get_or_init(|| {
        let with_shared = |own: &'static [Atom]| atoms::SHARED.iter().chain(own).map(|atom| atom.0);
        let everyday = EVERYDAY.split(' ');
        let symbols: Vec<&str> = match vocabulary {
            Vocabulary::Ucum => everyday.chain(ucum::atoms()).collect(),
            Vocabulary::Posc => everyday.chain(with_shared(posc::ATOMS)).collect(),
            Vocabulary::Energistics => {
                let dogleg = ["1/30 dega/m", "0.01 dega/ft"];
                everyday
                    .chain(dogleg)
                    .chain(with_shared(energistics::ATOMS))
                    .collect()
            }
            Vocabulary::Aixm => aixm::SYMBOLS.iter().map(|entry| entry.0).collect(),
            Vocabulary::Epsg => epsg::ABBREVIATIONS.iter().map(|entry| entry.0).collect(),
        };
        let read = |symbol: &str| Some((symbol.to_owned(), vocabulary.meaning(symbol).ok()?));
        symbols.into_iter().filter_map(read).collect()
    })
}

fn epsg_code(meaning: &Meaning) -> Option<u16> {
    static SCALES: OnceLock<Vec<(u16, Meaning)>> = OnceLock::new();
    match meaning.form {
        Form::PackedDms => Some(epsg::PACKED_DMS),
        Form::Notation(code) => Some(code),
        _ => {
            let read = |&(code, _): &(u16, &str)| Some((code, epsg::by_code(code).ok()?.0));
            let scales = SCALES.get_or_init(|| epsg::SCALES.iter().filter_map(read).collect());
            scales
                .iter()
                .find(|(_, listed)| listed.same_as(meaning))
                .map(|(code, _)| *code)
        }
    }
}

fn percent_encode(symbol: &str) -> String {
    let encode = |byte: u8| match byte {
        b'.' | b'-' | b'_' | b'*' | b'(' | b')' | b'/' | b'\'' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    symbol.bytes().map(encode).collect()
}
