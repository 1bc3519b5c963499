//! The unit rules, on small schemas and documents.

mod angles;
mod definitions;
mod dimensions;
mod in_force;
mod lints;
mod misreadings;
mod problems;
mod references;
mod shapes;
mod streaming;
mod trees;
mod vocabularies;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use uom_xsd_codegen::schema::{Compiled, Sources, compile};
use uom_xsd_codegen::units::{UnitSettings, infer};
use uom_xsd_runtime::UnitOptions;
use uom_xsd_xml::catalog::Catalog;
use uom_xsd_xml::error::{Error, Result};
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::{Source, Tokenizer};
use uom_xsd_xml::units::{BaseValue, Measures, Report, Row, UnitContext};
use uom_xsd_xml::validate::{Schema, Settings, Validator};

const OGC_2001: &str = r#"<xs:include schemaLocation="uom-xsd:ogc-01-044r2-chameleon.xsd"/>"#;
const OGC_2002: &str = r#"<xs:include schemaLocation="uom-xsd:ogc-02-007r4-chameleon.xsd"/>"#;
const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance""#;
const GML: &str =
    r#"xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink""#;

/// A folder of files that goes when the test ends.
struct Folder(PathBuf);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!(
            "units-{}-{}",
            std::process::id(),
            COUNT.fetch_add(1, Ordering::Relaxed)
        );
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        for (name, text) in files {
            let path = folder.join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        Self(folder)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        std::fs::remove_dir_all(&self.0).unwrap();
    }
}

fn sample(name: &str) -> String {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/samples");
    std::fs::read_to_string(samples.join(name)).unwrap()
}

fn schema_text(namespace: &str, body: &str) -> String {
    let target = match namespace {
        "" => String::new(),
        _ => format!(r#"xmlns="{namespace}" targetNamespace="{namespace}""#),
    };
    format!(
        r#"<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {GML} {target} elementFormDefault="qualified">{body}</xs:schema>"#
    )
}

/// Compiles the first of the files.
fn compile_files(
    files: &[(&str, &str)],
    settings: &UnitSettings,
) -> Result<Compiled, uom_xsd_codegen::Error> {
    let folder = Folder::with(files);
    let (mut compiled, _) = compile(&Sources {
        schemas: vec![folder.0.join(files[0].0)],
        strict: true,
        ..Sources::default()
    })?;
    infer(&mut compiled, settings).map(|()| compiled)
}

fn compile_body(body: &str, settings: &UnitSettings) -> Result<Compiled, uom_xsd_codegen::Error> {
    compile_files(&[("main.xsd", &schema_text("", body))], settings)
}

/// A root `r` that holds any of these elements in any order.
fn root(elements: &str) -> String {
    format!(
        r#"<xs:element name="r"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">{elements}</xs:choice></xs:complexType></xs:element>"#
    )
}

/// An element with a value of the type `base`, and these attributes.
fn valued(name: &str, base: &str, attributes: &str) -> String {
    format!(
        r#"<xs:element name="{name}" nillable="true"><xs:complexType><xs:simpleContent><xs:extension base="{base}">{attributes}</xs:extension></xs:simpleContent></xs:complexType></xs:element>"#
    )
}

/// An element with any of these children in any order, and these attributes.
fn holder(name: &str, children: &str, attributes: &str) -> String {
    format!(
        r#"<xs:element name="{name}"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">{children}</xs:choice>{attributes}</xs:complexType></xs:element>"#
    )
}

/// A required `uom` attribute with these symbols.
fn listed(symbols: &str) -> String {
    let values: String = (symbols.split(' '))
        .map(|symbol| format!(r#"<xs:enumeration value="{symbol}"/>"#))
        .collect();
    format!(
        r#"<xs:attribute name="uom" use="required"><xs:simpleType><xs:restriction base="xs:string">{values}</xs:restriction></xs:simpleType></xs:attribute>"#
    )
}

const UOM: &str = r#"<xs:attribute name="uom" type="xs:string"/>"#;

/// How a document is read.
#[derive(Default)]
struct Reading {
    schema: Option<Schema>,
    options: UnitOptions,
    catalog: Option<Catalog>,
    limits: Limits,
    path: Option<PathBuf>,
    lenient: bool,
}

struct Outcome {
    rows: Vec<Row>,
    errors: Vec<Error>,
    report: Result<Report>,
}

fn with_schema(body: &str) -> Reading {
    Reading::of(compile_body(body, &UnitSettings::default()).unwrap())
}

fn no_schema() -> Reading {
    Reading::default()
}

impl Reading {
    fn of(compiled: Compiled) -> Self {
        Self {
            schema: Some(Schema::new(compiled.grammar)),
            ..Self::default()
        }
    }

    fn options(self, options: UnitOptions) -> Self {
        Self { options, ..self }
    }

    fn lenient(self) -> Self {
        Self {
            lenient: true,
            ..self
        }
    }

    fn context(&self) -> UnitContext {
        UnitContext::new(self.options.clone(), self.catalog.clone())
    }

    fn validator<'a>(&'a self, document: &'a str) -> Validator<'a> {
        let settings = Settings {
            lenient: self.lenient,
            ..Settings::default()
        };
        let tokenizer = Tokenizer::new(Source::Str(document), &self.limits);
        Validator::new(self.schema.as_ref(), tokenizer, settings)
    }

    fn read(&self, document: &str) -> Outcome {
        let context = self.context();
        let mut measures = Measures::new(
            || Ok(self.validator(document)),
            &context,
            self.path.as_deref(),
        );
        let (mut rows, mut errors) = (Vec::new(), Vec::new());
        for item in &mut measures {
            match item {
                Ok(row) => rows.push(row),
                Err(error) => errors.push(error),
            }
        }
        Outcome {
            rows,
            errors,
            report: measures.finish(),
        }
    }

    /// Checks each row of a valid document: its base value to nine digits, with `~` if it is
    /// approximate; `nil`; or `!` and a part of its problem.
    #[track_caller]
    fn expect(&self, document: &str, expected: &[&str]) -> Outcome {
        let outcome = self.read(document);
        assert_eq!(outcome.errors, []);
        let found = outcome.rows.iter().enumerate().map(|(index, row)| {
            let part = expected
                .get(index)
                .and_then(|expected| expected.strip_prefix('!'));
            match (&row.problem, part) {
                (Some(problem), Some(part)) if problem.contains(part) => format!("!{part}"),
                (Some(problem), _) => format!("!{problem}"),
                (None, _) => shown(row),
            }
        });
        assert_eq!(Vec::from_iter(found), expected);
        outcome
    }
}

impl Outcome {
    fn report(&self) -> &Report {
        self.report.as_ref().unwrap()
    }
}

fn shown(row: &Row) -> String {
    let number = |number: &f64| format!("{number:.8e}").parse::<f64>().unwrap().to_string();
    let value = match &row.base_value {
        None => return "nil".to_owned(),
        Some(BaseValue::Number(value)) => number(value),
        Some(BaseValue::List(values)) => {
            let items = values
                .iter()
                .map(|item| item.as_ref().map_or("-".to_owned(), number));
            format!("[{}]", Vec::from_iter(items).join(" "))
        }
    };
    let tilde = if row.approximate { "~" } else { "" };
    format!("{tilde}{value} {}", row.base_unit.as_ref().unwrap())
}
