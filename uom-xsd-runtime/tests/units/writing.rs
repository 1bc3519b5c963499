use uom_xsd_runtime::Vocabulary::{Aixm, Energistics, Posc, Ucum};
use uom_xsd_runtime::units::*;
use uom_xsd_runtime::{Definition, Dictionary, Scope, UnitOptions, Vocabulary};

use crate::{defined, document, metre, multiple, unit};

#[test]
fn a_unit_is_respelt_in_the_vocabulary_of_its_field() {
    let best = |vocabulary| FOOT.spellings(Some(vocabulary)).remove(0);
    assert_eq!(
        [Posc, Energistics, Aixm, Ucum].map(best),
        ["ft", "ft", "FT", "[ft_i]"]
    );
    assert_eq!(unit("C", Aixm).spellings(Some(Ucum))[0], "Cel");
    assert_eq!(
        unit("W/m.K", Posc).spellings(Some(Energistics))[0],
        "W/(m.deltaK)"
    );
    assert_eq!(
        unit("ftCla", Posc).spellings(Some(Ucum)),
        ["urn:ogc:def:uom:EPSG::9005"]
    );
    assert_eq!(unit("FL", Aixm).spellings(Some(Ucum)), [""; 0]);
}

#[test]
fn every_spelling_reads_back_as_the_same_unit() {
    let scope = Scope::new(&UnitOptions::new());
    let symbols =
        "m nm C ftUS dega % Euc degF ddegF psi dAPI kg/m3 W/m.K m3/s gAPI scm(15C) ohm.m rpm";
    for unit in symbols.split(' ').map(|symbol| unit(symbol, Posc)) {
        for field in Vocabulary::ALL.iter().copied().map(Some).chain([None]) {
            let spellings = unit.spellings(field);
            assert!(field != Some(Posc) || !spellings.is_empty());
            for spelling in spellings {
                assert_eq!(
                    scope.resolve(&spelling, field, None),
                    unit,
                    "{spelling} in {field:?}"
                );
            }
        }
    }
}

#[test]
fn a_symbol_keeps_its_spelling_only_where_it_means_the_same() {
    let empty = Scope::new(&UnitOptions::new());
    assert!(empty.keeps_meaning(&unit("C", Aixm), Some(Aixm)));
    assert!(!empty.keeps_meaning(&unit("C", Aixm), Some(Ucum)));
    assert!(empty.keeps_meaning(&unit("m", Posc), None));
    assert!(!document(&UnitOptions::new(), [multiple("m", 2.0, "km")]).keeps_meaning(&METRE, None));
    let aliased = UnitOptions::new()
        .alias("urn:x:foot", "[ft_i]")
        .resolve("urn:x:foot")
        .unwrap();
    assert!(!empty.keeps_meaning(&aliased, None));
    assert!(empty.keeps_meaning(&defined("EPSG:9002", []), Some(Posc)));
    assert!(empty.keeps_meaning(&defined("furlongs", []), None));
}

#[test]
fn an_id_keeps_its_spelling_where_it_is_defined_alike() {
    let skip = |to: &str| [Definition::builder("u").points_to(to)];
    let reading =
        UnitOptions::new().dictionary_at("si.xml", Dictionary::from_iter([metre().build()]));
    let unit = document(&reading, skip("si.xml#m")).resolve("#u", None, None);
    let writing = UnitOptions::new();
    assert!(document(&writing, skip("si.xml#m")).keeps_meaning(&unit, None));
    assert!(!document(&writing, skip("si.xml#ft")).keeps_meaning(&unit, None));
    assert!(!document(&writing, []).keeps_meaning(&unit, None));
}

#[test]
fn being_implied_changes_nothing_else() {
    assert!(FOOT.implied().erase().is_implied() && !FOOT.is_implied());
    assert_eq!(FOOT.implied(), FOOT);
}
