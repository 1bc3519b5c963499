//! What unit references mean in one document.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::definition::Definition;
use super::dictionary::Dictionary;
use super::options::UnitOptions;
use super::syntax::Reference;
use super::walk::{Found, Place, Walk};
use crate::dimension::Dimension;
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::unit::{Origin, State, Unit, UnitData};
use crate::vocabulary::Vocabulary;

/// Opens the documents that references lead into.
pub trait Loader: Send + Sync {
    /// The definitions at `location`: an absolute URI, or a path relative to the main document's
    /// folder. It has no fragment, and may have percent-escapes.
    fn load(&self, location: &str) -> Result<Arc<Dictionary>, UnitError>;
}

/// One document's definitions, with the caller's options.
pub struct Scope {
    pub(super) options: UnitOptions,
    pub(super) definitions: Dictionary,
    pub(super) is_lenient: bool,
    loader: Option<Arc<dyn Loader>>,
    memory: Mutex<Memory>,
}

/// Each document is loaded, and each resolver asked, once.
#[derive(Default)]
struct Memory {
    documents: HashMap<String, Result<Dictionary, UnitError>>,
    answers: HashMap<String, Result<Option<Arc<Definition>>, UnitError>>,
    warnings: Vec<UnitError>,
}

impl Scope {
    /// A scope with no definitions, that opens no other document.
    pub fn new(options: &UnitOptions) -> Self {
        Self {
            options: options.clone(),
            definitions: Dictionary::new(),
            is_lenient: false,
            loader: None,
            memory: Mutex::default(),
        }
    }

    /// Reads `#m` as the symbol `m` where nothing has that id, with a warning.
    #[must_use]
    pub fn lenient(self, is_lenient: bool) -> Self {
        Self { is_lenient, ..self }
    }

    /// Opens other documents through `loader`.
    #[must_use]
    pub fn with_loader(self, loader: Arc<dyn Loader>) -> Self {
        Self {
            loader: Some(loader),
            ..self
        }
    }

    /// Replaces the document's definitions.
    #[must_use]
    pub fn with_definitions(self, definitions: Dictionary) -> Self {
        Self {
            definitions,
            ..self
        }
    }

    /// Adds one of the document's definitions.
    pub fn define(&mut self, definition: Definition) {
        self.definitions.insert(definition);
    }

    /// The document's definitions so far.
    pub fn definitions(&self) -> &Dictionary {
        &self.definitions
    }

    /// The unit that `spelling` names in a field of that vocabulary (`None` assumes UCUM) and
    /// dimension. It may be unresolved. Nothing is cached: keep the unit for each spelling.
    pub fn resolve(
        &self,
        spelling: &str,
        field: Option<Vocabulary>,
        expected: Option<Dimension>,
    ) -> Unit {
        let mut walk = Walk::new(self, field);
        let found = walk.follow(spelling, Place::Main, expected);
        let is_external = matches!(
            Reference::parse(spelling.trim()),
            Reference::Remote(..) | Reference::Identifier(_)
        );
        let origin = if self.options.0.aliases.contains_key(spelling.trim()) {
            Origin::Symbol
        } else if is_external && walk.local.is_empty() {
            Origin::External
        } else if walk.local.is_empty() {
            Origin::Symbol
        } else {
            Origin::Local(walk.local)
        };
        let unit = self.unit(spelling, found, origin);
        match expected {
            Some(expected) => unit.held_to(expected),
            None => unit,
        }
    }

    /// A scope in which only this document's definitions, the aliases and the registered
    /// dictionaries count: it opens no file and asks no resolver.
    #[must_use]
    pub fn offline(&self) -> Self {
        let mut options = self.options.clone();
        Arc::make_mut(&mut options.0).resolvers.clear();
        Self::new(&options)
            .lenient(self.is_lenient)
            .with_definitions(self.definitions.clone())
    }

    /// The unit of a value that has none. It knows the null values.
    pub fn missing(&self) -> Unit {
        Unit::missing().with_null_values(self.options.null_values())
    }

    /// An unresolved unit that knows the null values.
    pub fn unresolved(&self, spelling: &str, problem: UnitError) -> Unit {
        self.unit(spelling, Err(problem), Origin::Symbol)
    }

