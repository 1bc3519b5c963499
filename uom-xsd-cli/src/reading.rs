//! What `check` and `measures` share: the set-up for reading, and the telling of what is amiss.

use std::num::NonZero;
use std::path::Path;

use uom_xsd_xml::catalog::Catalog;
use uom_xsd_xml::error::{Error, Printable, Result};
use uom_xsd_xml::grammar::Grammar;
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::Tokenizer;
use uom_xsd_xml::units::{Report, UnitContext};
use uom_xsd_xml::validate::{Schema, Settings, Validator};

use crate::batch::Outbox;
use crate::document::Document;
use crate::failure::{Failure, Status};
use crate::options::{SchemaOptions, UnitArguments};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadingOptions {
    /// Skip what is undeclared, accept children out of order, and drop invalid optional values, each with a warning
    #[arg(long)]
    lenient: bool,
    /// Make a unit that does not resolve an error, not a warning
    #[arg(long)]
    require_units: bool,
    /// How many documents to read at once [default: one per processor]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
    #[command(flatten)]
    units: UnitArguments,
}

/// All that the documents of one call are read with.
pub struct Reading {
    schema: Option<Schema>,
    pub context: UnitContext,
    settings: Settings,
    limits: Limits,
    require_units: bool,
}

impl Reading {
    pub fn new(
        grammar: Option<Grammar>,
        schema: &SchemaOptions,
        options: &ReadingOptions,
    ) -> Result<Self, Failure> {
        let limits = schema.limits.for_documents();
        let catalog = schema.catalog.as_ref().map(Catalog::load).transpose();
        let catalog = catalog.map_err(|error| Failure::of_file(Status::Unusable, &error))?;
        Ok(Self {
            schema: grammar.map(Schema::new),
            context: UnitContext::new(options.units.load(&schema.vocabulary, &limits)?, catalog),
            settings: Settings {
                lenient: options.lenient,
                ..Settings::default()
            },
            limits,
            require_units: options.require_units,
        })
    }

    /// A validator at the start of the document.
    pub fn open<'a>(&'a self, document: &mut Document<'a>) -> Result<Validator<'a>> {
        let tokenizer = Tokenizer::new(document.open()?, &self.limits);
        Ok(Validator::new(
            self.schema.as_ref(),
            tokenizer,
            self.settings.clone(),
        ))
    }

    pub fn findings<'a>(&self, file: &'a Path, outbox: &'a Outbox) -> Findings<'a> {
        Findings {
            file,
            outbox,
            require_units: self.require_units,
            most_errors: self.limits.most_diagnostics(),
            errors: 0,
            status: Status::Success,
        }
    }
}

/// Prints the errors and warnings of one document, and keeps its status.
pub struct Findings<'a> {
    file: &'a Path,
    outbox: &'a Outbox,
    require_units: bool,
    most_errors: usize,
    errors: usize,
    pub status: Status,
}

impl Findings<'_> {
    pub fn error(&mut self, error: Error) {
        self.error_with_note(error, "");
    }

    fn error_with_note(&mut self, error: Error, note: &str) {
        self.status = self.status.max(Status::of(&error));
        if self.errors < self.most_errors {
            self.outbox
                .report(format!("error: {}{note}", error.in_file(self.file)));
        } else if self.errors == self.most_errors {
            let file = self.file.to_string_lossy();
            self.outbox.report(format!("error: {}: further errors are not listed\n  help: raise `--limit diagnostics=N` to see them", Printable(&file)));
        }
        self.errors += 1;
    }

    /// Whether no more errors will be listed.
    pub fn is_full(&self) -> bool {
        self.errors > self.most_errors
    }

    pub fn report(&mut self, report: Result<Report>) {
        let report = match report {
            Ok(report) => report.in_file(self.file),
            Err(error) => return self.error(error),
        };
        for warning in report.warnings() {
            self.outbox.report(format!("warning: {warning}"));
        }
        for unit in report.unresolved() {
            let note = if unit.uses() > 1 {
                format!("\n  note: this is the first of {} uses", unit.uses())
            } else {
                String::new()
            };
            if self.require_units {
                self.error_with_note(unit.problem().clone(), &note);
            } else {
                self.outbox
                    .report(format!("warning: {}{note}", unit.problem()));
            }
        }
    }
}
