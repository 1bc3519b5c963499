//! What a reference's meaning depends on, besides its spelling and the document.

use uom_xsd_runtime::{Dimension, Scope, Unit, Vocabulary};

use crate::grammar::{Exponents, UnitRule};

/// Whose symbols a reference is written in.
#[derive(Clone, Copy)]
pub enum Symbols<'a> {
    /// Those that the schema picks.
    Declared(&'a UnitRule),
    /// Those of an undeclared element's namespace.
    Undeclared(Option<Vocabulary>),
}

/// Where a reference is used.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub symbols: Symbols<'a>,
    /// The dimension that the value must have.
    pub dimension: Option<&'a Exponents>,
}

impl Site<'_> {
    /// Tells sites apart by where they stand in the grammar, with no look at their contents.
    #[inline]
    pub fn identity(&self) -> [usize; 2] {
        let symbols = match self.symbols {
            Symbols::Declared(rule) => std::ptr::from_ref(rule).addr(),
            Symbols::Undeclared(vocabulary) => vocabulary.map_or(0, |known| known as usize + 1),
        };
        let dimension = self.dimension.map(std::ptr::from_ref);
        [symbols, dimension.map_or(0, <*const _>::addr)]
    }

    /// Whether a spelling is sure to mean the same at both.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.dimension == other.dimension
            && match (self.symbols, other.symbols) {
                (Symbols::Declared(ours), Symbols::Declared(theirs)) => {
                    ours.vocabulary == theirs.vocabulary
                }
                (Symbols::Undeclared(ours), Symbols::Undeclared(theirs)) => ours == theirs,
                _ => false,
            }
    }

    pub fn resolve(&self, scope: &Scope, spelling: &str) -> Unit {
        let dimension = self
            .dimension
            .map(|exponents| Dimension::from_exponents(exponents));
        let resolve = |vocabulary| scope.resolve(spelling, vocabulary, dimension);
        match self.symbols {
            Symbols::Declared(rule) => rule.first_resolved(resolve),
            Symbols::Undeclared(vocabulary) => resolve(vocabulary),
        }
    }
}
