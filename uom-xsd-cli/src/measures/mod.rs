//! `uom-xsd measures`: every measured value of some documents, with its value in base units.

mod csv;
mod jsonl;
mod table;

use std::fmt::Write;
use std::mem;
use std::path::PathBuf;

use uom_xsd_xml::units::{self, BaseValue, Row};

use self::table::Table;
use crate::batch::{self, Outbox};
use crate::document::Document;
use crate::failure::{Failure, Status};
use crate::options::SchemaOptions;
use crate::reading::{Reading, ReadingOptions};
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  uom-xsd measures well.xml                                 every element with a `uom` and numbers
  uom-xsd measures --schema lease.xsd lease.xml             also inherited and default units
  uom-xsd measures --format csv --null-value -999.25 log.xml > log.csv
  uom-xsd measures --format jsonl --vocabulary ucum,aixm routes.xml.gz";

/// Rows are formatted and printed this many at a time.
const ROWS_AT_ONCE: usize = 512;
/// Or fewer, once their texts are this long together.
const TEXT_AT_ONCE: usize = 64 << 10;

/// List every measured value, with its unit and its value in base units
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Measures {
    /// XML files, plain or gzip; `-` is standard input
    #[arg(required = true, value_name = "DOCUMENT")]
    documents: Vec<PathBuf>,
    /// How to print the rows
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    #[command(flatten)]
    schema: SchemaOptions,
    #[command(flatten)]
    reading: ReadingOptions,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Table,
    Csv,
    Jsonl,
}

impl Measures {
    pub fn run(&self, terminal: &mut Terminal) -> Result<Status, Failure> {
        let grammar = match self.schema.schema[..] {
            [] => None,
            _ => Some(self.schema.config().compile()?.0.grammar),
        };
        let reading = Reading::new(grammar, &self.schema, &self.reading)?;
        if self.format == Format::Csv {
            terminal.print(csv::HEADER)?;
        }
        batch::run(
            &self.documents,
            self.reading.jobs,
            terminal,
            |document, outbox| self.list(&reading, document, outbox),
        )
    }

    fn list<'a>(
        &self,
        reading: &'a Reading,
        mut document: Document<'a>,
        outbox: &Outbox,
    ) -> Status {
        let (file, path) = (document.name.to_string_lossy(), document.path());
        let mut findings = reading.findings(document.name, outbox);
        let mut table = Table::new((self.documents.len() > 1).then_some(&file));
        let mut print = |rows: Vec<Row>| {
            let mut out = String::new();
            match self.format {
                Format::Table => table.write(&rows, &mut out),
                Format::Csv => rows.iter().for_each(|row| csv::write(&file, row, &mut out)),
                Format::Jsonl => rows
                    .iter()
                    .for_each(|row| jsonl::write(&file, row, &mut out)),
            }
            outbox.print(out);
        };

        let mut measures =
            units::Measures::new(move || reading.open(&mut document), &reading.context, path);
        let (mut rows, mut size, mut is_empty) = (Vec::new(), 0, true);
        for row in &mut measures {
            match row {
                Ok(row) => {
                    size += row.text.as_ref().map_or(0, String::len);
                    rows.push(row);
                    is_empty = false;
                }
                Err(error) => findings.error(error),
            }
            if rows.len() == ROWS_AT_ONCE || size > TEXT_AT_ONCE {
                print(mem::take(&mut rows));
                size = 0;
            }
        }
        print(rows);
        findings.report(measures.finish());
        if is_empty && findings.status == Status::Success && self.format == Format::Table {
            let hint = if self.schema.schema.is_empty() {
                "; --schema also finds units that are inherited, fixed or default"
            } else {
                ""
            };
            outbox.report(format!(
                "note: {} has no measures{hint}",
                uom_xsd_xml::error::Printable(&file)
            ));
        }
        findings.status
    }
}

/// Whether the text is all visible ASCII that no format treats specially, as nearly every cell is.
fn is_plain(text: &str) -> bool {
    // No early exit, so that the compiler can use vector instructions.
    let is_plain = |byte: u8| byte.is_ascii_graphic() & !matches!(byte, b'"' | b'\\' | b',' | b';');
    text.bytes().fold(true, |all, byte| all & is_plain(byte))
}

/// Writes each number in the fewest digits that read back as the same, and `null` for a gap.
fn write_numbers(value: &BaseValue, separator: &str, out: &mut String) {
    for (index, number) in numbers(value).enumerate() {
        out.push_str(if index > 0 { separator } else { "" });
        let _ = match number {
            Some(number) => write!(out, "{number:?}"),
            None => write!(out, "null"),
        };
    }
}

fn numbers(value: &BaseValue) -> impl Iterator<Item = Option<f64>> {
    let (one, list) = match value {
        BaseValue::Number(number) => (Some(Some(*number)), &[][..]),
        BaseValue::List(list) => (None, &list[..]),
    };
    one.into_iter().chain(list.iter().copied())
}
