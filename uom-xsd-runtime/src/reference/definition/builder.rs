//! Making a definition.

use super::{Body, Definition, DisplayPart};
use crate::conversion::Conversion;
use crate::error::{UnitError, UnitErrorKind};
use crate::vocabulary::Vocabulary;

/// Each unit that leads to a definition reads and copies its texts, the description aside.
const MAX_TEXT_SIZE: usize = 8192;

/// Builds a [`Definition`]. Blank texts are ignored.
///
/// Say what the unit is with one of [`base`](Self::base), [`conversion`](Self::conversion),
/// [`term`](Self::term), [`points_to`](Self::points_to) and [`stands_for`](Self::stands_for).
#[derive(Clone, Debug)]
#[must_use]
pub struct DefinitionBuilder(pub(super) Definition);

fn filled(text: impl Into<String>) -> Option<String> {
    let text = text.into();
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

impl DefinitionBuilder {
    /// Adds a name.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.0.names.extend(filled(name));
        self
    }

    /// Adds an identifier.
    pub fn identifier(mut self, identifier: impl Into<String>) -> Self {
        self.0.identifiers.extend(filled(identifier));
        self
    }

    /// Adds a kind of quantity.
    pub fn quantity_kind(mut self, kind: impl Into<String>) -> Self {
        self.0.quantity_kinds.extend(filled(kind));
        self
    }

    /// Sets the catalog that the symbol is from.
    pub fn catalog(mut self, catalog: impl Into<String>) -> Self {
        self.0.catalog = filled(catalog);
        self
    }

    /// Sets the catalog symbol.
    pub fn symbol(mut self, symbol: impl Into<String>) -> Self {
        self.0.symbol = filled(symbol);
        self
    }

    /// Sets the authority.
    pub fn authority(mut self, authority: impl Into<String>) -> Self {
        self.0.authority = filled(authority);
        self
    }

    /// Sets the annotation.
    pub fn annotation(mut self, annotation: impl Into<String>) -> Self {
        self.0.annotation = filled(annotation);
        self
    }

    /// Sets the description.
    pub fn description(mut self, description: impl Into<String>) -> Self {
        self.0.description = filled(description);
        self
    }

    /// Sets the display form.
    pub fn display(mut self, parts: impl IntoIterator<Item = DisplayPart>) -> Self {
        self.0.display = parts.into_iter().collect();
        self
    }

    /// Says that the catalog symbol, and any symbol that the definition refers to, is of this
    /// vocabulary. A base unit is then what the vocabulary says that it is.
    pub fn vocabulary(mut self, vocabulary: Vocabulary) -> Self {
        self.0.vocabulary = Some(vocabulary);
        self
    }

    /// Makes it a base unit: a coherent SI unit if its symbol, identifier or name says so, and
    /// otherwise a class of its own.
    pub fn base(self) -> Self {
        self.body(Body::Base)
    }

    /// Makes it a unit whose values `conversion` turns into values of the unit `target` refers to.
    pub fn conversion(self, target: impl Into<String>, conversion: Conversion) -> Self {
        self.body(Body::Converted(target.into(), conversion))
    }

    /// Makes it a derived unit, and adds a factor.
    pub fn term(mut self, unit: impl Into<String>, exponent: i32) -> Self {
        let term = (unit.into(), exponent);
        match &mut self.0.body {
            Body::Derived(terms) => terms.push(term),
            other => *other = Body::Derived(vec![term]),
        }
        self
    }

    /// Makes it a skip reference.
    pub fn points_to(self, reference: impl Into<String>) -> Self {
        self.body(Body::Pointer(reference.into()))
    }

    /// Makes it a skip reference to a symbol.
    pub fn stands_for(self, symbol: impl Into<String>, vocabulary: Vocabulary) -> Self {
        self.body(Body::Symbol(symbol.into(), vocabulary))
    }

    /// Marks the conversion as rough.
    pub fn rough(mut self) -> Self {
        self.0.rough = true;
        self
    }

    /// Marks the unit as unknown. A conversion is then a best guess.
    pub fn unknown(mut self) -> Self {
        self.0.unknown = true;
        self
    }

    /// Marks the definition as faulty. Every unit that depends on it has this problem.
    pub fn problem(mut self, problem: UnitError) -> Self {
        self.0.problem.get_or_insert(problem);
        self
    }

    /// The definition.
    pub fn build(self) -> Definition {
        if self.0.text_size() <= MAX_TEXT_SIZE {
            return self.0;
        }
        let message = format!("its names, symbols and references exceed {MAX_TEXT_SIZE} bytes");
        self.problem(UnitError::new(UnitErrorKind::Limit, message).with_help("shorten them"))
            .0
    }

    fn body(mut self, body: Body) -> Self {
        self.0.body = body;
        self
    }
}
