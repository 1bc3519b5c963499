//! From XSD files to a checked grammar: load, model, check, lower.
//!
//! Each stage reports all that it finds, and the next runs only if none of that is an error.

mod check;
mod compiled;
mod graph;
mod load;
mod lower;
mod model;
mod report;
mod sources;

pub use compiled::*;
pub use sources::{SchemaLimits, Sources};

use crate::{Diagnostic, Error, ErrorKind};
use report::Report;

/// The namespace of XML Schema itself.
const XSD: &str = "http://www.w3.org/2001/XMLSchema";
/// The namespace of `xsi:type` and its kin.
const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";
/// The namespace of `xml:lang` and its kin.
const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// Compiles a schema set, and gives its warnings with it.
pub fn compile(sources: &Sources) -> Result<(Compiled, Vec<Diagnostic>), Error> {
    let report = Report::new(sources.strict);
    let set = load::load(sources, &report)?;
    let compiled = build(&set, sources.limits, &report);
    let diagnostics = report.into_diagnostics(&set.documents);
    match compiled {
        Some(compiled) => Ok((compiled, diagnostics)),
        None => Err(Error::new(ErrorKind::Schema, diagnostics).with_files_read(set.files_read)),
    }
}

fn build(set: &load::SchemaSet, limits: SchemaLimits, report: &Report) -> Option<Compiled> {
    check::documents(set, report);
    report.go_on()?;
    let model = model::build(set, limits, report)?;
    check::components(&model);
    report.go_on()?;
    (!report.fails()).then(|| lower::lower(model))
}
