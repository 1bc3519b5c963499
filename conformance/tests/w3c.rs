//! The W3C XML Schema 1.0 test suite, with strict schema checks.
//!
//! `UOM_XSD_W3C` picks cases: a comma-separated list of texts, one of which the id must contain.
//! A text after `!` must not be in it, as in `!NIST`.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use uom_xsd_conformance::verdict::{compile, validate};
use uom_xsd_conformance::{W3cCase, w3c_cases};
use uom_xsd_xml::validate::Schema;

const KNOWN_FAILURES: &str = include_str!("w3c-known-failures.tsv");

#[test]
fn only_the_known_cases_fail() {
    let filter = std::env::var("UOM_XSD_W3C").unwrap_or_default();
    let cases: Vec<_> = w3c_cases()
        .iter()
        .filter(|case| is_picked(&case.id, &filter))
        .collect();
    assert!(!cases.is_empty(), "no case matches `{filter}`");
    let mut failures = BTreeMap::new();
    for group in cases.chunk_by(|a, b| a.schemas == b.schemas) {
        let schema = catch_unwind(|| compile(&group[0].schemas, None, true));
        let schema = schema.unwrap_or_else(|_| panic!("{} panics", group[0].id));
        for case in group {
            let refusal = catch_unwind(AssertUnwindSafe(|| refusal(case, &schema)));
            match refusal.unwrap_or_else(|_| panic!("{} panics", case.id)) {
                Some(why) if case.valid || (case.instance.is_some() && schema.is_err()) => {
                    failures.insert(case.id.as_str(), format!("refused: {why}"));
                }
                None if !case.valid => {
                    failures.insert(case.id.as_str(), "accepted".to_owned());
                }
                _ => {}
            }
        }
    }
    print_rate("all cases", &cases, &failures, |_| true);
    print_rate("without NIST", &cases, &failures, |id| {
        !id.starts_with("NIST")
    });

    let rows = KNOWN_FAILURES.lines().skip(1);
    let known: BTreeMap<_, _> = rows
        .map(|row| row.split_once('\t').expect("a known failure has a reason"))
        .collect();
    let mut surprises = 0;
    for case in &cases {
        let file = case.instance.as_ref().unwrap_or(&case.schemas[0]).display();
        match (
            failures.get(case.id.as_str()),
            known.contains_key(case.id.as_str()),
        ) {
            (Some(why), false) => println!("FAILS\t{}\t{file}\t{why}", case.id),
            (None, true) => println!("PASSES\t{}\tremove it from the known failures", case.id),
            _ => continue,
        }
        surprises += 1;
    }
    assert_eq!(surprises, 0, "cases differ from w3c-known-failures.tsv");
}

fn is_picked(id: &str, filter: &str) -> bool {
    let (refused, wanted): (Vec<_>, Vec<_>) = filter.split(',').partition(|p| p.starts_with('!'));
    (wanted.is_empty() || wanted.iter().any(|part| id.contains(part)))
        && !refused.iter().any(|part| id.contains(&part[1..]))
}

/// Why the case's schema or document is refused, on one line.
fn refusal(case: &W3cCase, schema: &Result<Schema, uom_xsd_codegen::Error>) -> Option<String> {
    match (schema, &case.instance) {
        (Err(error), _) => {
            let first = &error.diagnostics()[0];
            Some(format!(
                "schema line {}: {}",
                first.line().unwrap_or(0),
                first.message()
            ))
        }
        (Ok(_), None) => None,
        (Ok(schema), Some(instance)) => {
            let document = std::fs::read(instance).expect("the suite has the instance");
            let errors = validate(schema, &document, false).errors;
            let first = errors.first()?;
            Some(format!(
                "line {}: {}",
                first.line().unwrap_or(0),
                first.message()
            ))
        }
    }
}

fn print_rate(
    label: &str,
    cases: &[&W3cCase],
    failures: &BTreeMap<&str, String>,
    counts: fn(&str) -> bool,
) {
    let total = cases.iter().filter(|case| counts(&case.id)).count();
    let passed = total - failures.keys().filter(|id| counts(id)).count();
    let rate = 100.0 * passed as f64 / total.max(1) as f64;
    println!("{label}: {passed} of {total} pass ({rate:.2}%)");
}
