//! The unit rules that need no XML.

mod angles;
mod bridges;
mod converting;
mod definitions;
mod measures;
mod properties;
mod references;
mod vocabularies;
mod writing;

use uom_xsd_runtime::{
    Conversion, Definition, DefinitionBuilder, Measure, Scope, Unit, UnitError, UnitErrorKind,
    UnitOptions, Vocabulary,
};

#[track_caller]
fn unit(symbol: &str, vocabulary: Vocabulary) -> Unit {
    Unit::parse(symbol, vocabulary).unwrap()
}

#[track_caller]
fn convert(value: f64, from: &str, to: &str, vocabulary: Vocabulary) -> Result<f64, UnitError> {
    Measure::new(value, unit(from, vocabulary)).to(unit(to, vocabulary))
}

#[track_caller]
fn assert_near(found: Result<f64, UnitError>, expected: f64, tolerance: f64) {
    let found = found.unwrap();
    assert!(
        (found - expected).abs() <= tolerance * expected.abs(),
        "{found} is not {expected}"
    );
}

#[track_caller]
fn refusal<T: std::fmt::Debug>(result: Result<T, UnitError>) -> UnitErrorKind {
    result.unwrap_err().kind()
}

/// A unit that is `factor` of `target`.
fn multiple(id: &str, factor: f64, target: &str) -> DefinitionBuilder {
    Definition::builder(id).conversion(target, Conversion::factor(factor).unwrap())
}

fn metre() -> DefinitionBuilder {
    Definition::builder("m").name("metre").base()
}

/// A document with these definitions.
fn document(
    options: &UnitOptions,
    definitions: impl IntoIterator<Item = DefinitionBuilder>,
) -> Scope {
    Scope::new(options).with_definitions(
        definitions
            .into_iter()
            .map(DefinitionBuilder::build)
            .collect(),
    )
}

/// What `spelling` means in a document with these definitions.
fn defined(spelling: &str, definitions: impl IntoIterator<Item = DefinitionBuilder>) -> Unit {
    document(&UnitOptions::new(), definitions).resolve(spelling, None, None)
}
