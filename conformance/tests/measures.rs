//! The measures of real documents, the dimensions of real schemas, and published dictionaries.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};

use uom_xsd_codegen::schema::{Compiled, Sources, compile};
use uom_xsd_codegen::units::{UnitSettings, infer, lint};
use uom_xsd_conformance::{catalog, corpus, scratch, shared};
use uom_xsd_runtime::{Dictionary, Measure, Unit, UnitOptions, Vocabulary, units};
use uom_xsd_xml::catalog::Catalog;
use uom_xsd_xml::grammar::{TypeId, UnitRole, Variety};
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::{Source, Tokenizer};
use uom_xsd_xml::units::{BaseValue, Measures, Row, UnitContext, dictionary_from_path};
use uom_xsd_xml::validate::{Schema, Settings, Validator};

fn compiled(schema: &Path) -> Compiled {
    let sources = Sources {
        schemas: vec![schema.to_owned()],
        catalog: Some(catalog()),
        ..Sources::default()
    };
    let (mut compiled, _) = compile(&sources).unwrap();
    infer(&mut compiled, &UnitSettings::default()).unwrap();
    compiled
}

fn schemas_of(family: &str) -> BTreeSet<PathBuf> {
    let documents = corpus().into_iter();
    documents
        .filter(|document| document.family.starts_with(family))
        .map(|document| document.schema)
        .collect()
}

fn rows(schema: Option<&Schema>, path: &Path, lenient: bool) -> Vec<Row> {
    let bytes = std::fs::read(path).unwrap();
    let context = UnitContext::new(UnitOptions::new(), Some(Catalog::load(catalog()).unwrap()));
    let open = || {
        let tokenizer = Tokenizer::new(Source::Bytes(&bytes), &Limits::new());
        Ok(Validator::new(
            schema,
            tokenizer,
            Settings {
                lenient,
                ..Settings::default()
            },
        ))
    };
    Measures::new(open, &context, Some(path))
        .flatten()
        .collect()
}

fn rows_of(file: &str) -> Vec<Row> {
    let document = corpus()
        .into_iter()
        .find(|document| document.path.ends_with(file))
        .unwrap();
    let schema = Schema::new(compiled(&document.schema).grammar);
    rows(Some(&schema), &document.path, false)
}

fn dictionary(path: &str) -> Dictionary {
    dictionary_from_path(shared().join(path), &Limits::new()).unwrap()
}

fn is_near(found: f64, expected: f64) -> bool {
    (found / expected - 1.0).abs() < 1e-9
}

/// Also writes every distinct unit and problem to `target/conformance/measures/units.tsv`.
#[test]
fn each_measure_has_a_base_value_or_a_problem_in_its_document() {
    let mut schemas = BTreeMap::new();
    let (mut outcomes, mut faulty) = (BTreeMap::new(), BTreeSet::new());
    for document in corpus() {
        let schema = (schemas.entry(document.schema.clone()))
            .or_insert_with(|| Schema::new(compiled(&document.schema).grammar));
        let typed = rows(Some(schema), &document.path, !document.valid);
        for row in &typed {
            let has_value = row.text.is_some();
            assert_eq!(
                row.problem.is_some(),
                has_value && row.base_value.is_none(),
                "{row:?}"
            );
            let outcome = row
                .problem
                .clone()
                .or(row.base_unit.clone())
                .unwrap_or("nil".to_owned());
            let uom = row.uom.clone().unwrap_or_default();
            if row
                .problem
                .as_ref()
                .is_some_and(|problem| !problem.contains("code word"))
            {
                faulty.insert((document.family.clone(), uom.clone()));
            }
            let place = format!(
                "{}:{}\t{}",
                document.path.file_name().unwrap().display(),
                row.line,
                row.path.rsplit('/').next().unwrap()
            );
            outcomes
                .entry((document.family.clone(), uom, outcome))
                .or_insert((0, place))
                .0 += 1;
        }
        // A schema may add measures and refuse units, but hides none of a valid document's.
        for bare in rows(None, &document.path, false)
            .iter()
            .filter(|_| document.valid)
        {
            let twin = typed.iter().find(|row| {
                (row.line, &row.path, &row.text) == (bare.line, &bare.path, &bare.text)
            });
            let twin = twin.unwrap_or_else(|| panic!("{}: {bare:?}", document.path.display()));
            if twin.base_value.is_some() && bare.base_value.is_some() {
                assert_eq!(twin, bare, "{}", document.path.display());
            }
        }
    }
    let mut table = String::new();
    for ((family, uom, outcome), (count, place)) in outcomes {
        writeln!(table, "{family}\t{uom}\t{count}\t{outcome}\t{place}").unwrap();
    }
    std::fs::write(scratch("measures").join("units.tsv"), table).unwrap();

    let known = include_str!("measures-faulty-units.tsv")
        .lines()
        .skip(1)
        .map(|line| {
            let cells: Vec<_> = line.split('\t').collect();
            (cells[0].to_owned(), cells[1].to_owned())
        });
    assert_eq!(faulty, known.collect());
}

