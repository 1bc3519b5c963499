//! Reads a draft back, to see whether it is valid and means what the value means.

use uom_xsd_runtime::{Scope, Unit};

use crate::error::{Error, ErrorKind, Result};
use crate::units::{Definitions, UnitReader};
use crate::validate::Event;

pub(super) struct Review {
    /// The first breach of the schema.
    pub error: Option<Error>,
    /// The measures that read back with another unit.
    pub misread: Vec<Misread>,
    pub definitions: Definitions,
}

pub(super) struct Misread {
    /// The number of its element.
    pub element: usize,
    /// The unit that it reads back with.
    pub unit: Unit,
    /// What to say if another draft does not mend it.
    pub error: Error,
}

/// `expected` lists, in document order, the elements to look at and the unit that each must have.
pub(super) fn review(
    mut reader: UnitReader<'_>,
    expected: &[(usize, Unit)],
    scope: &Scope,
) -> Result<Review> {
    let (mut error, mut misread) = (None, Vec::new());
    let (mut count, mut expected, mut open) = (0, expected.iter().peekable(), Vec::new());
    loop {
        let event = match reader.next() {
            Ok(Event::Eof) => {
                return Ok(Review {
                    error,
                    misread,
                    definitions: reader.into_definitions(),
                });
            }
            Ok(event) => event,
            // The definitions further down are still wanted.
            Err(invalid) if invalid.kind() == ErrorKind::Invalid => {
                error.get_or_insert(invalid);
                continue;
            }
            Err(other) => return Err(other),
        };
        if matches!(event, Event::Start | Event::Leaf) {
            count += 1;
            open.push(expected.next_if(|(number, _)| *number <= count));
        }
        if matches!(event, Event::Leaf | Event::End)
            && let Some(Some((element, meant))) = open.pop()
        {
            let unit = reader
                .measure()
                .map(|measure| measure.unit().clone())
                .unwrap_or_default();
            if !reads_as(&unit, meant, scope) {
                let found = if unit.spelling().is_some() {
                    unit.to_string()
                } else {
                    "no unit".to_owned()
                };
                let error = Error::new(
                    ErrorKind::Unit,
                    format!("a value in {meant} would be read back in {found}"),
                );
                let help = "give this element, or its context, a unit that the document can name"
                    .to_owned();
                misread.push(Misread {
                    element: *element,
                    unit,
                    error: reader.validator().locate(error.with_help(help)),
                });
            }
        }
    }
}

fn reads_as(unit: &Unit, meant: &Unit, scope: &Scope) -> bool {
    // The dictionary behind a reference is the reader's, and is not at hand here.
    let is_same_reference = || !unit.is_resolved() && scope.keeps_meaning(meant, None);
    unit.same_meaning(meant)
        || unit.spelling() == meant.spelling() && (!meant.is_resolved() || is_same_reference())
}
