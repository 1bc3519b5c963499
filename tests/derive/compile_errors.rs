//! The cases in `tests/ui`. `TRYBUILD=overwrite` writes their messages anew.

use std::fs;
use std::path::{Path, PathBuf};

fn files(extension: &str) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir("tests/ui")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries.filter(move |path| path.extension().is_some_and(|own| own == extension))
}

#[test]
fn messages_are_as_pinned() {
    // Schema paths start at the crate, and trybuild makes a crate of its own.
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/uom-xsd");
    fs::create_dir_all(project.join("tests/ui")).unwrap();
    for schema in files("xsd") {
        fs::copy(&schema, project.join(&schema)).unwrap();
    }
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn each_mistake_gives_one_error_and_has_a_twin() {
    let twins = include_str!("../ui/twins/mod.rs");
    for case in files("rs") {
        let messages = fs::read_to_string(case.with_extension("stderr")).unwrap();
        let count = messages
            .lines()
            .filter(|line| line.starts_with("error") || line.starts_with("warning"))
            .count();
        assert_eq!(count, 1, "{case:?}");
        assert!(
            twins.contains(&format!("mod {};", case.file_stem().unwrap().display())),
            "{case:?}"
        );
    }
}
