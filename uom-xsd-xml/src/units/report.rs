//! What a read has to say besides its result.

use std::path::Path;

use crate::error::Error;

/// What was amiss in a document that could be read all the same.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub(super) warnings: Vec<Error>,
    pub(super) unresolved: Vec<UnresolvedUnit>,
}

/// A unit that is missing, unknown, dangling or of the wrong dimension.
#[derive(Clone, Debug, PartialEq)]
pub struct UnresolvedUnit {
    pub(super) spelling: Option<String>,
    pub(super) problem: Error,
    pub(super) uses: u64,
}

impl Report {
    /// What lenient mode let pass, and doubts about units that did resolve.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Each spelling that has no meaning, in the order of first use.
    pub fn unresolved(&self) -> &[UnresolvedUnit] {
        &self.unresolved
    }

    /// Whether there is nothing to tell.
    pub fn is_empty(&self) -> bool {
        self.warnings.is_empty() && self.unresolved.is_empty()
    }

    /// Names the file in each entry.
    #[doc(hidden)]
    #[must_use]
    pub fn in_file(mut self, file: &Path) -> Self {
        let problems = self.unresolved.iter_mut().map(|unit| &mut unit.problem);
        for error in self.warnings.iter_mut().chain(problems) {
            *error = error.clone().in_file(file);
        }
        self
    }
}

impl UnresolvedUnit {
    /// The reference as it is written; `None` if the unit is missing.
    pub fn spelling(&self) -> Option<&str> {
        self.spelling.as_deref()
    }

    /// What is wrong and what to do, at the first place where it is used.
    pub fn problem(&self) -> &Error {
        &self.problem
    }

    /// How many elements use it.
    pub fn uses(&self) -> u64 {
        self.uses
    }
}

impl std::fmt::Display for UnresolvedUnit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.problem.fmt(f)
    }
}
