//! Every unit symbol that the WITSML and AIXM schemas enumerate.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::Document;
use uom_xsd_conformance::shared;
use uom_xsd_runtime::{Measure, Unit, Vocabulary};

use crate::{agree, dictionaries, named, read};

const INCH: f64 = 0.0254;
const FOOT: f64 = 12.0 * INCH;
const MILE: f64 = 5280.0 * FOOT;
const GALLON: f64 = 231.0 * INCH * INCH * INCH;
const POUND: f64 = 0.453_592_37;
const PSI: f64 = POUND * 9.806_65 / (INCH * INCH);

/// A symbol, its value in its base unit, and that unit.
type Worked = (&'static str, f64, &'static str);

/// The symbols of each list of units in the schemas of these folders.
fn lists(folders: &[&str]) -> BTreeMap<String, Vec<String>> {
    let mut lists = BTreeMap::new();
    for folder in folders {
        for file in std::fs::read_dir(shared().join("corpus/schemas").join(folder)).expect(folder) {
            let path = file.unwrap().path();
            if path.extension().is_none_or(|extension| extension != "xsd") {
                continue;
            }
            let text = read(path.to_str().unwrap());
            let document = Document::parse(&text).unwrap();
            for simple_type in named(document.root(), "simpleType") {
                let name = simple_type.attribute("name").unwrap_or_default();
                if name.ends_with("Uom") || name.starts_with("Uom") || name == "UnitOfMeasure" {
                    let values = named(simple_type, "enumeration")
                        .filter_map(|facet| facet.attribute("value"));
                    lists.insert(name.to_owned(), values.map(str::to_owned).collect());
                }
            }
        }
    }
    lists
}

/// A compound as the Energistics dictionary spells it: `W/(m.K)` is its `W/(m.deltaK)`.
fn with_deltas(symbol: &str) -> String {
    let respell = |piece: &str| match piece.trim_end_matches(['.', '/', ')']) {
        "K" => format!("delta{piece}"),
        "degC" | "degF" | "degR" => piece.replace("deg", "delta"),
        _ => piece.to_owned(),
    };
    symbol
        .split_inclusive(['.', '/', '(', ' '])
        .map(respell)
        .collect()
}

/// Every symbol resolves, and is either in the dictionary or has a value worked out by hand.
/// Returns how many there are, and the lists that mix dimensions.
fn check(
    folders: &[&str],
    vocabulary: Vocabulary,
    published: &[dictionaries::Entry],
    worked: &[Worked],
) -> (usize, Vec<String>) {
    let lists = lists(folders);
    let parse = |symbol: &str| Unit::parse(symbol, vocabulary).expect(symbol);
    let symbols: BTreeSet<&str> = lists.values().flatten().map(String::as_str).collect();
    let is_unpublished = |symbol: &&str| {
        let mut forms = [symbol.to_string(), with_deltas(symbol)].into_iter();
        let listed = forms.find(|form| published.iter().any(|entry| entry.symbol == *form));
        listed
            .inspect(|listed| assert_eq!(parse(listed), parse(symbol)))
            .is_none()
    };
    let unpublished: BTreeSet<&str> = symbols.iter().copied().filter(is_unpublished).collect();
    assert_eq!(unpublished, worked.iter().map(|row| row.0).collect());
    for &(symbol, value, base) in worked {
        let found = Measure::new(1.0, parse(symbol))
            .to_base_approximate()
            .unwrap_or(f64::NAN);
        assert!(
            agree(found, value, 1e-14) || found.is_nan() && value.is_nan(),
            "{symbol}: {found}"
        );
        assert_eq!(parse(symbol).base().unwrap().to_string(), base, "{symbol}");
    }
    let is_mixed = |list: &Vec<String>| {
        let dimensions: Vec<_> = list
            .iter()
            .map(|symbol| parse(symbol).dimension())
            .collect();
        dimensions
            .iter()
            .any(|dimension| *dimension != dimensions[0])
    };
    let mixed = lists
        .iter()
        .filter(|(_, list)| is_mixed(list))
        .map(|(name, _)| name.clone());
    (symbols.len(), mixed.collect())
}

