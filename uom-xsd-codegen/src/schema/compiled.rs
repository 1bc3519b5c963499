//! What the later stages know of a schema: its grammar, and notes on where each part came from.

use std::collections::BTreeMap;
use std::path::PathBuf;

use uom_xsd_xml::grammar::{Grammar, NameId, NamespaceId, TypeId};

use crate::{Diagnostic, Severity};

/// A checked schema set.
#[derive(Clone, Debug, Default)]
pub struct Compiled {
    /// The tables that the validator walks.
    pub grammar: Grammar,
    /// Every schema document, in the order of loading.
    pub documents: Vec<SourceDocument>,
    /// Every file that was read, catalogs too: a change to one calls for a rebuild.
    pub files_read: Vec<PathBuf>,
    /// One for each of the grammar's elements.
    pub elements: Vec<Note>,
    /// One for each of the grammar's types.
    pub types: Vec<Note>,
    /// One for each of the grammar's groups.
    pub groups: Vec<Note>,
    /// For each complex type, one for each of its attributes.
    pub attributes: BTreeMap<TypeId, Vec<Note>>,
    /// The documentation of enumerated values, by type and value.
    pub value_docs: BTreeMap<TypeId, BTreeMap<String, String>>,
}

impl Compiled {
    /// A diagnostic that points at a place, if there is one.
    pub fn diagnostic(
        &self,
        place: impl Into<Option<Place>>,
        severity: Severity,
        message: impl Into<String>,
    ) -> Diagnostic {
        let diagnostic = Diagnostic::new(severity, message);
        let Some(place) = place.into() else {
            return diagnostic;
        };
        let document = &self.documents[place.document as usize];
        diagnostic
            .in_file(&document.path)
            .at(&document.text, place.offset as usize)
    }
}

/// One schema document.
#[derive(Clone, Debug)]
pub struct SourceDocument {
    /// Its path, or a label for a built-in schema.
    pub path: PathBuf,
    /// Its decoded text.
    pub text: String,
    /// The namespace of its components.
    pub namespace: NamespaceId,
    /// How it came to be loaded.
    pub reach: Reach,
}

/// How a schema document came to be loaded, from the most direct.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// The user named it.
    Entry,
    /// An entry includes or redefines it, at any depth.
    Included,
    /// It is imported.
    Imported,
    /// It is one of ours.
    BuiltIn,
}

/// A place in a schema document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// An index into [`Compiled::documents`].
    pub document: u32,
    /// The byte offset in its text.
    pub offset: u32,
}

/// Where a component came from.
#[derive(Clone, Debug, Default)]
pub struct Note {
    /// `None` for the types of XSD itself, and for groups that no schema spells out.
    pub place: Option<Place>,
    /// The text of its `xs:documentation`; empty if there is none.
    pub doc: String,
    /// For a named group, its name. For an anonymous type, the name of the nearest element,
    /// attribute or type around it. For a redefined type, the name it had.
    pub name: Option<NameId>,
}