#[test]
fn iwxxm_borrows_flight_levels_and_metres_from_aixm() {
    let rows = rows_of("WAFS-Example.xml");
    for (uom, metres, approximate) in [("FL", 30.48, true), ("M", 1.0, false)] {
        let rows: Vec<_> = rows
            .iter()
            .filter(|row| row.uom.as_deref() == Some(uom))
            .collect();
        assert!(!rows.is_empty());
        for row in rows.iter().filter(|row| row.text.is_some()) {
            let written: f64 = row.text.as_ref().unwrap().parse().unwrap();
            let Some(BaseValue::Number(found)) = row.base_value else {
                panic!("{row:?}");
            };
            assert!((found - written * metres).abs() < 1e-9, "{row:?}");
            assert_eq!(
                (row.base_unit.as_deref(), row.approximate),
                (Some("m"), approximate)
            );
        }
    }
}

#[test]
fn the_degree_of_iso_19139_is_an_angle() {
    for file in ["gmxUom.xml", "ML_gmxUom.xml"] {
        let dictionary = dictionary(&format!("corpus/documents/gml-3.2.1/iso19139/{file}"));
        assert_eq!(dictionary.len(), 3);
        let half_turn = Measure::new(180.0, dictionary.unit("#deg").unwrap());
        assert!(is_near(
            half_turn.to(units::RADIAN).unwrap(),
            std::f64::consts::PI
        ));
        assert_eq!(dictionary.unit("#m").unwrap(), units::METRE);
    }
}

#[test]
fn the_dictionaries_of_ogc_load() {
    for folder in ["ogc-definitions", "ogc-definitions-1.0.0"] {
        let path = format!("corpus/documents/gml-3.1.1/{folder}/unitsDictionaryv1.xml");
        let dictionary = dictionary(&path);
        let base = |definition: &uom_xsd_runtime::Definition| {
            dictionary
                .unit(definition.id())
                .unwrap()
                .base()
                .unwrap()
                .to_string()
        };
        assert_eq!(
            Vec::from_iter(dictionary.definitions().map(base)),
            ["rad", "rad", "m", "1"]
        );
    }
    let grid = dictionary("corpus/documents/gml-3.1.1/ogc-profiles/gridSpacing.xml");
    let options = UnitOptions::new().dictionary(grid);
    let spacing = options
        .resolve("urn:ogc:def:uom:OGC:1.0:GridSpacing")
        .unwrap();
    assert!(Measure::new(1.0, spacing).to(units::METRE).is_err());
}

