//! `uom-xsd check`: the verdict on a schema, or on documents.

use std::path::PathBuf;

use uom_xsd_xml::error::{ErrorKind, Printable, Result};
use uom_xsd_xml::units::{Report, UnitReader};
use uom_xsd_xml::validate::Event;

use crate::batch;
use crate::document::Document;
use crate::failure::{Failure, Status};
use crate::options::{LintOptions, SchemaOptions};
use crate::reading::{Findings, Reading, ReadingOptions};
use crate::terminal::{BAD, GOOD, Terminal, styled};

const EXAMPLES: &str = "\
Examples:
  uom-xsd check --schema lease.xsd                          the schema and its unit lints
  uom-xsd check --schema trajectory.xsd wells/*.xml         one verdict for each document
  uom-xsd check --schema aixm.xsd --catalog xsd/catalog.xml --require-units routes.xml.gz";

/// Validate documents against a schema, or check the schema itself
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("schema", |schema| schema.required(true)))]
pub struct Check {
    /// XML files, plain or gzip; `-` is standard input. With none, the schema's lints are printed
    #[arg(value_name = "DOCUMENT")]
    documents: Vec<PathBuf>,
    #[command(flatten)]
    schema: SchemaOptions,
    #[command(flatten)]
    reading: ReadingOptions,
    #[command(flatten)]
    lints: LintOptions,
}

impl Check {
    pub fn run(&self, terminal: &mut Terminal) -> Result<Status, Failure> {
        let config = self.lints.apply(self.schema.config());
        let (compiled, warnings) = config.compile()?;
        terminal.warn(&warnings);
        if self.documents.is_empty() || self.lints != LintOptions::default() {
            terminal.warn(&config.lints(&compiled)?);
        }
        let reading = Reading::new(Some(compiled.grammar), &self.schema, &self.reading)?;
        batch::run(
            &self.documents,
            self.reading.jobs,
            terminal,
            |document, outbox| {
                let name = document.name;
                let mut findings = reading.findings(name, outbox);
                let report = read(&reading, document, &mut findings);
                findings.report(report);
                let verdict = match findings.status {
                    Status::Success => styled("valid", GOOD),
                    Status::InvalidDocument => styled("invalid", BAD),
                    unreadable => return unreadable,
                };
                outbox.print(format!(
                    "{}: {verdict}\n",
                    Printable(&name.to_string_lossy())
                ));
                findings.status
            },
        )
    }
}

fn read<'a>(
    reading: &'a Reading,
    mut document: Document<'a>,
    findings: &mut Findings<'_>,
) -> Result<Report> {
    let path = document.path();
    let mut reader = UnitReader::new(reading.open(&mut document)?, &reading.context, path, None);
    let mut is_first_pass = true;
    loop {
        match reader.next() {
            Ok(Event::Eof) if is_first_pass && reader.needs_second_pass() => {
                let known = Some(reader.into_definitions());
                reader =
                    UnitReader::new(reading.open(&mut document)?, &reading.context, path, known);
                is_first_pass = false;
            }
            Ok(Event::Eof) => return reader.finish(),
            Ok(_) => {}
            Err(error) if error.kind() != ErrorKind::Invalid || findings.is_full() => {
                return Err(error);
            }
            Err(error) if is_first_pass => findings.error(error),
            Err(_) => {}
        }
    }
}
