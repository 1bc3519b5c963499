//! `UcumFunctionalTests.xml`, edition of 3 February 2021.

use roxmltree::{Document, Node};
use uom_xsd_runtime::{Measure, Unit, UnitErrorKind, Vocabulary};

use crate::{agree, named, read};

fn parse(case: Node<'_, '_>, attribute: &str) -> Result<Unit, uom_xsd_runtime::UnitError> {
    Unit::parse(case.attribute(attribute).unwrap(), Vocabulary::Ucum)
}

#[test]
fn validation_cases_pass_but_for_the_refused_symbols() {
    let text = read("units/UcumFunctionalTests.xml");
    let document = Document::parse(&text).unwrap();
    let cases: Vec<_> =
        named(named(document.root(), "validation").next().unwrap(), "case").collect();
    assert_eq!(cases.len(), 529);
    let (mut wrong, mut refused) = (Vec::new(), Vec::new());
    for case in cases {
        let symbol = case.attribute("unit").unwrap();
        match (parse(case, "unit"), case.attribute("valid") == Some("true")) {
            (Ok(_), true) | (Err(_), false) => {}
            (Err(error), true) if error.kind() == UnitErrorKind::Ambiguous => refused.push(symbol),
            (result, _) => wrong.push(format!("{symbol}: {result:?}")),
        }
    }
    assert_eq!(wrong, [""; 0]);
    assert_eq!(refused, ["pH"]);
}

#[test]
fn conversion_cases_pass() {
    let text = read("units/UcumFunctionalTests.xml");
    let document = Document::parse(&text).unwrap();
    let cases: Vec<_> =
        named(named(document.root(), "conversion").next().unwrap(), "case").collect();
    assert_eq!(cases.len(), 30);
    for case in cases {
        let id = case.attribute("id").unwrap();
        let number = |name| case.attribute(name).unwrap().parse::<f64>().unwrap();
        let source = Measure::new(number("value"), parse(case, "srcUnit").unwrap());
        let found = source.to(parse(case, "dstUnit").unwrap()).unwrap();
        if ["3-113", "3-115", "3-118", "3-119"].contains(&id) {
            // These outcomes are rounded to the digits shown.
            let outcome = case.attribute("outcome").unwrap();
            let decimals = outcome
                .split_once('.')
                .map_or(0, |(_, fraction)| fraction.len());
            assert_eq!(format!("{found:.decimals$}"), outcome, "{id}");
        } else {
            assert!(agree(found, number("outcome"), 1e-14), "{id}: {found}");
        }
    }
}

/// Holds our dimensions for moles, angles and temperatures to the table's own definitions.
#[test]
fn every_atom_is_what_the_published_table_defines_it_as() {
    let text = read("units/ucum-essence.xml");
    let document = Document::parse(&text).unwrap();
    let (mut checked, mut different) = (0, Vec::new());
    for unit in named(document.root(), "unit") {
        let code = unit.attribute("Code").unwrap();
        let atom = Unit::parse(code, Vocabulary::Ucum).expect(code);
        if unit.attribute("isSpecial") == Some("yes")
            || unit.attribute("isArbitrary") == Some("yes")
        {
            continue;
        }
        let value = named(unit, "value").next().unwrap();
        let found = Measure::new(1.0, atom).to(parse(value, "Unit").expect(code));
        let expected = value.attribute("value").unwrap().parse().unwrap();
        if !found.is_ok_and(|found| agree(found, expected, 1e-14)) {
            different.push(code);
        }
        checked += 1;
    }
    assert!(checked > 200);
    // UCUM takes a mole and a bit for numbers, and a multiple of a kelvin for a temperature.
    assert_eq!(different, ["mol", "[degR]", "bit"]);
}
