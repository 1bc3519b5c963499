//! The 95 EPSG units.

use uom_xsd_runtime::{Measure, Unit, UnitErrorKind};

use crate::{agree, read, rows};

#[test]
fn every_code_has_its_published_factor() {
    let table = read("units/epsg-units.tsv");
    let unit =
        |code: &str| Unit::from_identifier(&format!("urn:ogc:def:uom:EPSG::{code}")).expect(code);
    assert_eq!(rows(&table).count(), 95);
    for row in rows(&table) {
        let (code, target) = (row[0], row[3]);
        let found = Measure::new(1.0, unit(code)).to(unit(target));
        match (row[4].parse::<f64>(), row[5].parse::<f64>()) {
            (Ok(b), Ok(c)) => assert!(
                agree(found.clone().unwrap(), b / c, 1e-14),
                "{code}: {found:?}"
            ),
            _ if code == "9110" => assert_eq!(found, Ok(1.0)),
            _ => assert_eq!(
                found.unwrap_err().kind(),
                UnitErrorKind::NotAScale,
                "{code}"
            ),
        }
    }
}

#[test]
fn no_other_code_resolves() {
    let known = (0..=9999).filter(|code| Unit::from_identifier(&format!("EPSG:{code}")).is_ok());
    assert_eq!(known.count(), 95);
}
