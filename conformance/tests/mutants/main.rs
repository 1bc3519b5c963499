//! Corpus documents with one thing changed get the same verdict from us as from xmllint.
//!
//! `UOM_XSD_SEED` picks other mutants than the usual ones.

mod excuses;
mod mutate;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;

use mutate::{Dice, Outline};
use uom_xsd_conformance::verdict::{compile, validate};
use uom_xsd_conformance::{catalog, corpus, scratch};

const MUTANTS_PER_DOCUMENT: usize = 32;
/// Larger documents only repeat themselves, and would make the suite slow.
const LARGEST_DOCUMENT: usize = 100_000;

struct Mutant {
    path: PathBuf,
    origin: String,
    text: String,
}

#[test]
fn our_verdicts_agree_with_xmllint() {
    let seed =
        std::env::var("UOM_XSD_SEED").map_or(1, |seed| seed.parse().expect("a whole number"));
    let (mut agreed, mut valid) = (0, 0);
    let (mut excused, mut differences) = (BTreeMap::new(), Vec::new());
    for (schema_path, mutants) in mutants_by_schema(Dice(seed)) {
        let schema = compile(std::slice::from_ref(&schema_path), Some(catalog()), false);
        let schema = schema.unwrap_or_else(|error| panic!("{error}"));
        let report = xmllint(&schema_path, &mutants);
        let accepted: BTreeSet<_> = report
            .lines()
            .filter_map(|l| l.strip_suffix(" validates"))
            .collect();
        for mutant in mutants {
            let path = mutant.path.display().to_string();
            let ours = validate(&schema, mutant.text.as_bytes(), false).errors;
            // Lenient mode has no oracle, but it keeps its events balanced and hides nothing.
            let lenient = validate(&schema, mutant.text.as_bytes(), true);
            let is_silent = lenient.errors.is_empty() && lenient.warnings.is_empty();
            assert_eq!(is_silent, ours.is_empty(), "lenient mode on {path}");
            let theirs = messages(&report, &path);
            // A prefix that is not declared is only reported by xmllint, which then goes on.
            let they_accept =
                accepted.contains(&*path) && !theirs.iter().any(|l| l.contains("namespace error"));
            if ours.is_empty() == they_accept {
                agreed += 1;
                valid += usize::from(they_accept);
            } else if let Some(excuse) = excuses::for_difference(&ours, &theirs) {
                *excused.entry(excuse).or_insert(0) += 1;
            } else {
                let (ours, theirs) = (ours.first(), theirs.first());
                differences.push(format!(
                    "{path}: {}\nours: {ours:?}\nxmllint: {theirs:?}",
                    mutant.origin
                ));
                continue;
            }
            std::fs::remove_file(&mutant.path).expect("the mutant was written");
        }
    }
    println!("{agreed} verdicts agree, of which {valid} are \"valid\"");
    for (excuse, count) in excused {
        println!("{count} differ because {excuse}");
    }
    assert!(
        differences.is_empty(),
        "{} differ:\n\n{}",
        differences.len(),
        differences.join("\n\n")
    );
    assert!(agreed >= 5000 && valid >= 1000 && agreed - valid >= 1000);
}

fn mutants_by_schema(mut dice: Dice) -> BTreeMap<PathBuf, Vec<Mutant>> {
    let folder = scratch("mutants");
    let mut by_schema = BTreeMap::<_, Vec<_>>::new();
    for (number, document) in corpus()
        .into_iter()
        .filter(|document| document.valid)
        .enumerate()
    {
        let text = std::fs::read_to_string(&document.path).ok();
        let Some(text) = text.filter(|text| text.len() <= LARGEST_DOCUMENT) else {
            continue;
        };
        let outline = Outline::new(text);
        let changes = std::iter::repeat_with(|| outline.mutate(&mut dice)).flatten();
        let mutants =
            changes
                .take(MUTANTS_PER_DOCUMENT)
                .enumerate()
                .map(|(index, (what, text))| Mutant {
                    path: folder.join(format!("{number}-{index}.xml")),
                    origin: format!("{}: {what}", document.path.display()),
                    text,
                });
        by_schema
            .entry(document.schema)
            .or_default()
            .extend(mutants);
    }
    by_schema
}

/// What xmllint's report says of one file. A message that quotes a line end takes several lines.
fn messages(report: &str, path: &str) -> Vec<String> {
    let starts = format!("{path}:");
    let whole = |rest: &str| rest.split("\n/").next().unwrap_or_default().to_owned();
    report.split(&starts).skip(1).map(whole).collect()
}

/// Writes the mutants, and gives what one run of xmllint says of them all.
fn xmllint(schema: &Path, mutants: &[Mutant]) -> String {
    for mutant in mutants {
        std::fs::write(&mutant.path, &mutant.text).expect("target/ is writable");
    }
    let output = Command::new("xmllint")
        .env("XML_CATALOG_FILES", catalog())
        .args(["--nonet", "--noout", "--schema"])
        .arg(schema)
        .args(mutants.iter().map(|mutant| &mutant.path))
        .output()
        .expect("xmllint is installed (Debian's libxml2-utils)");
    let report = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(!report.contains("failed to compile"), "{report}");
    report
}
