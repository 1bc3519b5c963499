//! Faults in the definitions that no value uses.

use std::collections::BTreeSet;

use uom_xsd_runtime::{UnitError, UnitErrorKind};

use super::Spellings;
use crate::error::Error;
use crate::validate::Validator;

impl Spellings<'_> {
    /// Notes where the definition that has just ended is.
    pub fn note_definition(&mut self, id: &str, validator: &Validator<'_>) {
        (self.defined).push((id.into(), validator.element_position(), validator.path()));
    }

    /// Warns of each fault once, unless it is already the problem of a value. What lies in other
    /// documents is not looked at.
    pub(super) fn warn_of_unused_faults(&mut self) {
        if self.defined.is_empty() {
            return;
        }
        let used = self.retired.iter().chain(&self.entries);
        let problems = used
            .filter(|entry| entry.uses > 0)
            .filter_map(|entry| entry.problem());
        let mut told: BTreeSet<_> = problems.map(|problem| cause(&problem)).collect();
        let scope = self.scope.offline();
        for (id, position, path) in std::mem::take(&mut self.defined) {
            let unit = scope.resolve(&format!("#{id}"), None, None);
            scope.take_warnings();
            let is_fault = |problem: &UnitError| match problem.kind() {
                UnitErrorKind::InvalidDefinition
                | UnitErrorKind::Cycle
                | UnitErrorKind::Duplicate
                | UnitErrorKind::Dangling => told.insert(cause(problem)),
                _ => false,
            };
            if let Some(problem) = unit.problem().filter(is_fault) {
                self.warn(|| Error::from(problem).at(position).with_path(&path));
            }
        }
    }
}

/// The words of a problem, whichever unit it is met through and wherever a cycle is entered.
fn cause(problem: &UnitError) -> BTreeSet<String> {
    let cause = problem.message().rsplit("; ").next().unwrap_or_default();
    cause.split([' ', '(', ')']).map(str::to_owned).collect()
}