#[test]
fn witsml_1_4_1_1() {
    let worked = [
        ("100s", 100.0, "s"),
        ("atm/100m", 1013.25, "Pa/m"),
        ("pu", 0.01, "1"),
        ("LPm", 1e-3, "m2"),
        ("LP100km", 1e-8, "m2"),
        ("LPkm(100)", 1e-8, "m2"),
        ("dm3Pm", 1e-3, "m2"),
        ("dm3P100km", 1e-8, "m2"),
        ("dm3Pkm(100)", 1e-8, "m2"),
        ("m3Pm", 1.0, "m2"),
        ("m3Pkm", 1e-3, "m2"),
        ("bblPft", 42.0 * GALLON / FOOT, "m2"),
        ("bblPin", 42.0 * GALLON / INCH, "m2"),
        ("bblPmi", 42.0 * GALLON / MILE, "m2"),
        ("ft3Pft", FOOT * FOOT, "m2"),
        ("in3Pft", INCH * INCH / 12.0, "m2"),
        ("galUSPft", GALLON / FOOT, "m2"),
        ("galUSPmi", GALLON / MILE, "m2"),
        ("galUKPmi", 4.546_09e-3 / MILE, "m2"),
    ];
    let folders = ["energistics/witsml/v1.4.1.1/witsml_v1.4.1.1_data/xsd_schemas"];
    let (count, mixed) = check(&folders, Vocabulary::Posc, &dictionaries::posc(), &worked);
    assert_eq!((count, mixed), (594, vec!["StandardVolumeUom".to_owned()]));
}

#[test]
fn witsml_2_0() {
    let mut worked = vec![
        (".01 meq/g", 0.01, "mol/kg"),
        ("b/electron", 1e-28, "m2"),
        ("ftBr(65)", 0.914_402_5 / 3.0, "m"),
        ("ftUS", 1200.0 / 3937.0, "m"),
        ("s(0.5)", 1.0, "s(0.5)"),
        ("h(0.5)", 60.0, "s(0.5)"),
        ("kat", 1.0, "mol/s"),
        ("kg/m3.K", 1.0, "kg/(m3.K)"),
        ("kg/m3.degC", 1.0, "kg/(m3.K)"),
        ("kg/m3.kPa", 1e-3, "s2/m2"),
        ("lb/ft.degF", POUND / FOOT * 1.8, "kg/(m.K)"),
        ("lb/ft.psi", POUND / FOOT / PSI, "s2"),
    ];
    let ratios = "K/K degC/degC degF/degF degR/degR Pa/Pa kPa/kPa MPa/MPa atm/atm bar/bar psi/psi";
    worked.extend(ratios.split(' ').map(|symbol| (symbol, 1.0, "1")));
    let folders = [
        "energistics/common/v2.1/xsd_schemas",
        "energistics/witsml/v2.0/xsd_schemas",
    ];
    let (count, mixed) = check(
        &folders,
        Vocabulary::Energistics,
        &dictionaries::energistics(),
        &worked,
    );
    assert_eq!(count, 1539);
    // The first two list `lb/ft.psi` and `lb/ft.degF`, which are per foot, not per cubic foot.
    assert_eq!(
        mixed,
        [
            "MassPerVolumePerPressureUom",
            "MassPerVolumePerTemperatureUom",
            "UnitOfMeasure"
        ]
    );
}

#[test]
fn aixm_5_1_1() {
    let worked = [
        ("M", 1.0, "m"),
        ("KM", 1000.0, "m"),
        ("CM", 0.01, "m"),
        ("MM", 0.001, "m"),
        ("IN", INCH, "m"),
        ("FT", FOOT, "m"),
        ("MI", MILE, "m"),
        ("NM", 1852.0, "m"),
        ("FL", 100.0 * FOOT, "m"),
        ("SM", 10.0, "m"),
        ("HR", 3600.0, "s"),
        ("MIN", 60.0, "s"),
        ("SEC", 1.0, "s"),
        ("HZ", 1.0, "Hz"),
        ("KHZ", 1e3, "Hz"),
        ("MHZ", 1e6, "Hz"),
        ("GHZ", 1e9, "Hz"),
        ("CD", 1.0, "cd"),
        ("PA", 1.0, "Pa"),
        ("HPA", 100.0, "Pa"),
        ("MPA", 1e6, "Pa"),
        ("PSI", PSI, "Pa"),
        ("BAR", 1e5, "Pa"),
        ("ATM", 101_325.0, "Pa"),
        ("TORR", 101_325.0 / 760.0, "Pa"),
        ("M_SEC", 1.0, "m/s"),
        ("M_MIN", 1.0 / 60.0, "m/s"),
        ("KM_H", 1.0 / 3.6, "m/s"),
        ("FT_SEC", FOOT, "m/s"),
        ("FT_MIN", FOOT / 60.0, "m/s"),
        ("MPH", MILE / 3600.0, "m/s"),
        ("KT", 1852.0 / 3600.0, "m/s"),
        ("MACH", f64::NAN, "m/s"),
        ("K", 1.0, "K"),
        ("C", 274.15, "K"),
        ("F", 460.67 / 1.8, "K"),
        ("KG", 1.0, "kg"),
        ("T", 1000.0, "kg"),
        ("LB", POUND, "kg"),
        ("TON", 2000.0 * POUND, "kg"),
    ];
    let (count, mixed) = check(
        &["www.aixm.aero/schema/5.1.1"],
        Vocabulary::Aixm,
        &[],
        &worked,
    );
    assert_eq!((count, mixed), (40, vec![]));
}
