//! Identity constraints, with their XPath expressions parsed.

use super::{ConstraintId, NameId, NamespaceId};

/// A `unique`, `key` or `keyref`.
#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    /// Its name, for messages.
    pub name: NameId,
    /// What it demands.
    pub kind: ConstraintKind,
    /// The alternatives of the selector.
    pub selector: Vec<NodePath>,
    /// The alternatives of each field.
    pub fields: Vec<Vec<NodePath>>,
}

/// What an identity constraint demands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ConstraintKind {
    /// No two values are equal.
    Unique,
    /// No two values are equal, and none is missing.
    Key,
    /// Each value is one of another constraint.
    KeyRef(ConstraintId),
}

/// One alternative of a selector or field. `.` steps are left out.
#[derive(Clone, Debug, PartialEq)]
pub struct NodePath {
    /// Whether it starts with `.//`.
    pub descendants: bool,
    /// The child steps.
    pub steps: Vec<NameTest>,
    /// The closing attribute step of a field.
    pub attribute: Option<NameTest>,
}

/// The names that a step matches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NameTest {
    /// `*`
    Any,
    /// `prefix:*`
    Namespace(NamespaceId),
    /// One name.
    Name(NameId),
}
