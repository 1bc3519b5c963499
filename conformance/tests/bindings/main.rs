//! Generated bindings compile with warnings denied, and read and write real documents.
//!
//! `UOM_XSD_BINDINGS` chooses the corpus schemas: `all`, or a part of a path. Without it, each
//! family has the schema with the most documents, and every schema of the Volve files is there.

mod adoption;
mod aixm;
mod compare;
mod own_structs;
mod scratch;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use scratch::Program;
use uom_xsd_codegen::Config;
use uom_xsd_conformance::{CorpusDocument, catalog, corpus, w3c_cases};

fn is_volve(document: &CorpusDocument) -> bool {
    document
        .path
        .parent()
        .is_some_and(|folder| folder.ends_with("volve"))
}

fn chosen_schemas() -> BTreeMap<PathBuf, Vec<CorpusDocument>> {
    let mut schemas: BTreeMap<PathBuf, Vec<CorpusDocument>> = BTreeMap::new();
    for document in corpus() {
        schemas
            .entry(document.schema.clone())
            .or_default()
            .push(document);
    }
    let mut most: BTreeMap<String, usize> = BTreeMap::new();
    for documents in schemas.values() {
        let most = most.entry(documents[0].family.clone()).or_default();
        *most = documents.len().max(*most);
    }
    let filter = std::env::var("UOM_XSD_BINDINGS").ok();
    schemas.retain(|schema, documents| match filter.as_deref() {
        Some("all") => true,
        Some(part) => schema.to_string_lossy().contains(part),
        None => documents.len() == most[&documents[0].family] || documents.iter().any(is_volve),
    });
    schemas
}

/// The attributes that the corpus's schemas give a default, read from the files themselves.
fn attribute_defaults(files: &[PathBuf]) -> Vec<(String, String)> {
    let mut defaults = Vec::new();
    for file in files {
        let text = String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
        let options = roxmltree::ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        };
        for node in roxmltree::Document::parse_with_options(&text, options)
            .unwrap()
            .descendants()
        {
            let name = node
                .attribute("name")
                .or(node.attribute("ref"))
                .and_then(|name| name.rsplit(':').next());
            defaults.extend(
                name.zip(node.attribute("default"))
                    .map(|(name, value)| (name.to_owned(), value.to_owned())),
            );
        }
    }
    defaults
}

#[test]
fn corpus_documents_are_read_and_written_back() {
    let (schemas, mut failures, mut count) = (chosen_schemas(), Vec::new(), 0);
    for (schema, documents) in &schemas {
        let generated = Config::new()
            .schema(schema)
            .catalog(catalog())
            .generate()
            .unwrap();
        let mut program = Program::new("corpus");
        program.add_bindings(&generated);
        let documents = documents
            .iter()
            .filter(|document| document.valid || is_volve(document));
        let written: Vec<_> = documents
            .map(|document| {
                (
                    document,
                    program.add_document(&document.path, !document.valid),
                )
            })
            .collect();
        if schema.ends_with(aixm::SCHEMA) {
            program.add_statements(aixm::DEPTH_CHECK);
        }
        let mut found = program.run();
        let defaults = attribute_defaults(generated.files_read());
        for (document, written) in written.iter().filter(|(_, written)| written.exists()) {
            let difference = || {
                document
                    .valid
                    .then(|| compare::difference(&document.path, written, &defaults))
                    .flatten()
            };
            let objection = compare::xmllint_objection(schema, written).or_else(difference);
            found.extend(
                objection.map(|objection| format!("{}: {objection}", document.path.display())),
            );
        }
        println!(
            "{}: {} documents, {} failures",
            schema.display(),
            written.len(),
            found.len()
        );
        found.iter().for_each(|failure| println!("  {failure}"));
        failures.append(&mut found);
        count += written.len();
    }
    println!("{} schemas, {count} documents", schemas.len());
    assert!(
        count > 0 && failures.is_empty(),
        "{} failures",
        failures.len()
    );
}

/// SplitMix64, so that the sample is the same everywhere.
fn shuffled<T>(mut items: Vec<T>, mut state: u64) -> Vec<T> {
    for last in (1..items.len()).rev() {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        items.swap(last, ((mixed ^ mixed >> 31) % (last as u64 + 1)) as usize);
    }
    items
}

/// `UOM_XSD_SAMPLE` sets another size than 500.
#[test]
fn a_sample_of_the_w3c_suite_is_read_and_written_back() {
    let cases = || {
        w3c_cases()
            .iter()
            .filter(|case| case.valid && !case.id.starts_with("NIST"))
    };
    let known = include_str!("../w3c-known-failures.tsv");
    let is_known = |id: &str| {
        known
            .lines()
            .any(|line| line.split('\t').next() == Some(id))
    };
    let size = std::env::var("UOM_XSD_SAMPLE").map_or(500, |size| size.parse().unwrap());
    let sample = shuffled(
        cases().filter(|case| case.instance.is_none()).collect(),
        2026,
    );
    let (mut failures, mut count) = (Vec::new(), 0);
    for batch in sample[..size.min(sample.len())].chunks(250) {
        let mut program = Program::new("sample");
        for case in batch.iter().filter(|case| !is_known(&case.id)) {
            let generated = case
                .schemas
                .iter()
                .fold(Config::new(), Config::schema)
                .generate()
                .unwrap();
            program.add_bindings(&generated);
            let prefix = format!("{}/", case.id);
            for instance in
                cases().filter(|other| other.id.starts_with(&prefix) && !is_known(&other.id))
            {
                let document: &Path = instance.instance.as_ref().unwrap();
                if generated.code().contains("pub enum AnyRoot") {
                    program.add_document(document, false);
                } else {
                    failures.push(format!(
                        "{}: the schema has no root element",
                        document.display()
                    ));
                }
                count += 1;
            }
        }
        failures.extend(program.run());
    }
    failures.iter().for_each(|failure| println!("{failure}"));
    println!(
        "{size} schemas, {count} instances, {} failures",
        failures.len()
    );
    assert!(count > 0 && failures.is_empty());
}
