use std::sync::Arc;

use uom_xsd_runtime::UnitErrorKind::*;
use uom_xsd_runtime::Vocabulary::{Epsg, Posc, Ucum};
use uom_xsd_runtime::units::*;
use uom_xsd_runtime::{
    Definition, DefinitionBuilder, Dictionary, Dimension, Loader, Measure, Unit, UnitError,
    UnitOptions, dim,
};

use crate::{defined, document, metre, multiple, refusal, unit};

fn dictionary(definitions: impl IntoIterator<Item = DefinitionBuilder>) -> Dictionary {
    definitions
        .into_iter()
        .map(DefinitionBuilder::build)
        .collect()
}

fn skip(id: &str, to: &str) -> DefinitionBuilder {
    Definition::builder(id).points_to(to)
}

#[test]
fn a_fragment_or_a_bare_word_names_a_definition() {
    for spelling in [
        "#km",
        "km",
        " #km ",
        "#xpointer(//*[@gml:id='km'])",
        "#xpointer(//*%5B@gml:id=%22km%22%5D)",
        "#xpointer(id('km'))",
    ] {
        assert_eq!(
            defined(spelling, [multiple("km", 0.3048, "m")]),
            FOOT,
            "{spelling}"
        );
    }
    assert_eq!(defined("km", []), KILOMETRE);
    assert_eq!(defined("m{#1}", []), METRE);
}

#[test]
fn ogc_identifiers_are_built_in() {
    for identifier in [
        "urn:ogc:def:uom:EPSG::9001",
        "urn:ogc:def:uom:EPSG:9001",
        "URN:X-OGC:def:uom:EPSG:6.3:9001",
        "http://www.opengis.net/def/uom/EPSG/0/9001",
        "https://www.opengis.net/def/uom/EPSG/9001",
        "EPSG:9001",
        "urn:ogc:def:uom:OGC:1.0:metre",
        "http://www.opengis.net/def/uom/OGC/1.0/metre",
        "urn:ogc:def:uom:UCUM::m",
        "http://www.opengis.net/def/uom/UCUM/m",
        "urn:adv:uom:m",
    ] {
        assert_eq!(defined(identifier, []), METRE, "{identifier}");
    }
    assert_eq!(
        defined("http://www.opengis.net/def/uom/UCUM/0/%5Bft_i%5D/s", []),
        FOOT_PER_SECOND
    );
    assert_eq!(
        defined("http://www.opengis.net/def/uom/UCUM/1/s", []),
        HERTZ
    );
    assert_eq!(defined("urn:ogc:def:uom:UCUM::%", []), PERCENT);
    assert_eq!(defined("urn:adv:uom:grad", []), DEGREE);
    for unknown in [
        "EPSG:4326",
        "urn:ogc:def:uom:OGC::foot",
        "urn:ogc:def:uom:UCUM::ft",
        "urn:x:m",
    ] {
        assert_eq!(
            refusal(Unit::from_identifier(unknown)),
            Unknown,
            "{unknown}"
        );
    }
}

#[test]
fn skip_references_lead_into_dictionaries_and_resolve_there() {
    let options = UnitOptions::new()
        .dictionary_at(
            "http://example.org/a/units.xml",
            dictionary([
                multiple("ft", 0.3048, "#m").name("foot"),
                skip("m", "../si.xml#m"),
            ]),
        )
        .dictionary_at("http://example.org/si.xml", dictionary([metre()]));
    let scope = document(
        &options,
        [
            skip("ft1", "http://example.org/a/units.xml#ft"),
            multiple("m", 7.0, "km"),
        ],
    );
    let foot = scope.resolve("#ft1", None, None);
    assert_eq!(foot, FOOT);
    assert_eq!(
        (foot.spelling(), foot.definition().unwrap().name()),
        (Some("#ft1"), Some("foot"))
    );
}

#[test]
fn a_skip_reference_may_name_a_symbol() {
    assert_eq!(
        defined("#ft", [Definition::builder("ft").stands_for("ftUS", Epsg)]),
        US_SURVEY_FOOT
    );
    assert_eq!(defined("#m", [skip("m", "m")]), METRE);
}

#[test]
fn a_loader_gets_paths_relative_to_the_main_document() {
    struct Files;
    impl Loader for Files {
        fn load(&self, location: &str) -> Result<Arc<Dictionary>, UnitError> {
            match location {
                "units/a.xml" => Ok(dictionary([multiple("ft", 0.3048, "b.xml#m")]).into()),
                "units/b.xml" => Ok(dictionary([metre()]).into()),
                _ => Err(UnitError::new(
                    Unavailable,
                    format!("{location} is outside"),
                )),
            }
        }
    }
    let scope = document(&UnitOptions::new(), []).with_loader(Arc::new(Files));
    assert_eq!(scope.resolve("./units/a.xml#ft", None, None), FOOT);
    let outside = scope
        .resolve("units/../../c.xml#m", None, None)
        .problem()
        .unwrap();
    assert!(
        outside.message().ends_with(" ../c.xml is outside"),
        "{outside}"
    );
}

