//! The streaming validator: tokens in, typed events out.
//!
//! [`Validator::next`] checks a document against a [`Schema`] one element at a time. After an
//! [`ErrorKind::Invalid`](crate::error::ErrorKind::Invalid) error it may be called again: the
//! offending leaf gives no event, and the `Start` and `End` events stay balanced.

mod attributes;
mod children;
mod content;
mod element;
mod explain;
mod identity;
mod keys;
mod leaf;
mod name;
mod recent;
mod schema;
mod stored;
mod validator;
mod values;
mod xsi;

pub use schema::Schema;
pub use validator::Validator;

use crate::grammar::{ElementId, TypeId};

/// The choices of one validation.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Skip undeclared elements and attributes, accept children out of order, and leave out
    /// optional values that are invalid, each with a warning.
    pub lenient: bool,
    /// Parse the numbers of every numeric value, for [`Validator::value`].
    pub want_numbers: bool,
    /// If not empty, the only roots allowed. They may be local declarations.
    pub roots: Vec<ElementId>,
}

/// What the validator has just read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The start of an element that may have children.
    Start,
    /// A whole element with simple content, empty content or `xsi:nil`. No `End` follows.
    Leaf,
    /// Text in mixed or undeclared content.
    Text,
    /// The end of an element that began with `Start`.
    End,
    /// The end of the document.
    Eof,
}

/// What the schema makes of the current element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Matched {
    /// Its declaration.
    pub declaration: Option<ElementId>,
    /// Its actual type; `None` if it is undeclared or skipped.
    pub ty: Option<TypeId>,
    /// Whether it has an `xsi:type`.
    pub xsi_type: bool,
    /// Whether it has `xsi:nil="true"`.
    pub nil: bool,
    /// Its particle, as an index into [`Grammar::leaves`](crate::grammar::Grammar::leaves) of the
    /// parent's actual type.
    pub leaf: Option<u32>,
    /// At `Start`: whether an error has been given for one of its attributes.
    pub is_invalid: bool,
}

/// An attribute of the current element.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attribute<'v> {
    /// Its place among the attributes of the element's type; `None` if a wildcard took it.
    pub slot: Option<u32>,
    /// Its namespace URI; empty for none.
    pub namespace: &'v str,
    /// Its prefix as written; empty if it has none or was not written.
    pub prefix: &'v str,
    /// Its local name.
    pub local: &'v str,
    /// Its normalised value.
    pub value: &'v str,
    /// The type, never a union, that accepted the value; `None` if it was not validated.
    pub member: Option<TypeId>,
    /// Whether the schema supplied it.
    pub defaulted: bool,
}