    /// Whether `unit` can be written as it is spelt, in this document and a field of that vocabulary.
    pub fn keeps_meaning<D>(&self, unit: &Unit<D>, field: Option<Vocabulary>) -> bool {
        let Some(spelling) = unit.spelling().filter(|_| unit.is_resolved()) else {
            return true;
        };
        let is_defined_alike = |definition: &Arc<Definition>| {
            self.definitions
                .by_id(definition.id())
                .is_some_and(|here| here.as_ref() == Ok(definition))
        };
        match &unit.data().origin {
            Origin::External => true,
            Origin::Local(passed) if passed.iter().all(is_defined_alike) => {
                // A definition may lead on to a symbol, which this field reads in its own way.
                let here = self.resolve(spelling, field, None);
                !here.is_resolved() || here.same_meaning(unit)
            }
            _ => self.resolve(spelling, field, None).same_meaning(unit),
        }
    }

    /// The warnings since the last call, each once.
    pub fn take_warnings(&self) -> Vec<UnitError> {
        std::mem::take(&mut self.memory().warnings)
    }

    /// The unit of `dictionary` with this symbol, annotation or id, or with this `#id`.
    pub(super) fn entry(&self, dictionary: &Dictionary, name: &str) -> Unit {
        let definition = match Reference::parse(name) {
            Reference::Local(id) => dictionary.by_id(&id),
            _ => dictionary
                .by_symbol(name)
                .or_else(|| dictionary.by_identifier(name)),
        };
        let absent = || {
            let message = format!("{} is not in the dictionary", Quoted(name));
            Err(UnitError::new(UnitErrorKind::Unknown, message).with_help("give a symbol or an id"))
        };
        let follow = |definition| {
            Walk::new(self, None).definition(definition, Place::Dictionary(dictionary, ""))
        };
        self.unit(
            name,
            definition.unwrap_or_else(absent).and_then(follow),
            Origin::Symbol,
        )
    }

    fn unit(&self, spelling: &str, found: Result<Found, UnitError>, origin: Origin) -> Unit {
        let data = match found {
            Ok(Found {
                meaning,
                symbol,
                definition,
            }) => UnitData {
                label: Some(
                    definition
                        .as_ref()
                        .map_or(symbol, ToString::to_string)
                        .into(),
                ),
                definition,
                ..UnitData::spelt(spelling, State::Resolved(meaning))
            },
            Err(problem) => UnitData::spelt(spelling, State::Unresolved(naming(spelling, problem))),
        };
        Unit::from_data(UnitData {
            origin,
            null_values: self.options.null_values().to_vec(),
            ..data
        })
    }

    pub(super) fn warn(&self, warning: UnitError) {
        let warnings = &mut self.memory().warnings;
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    pub(super) fn load(&self, location: &str) -> Result<Dictionary, UnitError> {
        if let Some(loaded) = self.memory().documents.get(location) {
            return loaded.clone();
        }
        let loaded = match &self.loader {
            Some(loader) => loader.load(location).map(Arc::unwrap_or_clone),
            None => {
                let message = format!("the document {} is not at hand", Quoted(location));
                let error = UnitError::new(UnitErrorKind::Unavailable, message);
                Err(error.with_help("register it as a dictionary (`--dictionary URI=FILE`)"))
            }
        };
        self.memory()
            .documents
            .insert(location.to_owned(), loaded.clone());
        loaded
    }

    pub(super) fn ask_resolvers(
        &self,
        reference: &str,
    ) -> Result<Option<Arc<Definition>>, UnitError> {
        let resolvers = &self.options.0.resolvers;
        if resolvers.is_empty() {
            return Ok(None);
        }
        if let Some(answer) = self.memory().answers.get(reference) {
            return answer.clone();
        }
        let answer = resolvers
            .iter()
            .find_map(|resolver| resolver.resolve(reference).transpose());
        let answer = answer
            .transpose()
            .map(|definition| definition.map(Arc::new));
        self.memory()
            .answers
            .insert(reference.to_owned(), answer.clone());
        answer
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// `problem`, made to name the spelling that has it.
fn naming(spelling: &str, problem: UnitError) -> UnitError {
    let spelling = Quoted(spelling.trim()).to_string();
    if problem.kind() == UnitErrorKind::Missing || problem.message().contains(&spelling) {
        return problem;
    }
    problem.after(format_args!("{spelling} does not resolve; "))
}
