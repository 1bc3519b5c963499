//! Compiles schemas and validates documents, for the suites that compare verdicts.

use std::path::PathBuf;

use uom_xsd_codegen::schema::{self, Sources};
use uom_xsd_xml::error::{Error, ErrorKind};
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::{Source, Tokenizer};
use uom_xsd_xml::validate::{Event, Schema, Settings, Validator};

/// Compiles schema documents that together form one schema.
pub fn compile(
    schemas: &[PathBuf],
    catalog: Option<PathBuf>,
    strict: bool,
) -> Result<Schema, uom_xsd_codegen::Error> {
    let sources = Sources {
        schemas: schemas.to_vec(),
        catalog,
        strict,
        ..Sources::default()
    };
    schema::compile(&sources).map(|(compiled, _)| Schema::new(compiled.grammar))
}

/// What validating a whole document gave.
pub struct Outcome {
    /// None if the document is valid.
    pub errors: Vec<Error>,
    /// Those of lenient mode.
    pub warnings: Vec<Error>,
}

/// Validates to the end, going on after each error, and asserts that the events stay balanced.
pub fn validate(schema: &Schema, document: &[u8], lenient: bool) -> Outcome {
    let tokenizer = Tokenizer::new(Source::Bytes(document), &Limits::new());
    let settings = Settings {
        lenient,
        ..Settings::default()
    };
    let mut validator = Validator::new(Some(schema), tokenizer, settings);
    let (mut errors, mut open) = (Vec::new(), 0_usize);
    loop {
        match validator.next() {
            Ok(Event::Start) => open += 1,
            Ok(Event::End) => open = open.checked_sub(1).expect("an End has a Start"),
            Ok(Event::Leaf | Event::Text) => {}
            Ok(Event::Eof) => break assert_eq!(open, 0, "every Start has an End"),
            Err(error) if error.kind() == ErrorKind::Invalid => errors.push(error),
            Err(error) => break errors.push(error),
        }
    }
    let warnings = validator.take_warnings();
    Outcome { errors, warnings }
}
