//! `posc` and `energistics` against the published dictionaries.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use roxmltree::{Document, Node};
use uom_xsd_conformance::shared;
use uom_xsd_runtime::{Dimension, Measure, Unit, Vocabulary};
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::units::dictionary_from_path;

use crate::{agree, named, read, rows};

/// Each symbol that differs from its dictionary by more than 1e-6: our value, and why.
const DIFFERENCES: &str = include_str!("differences.tsv");

pub struct Entry {
    pub symbol: String,
    /// The symbol of its base unit, which is its own if it is one.
    base: String,
    /// A, B, C and D.
    terms: [f64; 4],
}

fn text<'a>(node: Node<'a, '_>, name: &'a str) -> Option<&'a str> {
    named(node, name).next()?.text().map(str::trim)
}

fn number(node: Node<'_, '_>, names: &[&str], absent: f64) -> f64 {
    let factor = |text: &str| {
        if text == "PI" {
            PI
        } else {
            text.parse().expect(text)
        }
    };
    let found = names.iter().find_map(|name| text(node, name));
    found.map_or(absent, |text| text.split('*').map(factor).product())
}

fn entry(node: Node<'_, '_>, symbol: &str, base: Option<&str>) -> Entry {
    let terms = [
        number(node, &["A"], 0.0),
        number(node, &["B", "Factor", "Numerator"], 1.0),
        number(node, &["C", "Denominator"], 1.0),
        number(node, &["D"], 0.0),
    ];
    Entry {
        symbol: symbol.to_owned(),
        base: base.unwrap_or(symbol).to_owned(),
        terms,
    }
}

pub fn posc() -> Vec<Entry> {
    let text = read("units/witsmlUnitDict.xml");
    let document = Document::parse(&text).unwrap();
    let read = |node| {
        let conversion = named(node, "ConversionToBaseUnit").next();
        let base = conversion.and_then(|conversion| conversion.attribute("baseUnit"));
        entry(node, node.attribute("annotation").unwrap(), base)
    };
    named(document.root(), "UnitOfMeasure").map(read).collect()
}

const ENERGISTICS: &str = "units/Energistics_Unit_of_Measure_Dictionary_V1.0.xml";

pub fn energistics() -> Vec<Entry> {
    let source = read(ENERGISTICS);
    let document = Document::parse(&source).unwrap();
    let read = |node| entry(node, text(node, "symbol").unwrap(), text(node, "baseUnit"));
    named(document.root(), "unit").map(read).collect()
}

/// Whether ten of the unit are, in our vocabulary, what the dictionary says.
fn agrees(entry: &Entry, vocabulary: Vocabulary) -> bool {
    let parse = |symbol: &str| Unit::parse(symbol, vocabulary).expect(symbol);
    let [a, b, c, d] = entry.terms;
    let found = Measure::new(10.0, parse(&entry.symbol)).to(parse(&entry.base));
    found.is_ok_and(|found| agree(found, (a + b * 10.0) / (c + d * 10.0), 1e-6))
}

fn check(entries: &[Entry], vocabulary: Vocabulary) {
    let listed = rows(DIFFERENCES).filter(|row| row[0] == vocabulary.as_str());
    let listed: BTreeSet<&str> = listed.map(|row| row[1]).collect();
    let different = entries.iter().filter(|entry| !agrees(entry, vocabulary));
    let different: BTreeSet<&str> = different.map(|entry| entry.symbol.as_str()).collect();
    assert_eq!(different, listed);

    // Since symbols are compared with their base units, those must be right too.
    for base in entries.iter().filter(|entry| entry.base == entry.symbol) {
        let one = Measure::new(1.0, Unit::parse(&base.symbol, vocabulary).unwrap());
        let expected = if base.symbol == "byte" { 8.0 } else { 1.0 };
        assert_eq!(one.to_base(), Ok(expected), "{}", base.symbol);
    }
}

#[test]
fn posc_agrees_with_the_witsml_dictionary() {
    let entries = posc();
    assert_eq!(entries.len(), 1290);
    check(&entries, Vocabulary::Posc);
}

#[test]
fn energistics_agrees_with_its_dictionary() {
    let entries = energistics();
    assert_eq!(entries.len(), 1442);
    check(&entries, Vocabulary::Energistics);
}

#[test]
fn each_difference_has_the_value_worked_out_from_its_definition() {
    for row in rows(DIFFERENCES) {
        let [vocabulary, symbol, value, base, reason] = row[..] else {
            panic!("{row:?}")
        };
        let unit = Unit::parse(symbol, vocabulary.parse().unwrap()).unwrap();
        let found = Measure::new(1.0, &unit).to_base().unwrap();
        assert!(
            agree(found, value.parse().unwrap(), 1e-9),
            "{symbol}: {found}"
        );
        assert_eq!(unit.base().unwrap().to_string(), base, "{symbol}");
        assert!(!reason.is_empty());
    }
}

/// Reads a dimension such as `L2M/DT3`.
fn dimension(text: &str) -> Dimension {
    let mut exponents = [0; 9];
    let mut sign = 1;
    for (index, letter) in text.char_indices() {
        let power = text[index + 1..]
            .chars()
            .next()
            .and_then(|digit| digit.to_digit(10));
        let power = sign * power.unwrap_or(1) as i8;
        match letter {
            '/' => sign = -1,
            'S' => exponents[7] += 2 * power,
            _ => "LMTIDNJAK"
                .find(letter)
                .into_iter()
                .for_each(|axis| exponents[axis] += power),
        }
    }
    Dimension::from_exponents(&exponents)
}

#[test]
fn energistics_has_the_dimensions_of_its_dictionary() {
    let source = read(ENERGISTICS);
    let document = Document::parse(&source).unwrap();
    for unit in named(document.root(), "unit") {
        let (symbol, expected) = (
            text(unit, "symbol").unwrap(),
            text(unit, "dimension").unwrap(),
        );
        // The dictionary takes a bit for a number.
        if expected != "none" && !symbol.contains("bit") && !symbol.contains("byte") {
            let found = Unit::parse(symbol, Vocabulary::Energistics)
                .unwrap()
                .dimension();
            assert_eq!(found, Some(dimension(expected)), "{symbol}");
        }
    }
}

/// A registered dictionary gives its own factors, errors included, over our base units.
#[test]
fn a_loaded_dictionary_means_what_it_says() {
    for (file, entries, vocabulary) in [
        ("units/witsmlUnitDict.xml", posc(), Vocabulary::Posc),
        (ENERGISTICS, energistics(), Vocabulary::Energistics),
    ] {
        let dictionary = dictionary_from_path(shared().join(file), &Limits::new()).unwrap();
        let is_misread = |entry: &&Entry| {
            let [a, b, c, d] = entry.terms;
            // The dictionary's kelvin stands for both temperatures and their differences.
            let base = if entry.symbol.starts_with("ddeg") {
                "ddegK"
            } else {
                &entry.base
            };
            let found = dictionary
                .unit(&entry.symbol)
                .and_then(|unit| Measure::new(10.0, unit).to(Unit::parse(base, vocabulary)?));
            !found.is_ok_and(|found| agree(found, (a + b * 10.0) / (c + d * 10.0), 1e-14))
        };
        let misread: Vec<&String> = entries
            .iter()
            .filter(is_misread)
            .map(|entry| &entry.symbol)
            .collect();
        assert_eq!(misread, [""; 0], "{file}");
    }
}
