use uom_xsd_runtime::UnitErrorKind::*;
use uom_xsd_runtime::Vocabulary::{Aixm, Energistics, Epsg, Posc, Ucum};
use uom_xsd_runtime::units::*;
use uom_xsd_runtime::{Dimension, Measure, Scope, Unit, UnitOptions, Vocabulary, dim};

use crate::{assert_near, convert, refusal, unit};

#[test]
fn a_symbol_means_something_only_within_its_vocabulary() {
    assert_eq!(unit("C", Aixm), DEGREE_CELSIUS);
    assert_eq!(unit("C", Ucum), COULOMB);
    assert_eq!(unit("W/m.K", Posc), unit("W/(m.K)", Ucum));
    assert_eq!(unit("W/m.K", Ucum), unit("W.K/m", Ucum));
    assert_eq!(unit("NM", Epsg), NAUTICAL_MILE);
    assert_eq!(convert(1.0, "f", "ft", Epsg), Ok(6.0));
    assert_eq!(convert(1.0, "1000 ft3", "ft3", Energistics), Ok(1000.0));
    for (symbol, vocabulary) in [
        ("W/m.K", Energistics),
        ("ft[US]", Posc),
        ("galUS", Energistics),
        ("ft", Aixm),
        ("KM", Ucum),
        ("M", Posc),
        ("OTHER", Aixm),
        ("OTHER:RPM", Aixm),
    ] {
        assert_eq!(
            refusal(Unit::parse(symbol, vocabulary)),
            Unknown,
            "{symbol}"
        );
    }
}

#[test]
fn the_namespace_picks_the_vocabulary() {
    for (namespace, vocabulary) in [
        ("http://www.opengis.net/gml/3.2", Some(Ucum)),
        ("http://icao.int/iwxxm/3.0", Some(Ucum)),
        ("http://www.witsml.org/schemas/1series", Some(Posc)),
        (
            "http://www.energistics.org/energyml/data/commonv2",
            Some(Energistics),
        ),
        ("http://www.aixm.aero/schema/5.1.1", Some(Aixm)),
        ("urn:example:lease", None),
    ] {
        assert_eq!(Vocabulary::of_namespace(namespace), vocabulary);
    }
    for &vocabulary in Vocabulary::ALL {
        assert_eq!(vocabulary.to_string().parse(), Ok(vocabulary));
    }
}

#[test]
fn everyday_symbols_that_ucum_misreads_are_refused_with_what_was_meant() {
    for (symbol, meant) in [
        ("ft", "[ft_i]"),
        ("kt", "[kn_i]"),
        ("ct", "[car_m]"),
        ("at", "att"),
        ("cu", "dam-1"),
        ("mph", "[mi_i]/h"),
        ("kph", "km/h"),
        ("pH", "[pH]"),
        ("kg/ft3", "kg/[ft_i]3"),
        ("s/mph", "s/([mi_i]/h)"),
    ] {
        let error = Unit::parse(symbol, Ucum).unwrap_err();
        assert_eq!(error.kind(), Ambiguous);
        assert!(
            error
                .help()
                .unwrap()
                .starts_with(&format!("write `{meant}`")),
            "{error}"
        );
        assert!(Unit::parse(meant, Ucum).is_ok(), "{meant}");
    }
    assert_eq!(unit("m{ft}", Ucum), METRE);
}

#[test]
fn assumed_ucum_also_refuses_three_lone_symbols() {
    let (assumed, chosen) = (UnitOptions::new(), UnitOptions::new().vocabularies([Ucum]));
    for symbol in ["C", "F", "nm"] {
        assert_eq!(refusal(assumed.resolve(symbol)), Ambiguous);
        assert!(assumed.resolve(&format!("{symbol}/s")).is_ok());
        assert!(chosen.resolve(symbol).is_ok());
        assert!(
            Scope::new(&assumed)
                .resolve(symbol, Some(Ucum), None)
                .is_resolved()
        );
    }
}

#[test]
fn the_message_gives_the_cure() {
    let scope = Scope::new(&UnitOptions::new());
    let problem = |symbol| {
        scope
            .resolve(symbol, Some(Ucum), Dimension::of::<dim::Length>())
            .problem()
            .unwrap()
            .to_string()
    };
    assert!(
        problem("ft").starts_with(
            "`ft` is not a UCUM length: write `[ft_i]`, or choose the `posc` vocabulary"
        )
    );
    assert!(problem("NM").contains("--vocabulary ucum,aixm"));
    assert!(problem("KM").contains("--vocabulary ucum,aixm"));
    assert!(problem("meters").contains("write `m`"));
    assert!(!problem("\u{1b}[2J").contains('\u{1b}'));
}

#[test]
fn chosen_vocabularies_replace_only_ucum_and_are_tried_in_order() {
    let scope = Scope::new(&UnitOptions::new().vocabularies([Ucum, Aixm]));
    assert_eq!(scope.resolve("NM", Some(Ucum), None), NAUTICAL_MILE);
    assert_eq!(scope.resolve("T", None, None), TESLA);
    assert_eq!(
        scope.resolve("T", None, Dimension::of::<dim::Mass>()),
        TONNE
    );
    assert!(!scope.resolve("NM", Some(Posc), None).is_resolved());
}

#[test]
fn m_is_a_thousand_or_a_million_as_posc_lists_it() {
    assert_near(convert(1.0, "Mbbl", "bbl", Posc), 1e3, 1e-14);
    assert_near(convert(1.0, "Mscf(60F)", "scf(60F)", Posc), 1e3, 1e-14);
    assert_near(convert(1.0, "Mpsi", "psi", Posc), 1e6, 1e-14);
    assert_near(convert(1.0, "M(ft3)", "ft3", Posc), 1e6, 1e-14);
    for symbol in [
        "Mft",
        "MgalUS",
        "kt",
        "2.5m",
        "ftInd(99)",
        "m/",
        "/m",
        "m..s",
        "m1",
        "0m",
    ] {
        assert!(Unit::parse(symbol, Posc).is_err(), "{symbol}");
    }
}

#[test]
fn symbols_are_bounded() {
    let nested = |depth| format!("{}m{}", "(".repeat(depth), ")".repeat(depth));
    for vocabulary in [Ucum, Energistics] {
        assert_eq!(unit(&nested(63), vocabulary), METRE);
        assert_eq!(refusal(Unit::parse(&nested(64), vocabulary)), Limit);
    }
    for symbol in [
        "m2147483647",
        "m-2147483648",
        "10*400",
        "Ym60",
        "m60.m60",
        "0",
    ] {
        assert!(Unit::parse(symbol, Ucum).is_err(), "{symbol}");
    }
    for symbol in [
        "m(1e300)", "m(0.3)", "rad(0.5)", "1E999 m", "1/0 m", "inf m", "m][",
    ] {
        assert!(Unit::parse(symbol, Energistics).is_err(), "{symbol}");
    }
}

#[test]
fn any_dimension_has_one_marker() {
    let marker = |symbol| unit(symbol, Energistics).dimension().unwrap().rust_marker();
    assert_eq!(
        [marker("ft"), marker("m/s3")],
        ["dim::Length", "dim::Of<1, 0, -3>"]
    );
    let jerk = Measure::new(1.0, unit("m/s3", Ucum));
    assert!(jerk.typed::<dim::Of<1, 0, -3>>().is_ok());
    for symbol in ["Euc", "gAPI", "ft/s(0.5)", "kg(1.5)"] {
        let dimension = unit(symbol, Energistics).dimension().unwrap();
        assert_eq!(Dimension::from_exponents(&dimension.exponents()), dimension);
    }
}