#[test]
fn the_published_dictionaries_load_whole() {
    // The counts are those of SOURCES.md.
    for (file, count, survey_foot, degree) in [
        ("poscUnits22.xml", 1290, "ftUS", "dega"),
        ("witsmlUnitDict.xml", 1290, "ftUS", "dega"),
        ("witsmlUnitDict-1.3.1.0.xml", 1264, "ftUS", "dega"),
        (
            "Energistics_Unit_of_Measure_Dictionary_V1.0.xml",
            1442,
            "ft[US]",
            "dega",
        ),
    ] {
        let dictionary = dictionary(&format!("units/{file}"));
        assert_eq!(dictionary.len(), count, "{file}");
        let problems = dictionary.definitions().filter_map(|definition| {
            let name = definition.annotation().unwrap_or(definition.id());
            Some(format!("{name}: {}", dictionary.unit(name).err()?))
        });
        assert_eq!(Vec::from_iter(problems), [""; 0], "{file}");
        let value = |number, symbol, unit: Unit| {
            Measure::new(number, dictionary.unit(symbol).unwrap())
                .to(unit)
                .unwrap()
        };
        assert!(is_near(
            value(3937.0, survey_foot, units::METRE.into()),
            1200.0
        ));
        assert!(is_near(value(32.0, "degF", units::KELVIN.into()), 273.15));
        assert!((value(180.0, degree, units::RADIAN.into()) - std::f64::consts::PI).abs() < 1e-6);
    }
}

#[test]
fn a_measure_type_whose_symbols_share_a_dimension_is_typed() {
    let families = [
        ("witsml-1.4", Vocabulary::Posc),
        ("witsml-2", Vocabulary::Energistics),
        ("aixm", Vocabulary::Aixm),
    ];
    let mut table = String::new();
    for (family, vocabulary) in families {
        let (mut typed, mut untyped) = (BTreeSet::new(), BTreeSet::new());
        for schema in schemas_of(family) {
            let grammar = compiled(&schema).grammar;
            for ty in (0..grammar.types.len() as u32).map(TypeId) {
                let Some(complex) = grammar.complex(ty) else {
                    continue;
                };
                let (UnitRole::Measure(_), Some(index)) =
                    (&complex.units.role, complex.units.attribute)
                else {
                    continue;
                };
                let list = grammar
                    .simple(complex.attributes[index as usize].ty)
                    .unwrap();
                let lists = match &list.variety {
                    Variety::Union(members) => members
                        .iter()
                        .filter_map(|&member| grammar.simple(member))
                        .collect(),
                    _ => vec![list],
                };
                let dimensions: BTreeSet<_> =
                    (lists.iter().flat_map(|list| &list.facets.enumeration))
                        .filter(|symbol| symbol.text != "OTHER")
                        .map(|symbol| Unit::parse(&symbol.text, vocabulary).unwrap().dimension())
                        .map(|dimension| dimension.map(|dimension| dimension.exponents()))
                        .collect();
                let name = grammar[ty]
                    .name
                    .map_or("", |name| grammar.local(name))
                    .to_owned();
                match Vec::from_iter(dimensions).as_slice() {
                    [] => {}
                    [Some(shared)] => {
                        assert_eq!(complex.units.dimension.as_ref(), Some(shared), "{name}");
                        typed.insert(name);
                    }
                    _ => {
                        assert_eq!(complex.units.dimension, None, "{name}");
                        untyped.insert(name);
                    }
                }
            }
        }
        writeln!(table, "{family}\t{}\t{untyped:?}", typed.len()).unwrap();
        assert!(typed.len() > 5 * untyped.len(), "{family}: {untyped:?}");
    }
    std::fs::write(scratch("measures").join("types.tsv"), table).unwrap();
}

#[test]
fn a_published_schema_has_no_lints_unless_they_are_asked_for() {
    let mut asked = 0;
    for family in ["witsml-1.4", "aixm", "gml-3.2", "swe"] {
        let compiled = compiled(schemas_of(family).first().unwrap());
        assert_eq!(lint(&compiled, &UnitSettings::default()), []);
        asked += lint(
            &compiled,
            &UnitSettings {
                require_uom: true,
                ..UnitSettings::default()
            },
        )
        .len();
    }
    assert!(asked > 0);
}