#[test]
fn a_resolver_may_be_a_service() {
    let options = UnitOptions::new().resolver(|reference: &str| match reference {
        "urn:units#ft" => Ok(Some(multiple("ft", 0.3048, "#m").build())),
        "urn:units#m" => Ok(Some(metre().build())),
        "urn:units#loop" => Ok(Some(skip("loop", "#loop").build())),
        "urn:yard" => Ok(Some(multiple("yd", 3.0, "urn:units#ft").build())),
        _ => Ok(None),
    });
    assert_eq!(options.resolve("urn:yard").unwrap(), YARD);
    assert_eq!(refusal(options.resolve("urn:units#loop")), Cycle);
    assert_eq!(refusal(options.resolve("urn:other#m")), Unavailable);
}

#[test]
fn a_cycle_lists_its_members() {
    let unit = defined(
        "#a",
        [skip("a", "#b"), multiple("b", 2.0, "#c"), skip("c", "b")],
    );
    let problem = unit.problem().unwrap();
    assert_eq!(problem.kind(), Cycle);
    assert!(
        problem.message().contains("(`#b` -> `#c` -> `#b`)"),
        "{problem}"
    );
}

#[test]
fn dangling_duplicate_and_unavailable_definitions_keep_their_spelling() {
    for (spelling, kind) in [
        ("#nothing", Dangling),
        ("#m", Duplicate),
        ("m", Duplicate),
        ("far.xml#m", Unavailable),
        ("", Missing),
    ] {
        let measure = Measure::new(3.0, defined(spelling, [metre(), metre()]));
        assert_eq!(refusal(measure.to(METRE)), kind);
        assert_eq!(
            (measure.raw_value(), measure.unit().spelling()),
            (3.0, Some(spelling))
        );
        assert_eq!(
            measure,
            Measure::new(3.0, defined(spelling, [metre(), metre()]))
        );
    }
}

#[test]
fn only_lenient_mode_reads_an_undefined_id_as_a_symbol() {
    assert_eq!(defined("#m", []).problem().unwrap().kind(), Dangling);
    let lenient = document(&UnitOptions::new(), []).lenient(true);
    assert_eq!(lenient.resolve("#m", None, None), METRE);
    assert_eq!(lenient.take_warnings().len(), 1);
}

#[test]
fn chains_are_bounded_in_length_and_in_breadth() {
    let chain = |length: usize| {
        let link = move |index| {
            skip(
                &format!("u{index}"),
                &if index == length {
                    "m".into()
                } else {
                    format!("#u{}", index + 1)
                },
            )
        };
        (1..=length).map(link)
    };
    assert_eq!(defined("#u1", chain(64)), METRE);
    assert_eq!(defined("#u1", chain(65)).problem().unwrap().kind(), Limit);
    let unbounded = document(&UnitOptions::new().chain_limit(usize::MAX), chain(10_000));
    assert_eq!(
        unbounded
            .resolve("#u1", None, None)
            .problem()
            .unwrap()
            .kind(),
        Limit
    );

    // Followed naively, this would take 2^60 steps.
    let quotient = |index| {
        let next = if index == 60 {
            "m".to_owned()
        } else {
            format!("#u{}", index + 1)
        };
        Definition::builder(format!("u{index}"))
            .term(&next, 1)
            .term(&next, -1)
    };
    assert_eq!(defined("#u1", (1..=60).map(quotient)), UNITY);
    let broad = (0..600).fold(Definition::builder("u"), |product, _| product.term("1", 1));
    assert_eq!(defined("#u", [broad]).problem().unwrap().kind(), Limit);
}

#[test]
fn an_alias_corrects_any_spelling() {
    let options = UnitOptions::new()
        .alias("kmph", "km/h")
        .alias("#FT", "EPSG:9003")
        .alias("m", "#m");
    let scope = document(
        &options,
        [
            Definition::builder("FT").unknown(),
            skip("m", "m"),
            multiple("yd", 3.0, "#FT"),
        ],
    );
    let resolve = |spelling| scope.resolve(spelling, None, None);
    assert_eq!(resolve("kmph"), KILOMETRE_PER_HOUR);
    assert_eq!(resolve("kmph").spelling(), Some("kmph"));
    assert_eq!(
        Measure::new(1.0, resolve("#yd")).to(US_SURVEY_FOOT),
        Ok(3.0)
    );
    assert_eq!(resolve("m"), METRE);
}

#[test]
fn a_registered_dictionary_wins_with_a_warning_where_it_differs() {
    let listed = dictionary([
        multiple("u1", 0.001, "m").symbol("Mm"),
        multiple("u2", 0.304_800_1, "m").symbol("ft"),
        metre(),
    ]);
    let scope = document(&UnitOptions::new().dictionary(listed), []);
    assert!(scope.resolve("ft", Some(Posc), None).is_resolved());
    assert_eq!(scope.resolve("ftUS", Some(Posc), None), unit("ftUS", Posc));
    assert_eq!(scope.take_warnings(), []);
    assert_eq!(scope.resolve("Mm", Some(Posc), None), MILLIMETRE);
    assert!(
        scope.take_warnings()[0]
            .message()
            .contains("`Mm` is 0.001 m")
    );
}

#[test]
fn a_unit_of_the_wrong_dimension_is_unresolved() {
    let scope = document(&UnitOptions::new(), []);
    for spelling in ["deg", "EPSG:9102"] {
        let unit = scope.resolve(spelling, Some(Ucum), Dimension::of::<dim::Length>());
        assert_eq!(refusal(Measure::new(1.0, unit).to(DEGREE)), WrongDimension);
    }
}
