//! Which units are needed and where, and the report of those that mean nothing.

use foldhash::HashMap;
use uom_xsd_runtime::Measure;

use super::{Entry, ROOM, Slot, Spellings};
use crate::error::{Error, Result};
use crate::grammar::MeasureForm;
use crate::limits::exceeded;
use crate::units::{Report, UnresolvedUnit, value};
use crate::validate::Validator;

impl<'a> Spellings<'a> {
    /// Notes a value in this unit. Code words and null values need none.
    #[inline]
    pub fn note_value(
        &mut self,
        slot: Slot,
        text: &str,
        form: MeasureForm,
        validator: &Validator<'_>,
    ) {
        if form == MeasureForm::Number && !self.has_nulls || self.needs_unit(slot, text, form) {
            self.note_use(slot, validator);
        }
    }

    fn needs_unit(&self, slot: Slot, text: &str, form: MeasureForm) -> bool {
        let is_null =
            |number| self.has_nulls && Measure::new(number, self.unit(slot, false)).is_null();
        value::numbers(text, form).any(|number| !is_null(number))
    }

    /// Notes that the current element needs this unit.
    #[inline]
    pub fn note_use(&mut self, slot: Slot, validator: &Validator<'_>) {
        let entry = &mut self.entries[slot.0 as usize];
        entry.uses += 1;
        if entry.uses == 1 || !entry.is_resolved {
            self.note_place(slot, validator);
        }
    }

    #[cold]
    fn note_place(&mut self, slot: Slot, validator: &Validator<'_>) {
        let entry = &mut self.entries[slot.0 as usize];
        if entry.first.is_none() {
            let (_, path) = entry
                .first
                .insert((validator.element_position(), validator.path()));
            self.size += path.len();
        }
        if self.is_streaming && self.context.options.requires_units() {
            let error = entry
                .problem()
                .map(|problem| validator.locate(problem.into()));
            self.failure = self.failure.take().or(error);
        }
    }

    pub fn warn(&mut self, warning: impl FnOnce() -> Error) {
        match self.warnings.len() < self.most_diagnostics {
            true => self.warnings.push(warning()),
            false => self.has_omitted = true,
        }
    }

    pub(super) fn retire(&mut self, entry: Entry<'a>) {
        if !entry.is_worth_reporting() {
            return;
        }
        if self.retired.len() > self.most_diagnostics || self.retired_size > ROOM {
            self.has_omitted = true;
            return;
        }
        self.retired_size += entry.spelling.as_deref().map_or(0, str::len);
        self.retired.push(entry);
    }

    pub fn report(mut self, mut warnings: Vec<Error>) -> Result<Report> {
        self.warn_of_unused_faults();
        let entries = self.retired.iter().chain(&self.entries);
        let mut entries: Vec<_> = entries.filter(|entry| entry.is_worth_reporting()).collect();
        entries.sort_by_key(|entry| entry.first.as_ref().map(|(position, _)| *position));
        let (mut unresolved, mut doubts) = (Vec::<UnresolvedUnit>::new(), self.warnings);
        let (mut listed, mut has_omitted) = (HashMap::default(), self.has_omitted);
        for entry in entries {
            for warning in &entry.warnings {
                if doubts
                    .iter()
                    .all(|doubt| doubt.message() != warning.message())
                {
                    has_omitted |= doubts.len() >= self.most_diagnostics;
                    doubts.extend((!has_omitted).then(|| entry.locate(warning.clone().into())));
                }
            }
            let Some(problem) = entry.problem() else {
                continue;
            };
            let problem = entry.locate(problem.into());
            if self.context.options.requires_units() {
                return Err(problem);
            }
            let spelling = entry.spelling.as_deref().ok();
            let index = *listed
                .entry((spelling, problem.message().to_owned()))
                .or_insert(unresolved.len());
            if let Some(known) = unresolved.get_mut(index) {
                known.uses += entry.uses;
            } else if index < self.most_diagnostics {
                unresolved.push(UnresolvedUnit {
                    spelling: spelling.map(str::to_owned),
                    problem,
                    uses: entry.uses,
                });
            } else {
                has_omitted = true;
            }
        }
        warnings.append(&mut doubts);
        warnings.sort_by_key(|warning| (warning.line(), warning.column()));
        if has_omitted {
            warnings.push(exceeded(
                "diagnostics",
                "further problems with units are not listed".to_owned(),
            ));
        }
        Ok(Report {
            warnings,
            unresolved,
        })
    }
}
