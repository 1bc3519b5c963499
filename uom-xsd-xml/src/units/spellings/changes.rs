//! What a definition does to the units that were resolved before it came.

use uom_xsd_runtime::{Definition, Unit, UnitErrorKind};

use super::{Slot, Spellings};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::units::Definitions;
use crate::validate::Validator;

impl Spellings<'_> {
    /// Adds one of the document's definitions.
    pub fn define(&mut self, definition: Definition, validator: &Validator<'_>) {
        if self.is_second_pass {
            return;
        }
        let id = definition.id();
        let named = [id, &format!("#{id}")].map(|spelling| self.by_spelling.get(spelling));
        let named: Vec<Slot> = named.into_iter().flatten().flatten().copied().collect();
        self.scope.define(definition);
        self.age += 1;
        self.has_changed |= self.has_forgotten || !named.is_empty();
        named.into_iter().for_each(|slot| self.refresh(slot));
        if self.has_forgotten && self.is_streaming {
            let message = "too many distinct units come before this definition to tell whether it changes one";
            let error = Error::new(ErrorKind::Limit, message)
                .with_help("move the definitions to the top".to_owned());
            self.failure = Some(validator.locate(error));
        }
    }

    /// At the end of the document: brings every entry up to date.
    pub fn settle(&mut self) -> Result<()> {
        self.refresh_all();
        self.failure.take().map_or(Ok(()), Err)
    }

    pub fn into_definitions(self) -> Definitions {
        Definitions {
            dictionary: self.scope.definitions().clone(),
            late: Default::default(),
            documents: Some(self.documents),
        }
    }

    /// Resolves an entry again if definitions have come since.
    pub(super) fn refresh(&mut self, slot: Slot) {
        let old = &self.entries[slot.0 as usize];
        if old.age == self.age {
            return;
        }
        let new = self.resolve(old.spelling.clone(), old.site);
        let keeps_meaning = new.unit.same_meaning(&old.unit);
        self.has_changed |= !keeps_meaning
            || new.unit.definition() != old.unit.definition()
            || new.unit.problem() != old.unit.problem();
        let entry = &mut self.entries[slot.0 as usize];
        let mut old = std::mem::replace(entry, new);
        if keeps_meaning || !self.is_streaming {
            (entry.uses, entry.first) = (old.uses, old.first.take());
        } else if old.is_resolved {
            let spelling = quoted(old.spelling.as_deref().unwrap_or_default());
            let message = format!(
                "a later definition changes the meaning of {spelling}, which has already been used"
            );
            let help = "move the definitions to the top, or read the document whole";
            let error = Error::new(ErrorKind::Unit, message).with_help(help.to_owned());
            self.failure = Some(old.locate(error));
        } else {
            self.retire(old);
        }
    }

    pub(super) fn refresh_all(&mut self) {
        (0..self.entries.len() as u32).for_each(|index| self.refresh(Slot(index)));
    }

    /// While streaming, says that the definition of an unresolved unit may be still to come.
    pub(super) fn foresee(&self, spelling: &str, unit: Unit) -> Unit {
        let Some(problem) = unit.problem().filter(|_| self.is_streaming) else {
            return unit;
        };
        let later = "if it is defined further down, `records` has not read that yet: move the \
                     definitions to the top, or read the document whole";
        let problem = match (problem.kind(), problem.help()) {
            (UnitErrorKind::Dangling | UnitErrorKind::Unknown | UnitErrorKind::Ambiguous, help) => {
                let help = help.map_or(later.to_owned(), |help| format!("{help}; {later}"));
                problem.with_help(help)
            }
            _ => return unit,
        };
        self.scope.unresolved(spelling, problem)
    }
}
