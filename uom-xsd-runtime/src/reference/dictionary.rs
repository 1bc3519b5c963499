//! The definitions of one document.

use std::collections::HashMap;
use std::sync::Arc;

use super::definition::Definition;
use super::options::UnitOptions;
use super::scope::Scope;
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::unit::Unit;

/// Definitions of units, found by id or by symbol. It is cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Dictionary(Arc<Entries>);

#[derive(Clone, Debug, Default)]
struct Entries {
    definitions: Vec<Arc<Definition>>,
    ids: Index,
    symbols: Index,
    annotations: Index,
    identifiers: Index,
}

/// The position of the first definition with each key, and whether it has a rival.
#[derive(Clone, Debug, Default)]
struct Index(HashMap<String, (usize, bool)>);

impl Index {
    fn add(&mut self, key: Option<&str>, position: usize) {
        if let Some(key) = key {
            let entry = self.0.entry(key.to_owned());
            entry
                .and_modify(|(_, rival)| *rival = true)
                .or_insert((position, false));
        }
    }
}

/// Nothing if there is no such definition, and an error if there are several.
pub(super) type Lookup = Option<Result<Arc<Definition>, UnitError>>;

impl Dictionary {
    /// An empty dictionary.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a definition. If another has its id, referring to that id is a problem.
    pub fn insert(&mut self, definition: Definition) {
        let entries = Arc::make_mut(&mut self.0);
        let position = entries.definitions.len();
        entries.ids.add(Some(definition.id()), position);
        entries.symbols.add(definition.symbol(), position);
        entries.annotations.add(definition.annotation(), position);
        for identifier in definition.identifiers() {
            entries.identifiers.add(Some(identifier), position);
        }
        entries.definitions.push(Arc::new(definition));
    }

    /// The unit with this catalog symbol, annotation or id; or, for `#id`, with that id.
    ///
    /// Fails if the unit does not resolve within this dictionary and what is built in.
    /// [`UnitOptions::resolve`] can follow references into other dictionaries.
    pub fn unit(&self, name: &str) -> Result<Unit, UnitError> {
        let unit = Scope::new(&UnitOptions::new()).entry(self, name);
        unit.problem().map_or(Ok(unit), Err)
    }

    /// The first definition with this id.
    pub fn definition(&self, id: &str) -> Option<&Definition> {
        let &(position, _) = self.0.ids.0.get(id)?;
        Some(&self.0.definitions[position])
    }

    /// The definitions, in the order in which they were added.
    pub fn definitions(&self) -> impl ExactSizeIterator<Item = &Definition> {
        self.0.definitions.iter().map(|definition| &**definition)
    }

    /// How many definitions there are.
    pub fn len(&self) -> usize {
        self.0.definitions.len()
    }

    /// Whether there are no definitions.
    pub fn is_empty(&self) -> bool {
        self.0.definitions.is_empty()
    }

    pub(super) fn by_id(&self, id: &str) -> Lookup {
        self.find(&self.0.ids, "id", id)
    }

    pub(super) fn by_identifier(&self, uri: &str) -> Lookup {
        self.find(&self.0.identifiers, "identifier", uri)
    }

    /// The definition for a symbol, when the dictionary serves as a list of symbols.
    pub(super) fn by_symbol(&self, symbol: &str) -> Lookup {
        let found = [
            self.find(&self.0.symbols, "symbol", symbol),
            self.find(&self.0.annotations, "annotation", symbol),
            self.by_id(symbol),
        ];
        // Where several share a symbol, an annotation or id may still tell one of them.
        let mut found = found.into_iter().flatten();
        let first = found.next()?;
        Some(first.or_else(|rivalry| found.find(Result::is_ok).unwrap_or(Err(rivalry))))
    }

    fn find(&self, index: &Index, what: &str, key: &str) -> Lookup {
        let &(position, has_rival) = index.0.get(key)?;
        if !has_rival {
            return Some(Ok(self.0.definitions[position].clone()));
        }
        let message = format!("two definitions have the {what} {}", Quoted(key));
        Some(Err(
            UnitError::new(UnitErrorKind::Duplicate, message).with_help("remove or rename one")
        ))
    }
}

impl PartialEq for Dictionary {
    fn eq(&self, other: &Self) -> bool {
        self.0.definitions == other.0.definitions
    }
}

impl Extend<Definition> for Dictionary {
    fn extend<I: IntoIterator<Item = Definition>>(&mut self, definitions: I) {
        definitions
            .into_iter()
            .for_each(|definition| self.insert(definition));
    }
}

impl FromIterator<Definition> for Dictionary {
    fn from_iter<I: IntoIterator<Item = Definition>>(definitions: I) -> Self {
        let mut dictionary = Self::new();
        dictionary.extend(definitions);
        dictionary
    }
}
