//! Real documents get the verdicts of the corpus's manifest.

use std::collections::BTreeMap;

use uom_xsd_conformance::verdict::{Outcome, compile, validate};
use uom_xsd_conformance::{CorpusDocument, catalog, corpus};

/// Validates each document against its schema, which is compiled once.
fn outcomes(documents: Vec<CorpusDocument>, lenient: bool) -> Vec<(CorpusDocument, Outcome)> {
    let mut schemas = BTreeMap::new();
    let check = |document: CorpusDocument| {
        let schema = schemas.entry(document.schema.clone()).or_insert_with(|| {
            let compiled = compile(
                std::slice::from_ref(&document.schema),
                Some(catalog()),
                false,
            );
            compiled.unwrap_or_else(|error| panic!("{error}"))
        });
        let bytes = std::fs::read(&document.path).expect("the corpus has the document");
        let outcome = validate(schema, &bytes, lenient);
        (document, outcome)
    };
    documents.into_iter().map(check).collect()
}

#[test]
fn every_document_gets_its_verdict() {
    let outcomes = outcomes(corpus(), false);
    assert_eq!(outcomes.len(), 229);
    let mut wrong = Vec::new();
    for (document, outcome) in outcomes {
        if document.valid != outcome.errors.is_empty() {
            wrong.push(format!(
                "{}: {:?}",
                document.path.display(),
                outcome.errors.first()
            ));
        }
        for error in outcome.errors {
            assert!(
                error.line().is_some() && error.path().is_some(),
                "no place: {error}"
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn lenient_mode_reads_the_volve_files_and_has_nothing_to_say_of_valid_ones() {
    let is_volve = |document: &CorpusDocument| document.path.iter().any(|part| part == "volve");
    let documents = corpus()
        .into_iter()
        .filter(|document| document.valid || is_volve(document));
    let mut forgiven = 0;
    for (document, outcome) in outcomes(documents.collect(), true) {
        let path = document.path.display();
        assert_eq!(outcome.errors, [], "{path}");
        assert_eq!(outcome.warnings.is_empty(), document.valid, "{path}");
        forgiven += usize::from(!document.valid);
    }
    assert_eq!(forgiven, 14);
}
