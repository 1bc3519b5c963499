//! The stored form of a unit's problem.

use serde::{Deserialize, Serialize};

use crate::error::{UnitError, UnitErrorKind};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredProblem {
    #[serde(with = "Kinds")]
    kind: UnitErrorKind,
    message: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    help: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "UnitErrorKind", rename_all = "snake_case")]
enum Kinds {
    Missing,
    Ambiguous,
    Dangling,
    Unavailable,
    Cycle,
    Duplicate,
    InvalidDefinition,
    Limit,
    WrongDimension,
    Approximate,
    NotAScale,
    Null,
    InvalidValue,
    /// Also any kind that a later version adds.
    #[serde(other)]
    Unknown,
}

impl From<&UnitError> for StoredProblem {
    fn from(error: &UnitError) -> Self {
        let (message, help) = (error.message().to_owned(), error.help().map(str::to_owned));
        Self {
            kind: error.kind(),
            message,
            help,
        }
    }
}

impl From<StoredProblem> for UnitError {
    fn from(stored: StoredProblem) -> Self {
        let error = Self::new(stored.kind, stored.message);
        stored.help.into_iter().fold(error, Self::with_help)
    }
}
