//! The caller's choices about units.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::definition::Definition;
use super::dictionary::Dictionary;
use super::scope::Scope;
use super::syntax;
use crate::error::UnitError;
use crate::unit::Unit;
use crate::vocabulary::Vocabulary;

/// Chains are followed recursively, and this many steps fit any thread's stack.
const LONGEST_CHAIN: usize = 128;

/// A source of definitions that is not a file, such as a service. A closure is one too.
pub trait UnitResolver: Send + Sync {
    /// The definition that `reference` names, or `None` if this resolver does not know it.
    ///
    /// The reference is `document#id`, or a URI with no fragment. References inside the answer
    /// are resolved against that document.
    fn resolve(&self, reference: &str) -> Result<Option<Definition>, UnitError>;
}

impl<F: Fn(&str) -> Result<Option<Definition>, UnitError> + Send + Sync> UnitResolver for F {
    fn resolve(&self, reference: &str) -> Result<Option<Definition>, UnitError> {
        self(reference)
    }
}

/// How unit references are resolved. It is cheap to clone.
///
/// ```
/// use uom_xsd_runtime::{UnitOptions, Vocabulary, units::KILOMETRE_PER_HOUR};
///
/// let options = UnitOptions::new()
///     .vocabularies([Vocabulary::Ucum, Vocabulary::Aixm])
///     .alias("kmph", "km/h")
///     .null_value(-999.25);
/// assert_eq!(options.resolve("kmph")?, KILOMETRE_PER_HOUR);
/// assert_eq!(options.resolve("KM_H")?, KILOMETRE_PER_HOUR);
/// # Ok::<(), uom_xsd_runtime::UnitError>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct UnitOptions(pub(super) Arc<Settings>);

#[derive(Clone, Default)]
pub(super) struct Settings {
    pub vocabularies: Vec<Vocabulary>,
    pub symbol_lists: Vec<Dictionary>,
    pub documents: BTreeMap<String, Dictionary>,
    pub aliases: BTreeMap<String, String>,
    pub null_values: Vec<f64>,
    pub resolvers: Vec<Arc<dyn UnitResolver>>,
    require_units: bool,
    chain_limit: Option<usize>,
}

impl UnitOptions {
    /// The defaults: only what is built in, and what the document defines.
    pub fn new() -> Self {
        Self::default()
    }

    /// Replaces UCUM with these vocabularies, tried in order. Fields of WITSML's and AIXM's own
    /// types keep theirs.
    pub fn vocabularies(self, vocabularies: impl IntoIterator<Item = Vocabulary>) -> Self {
        self.set(|settings| settings.vocabularies = vocabularies.into_iter().collect())
    }

    /// Registers a dictionary as a list of symbols. It wins over the built-in vocabularies, and
    /// over dictionaries registered later.
    pub fn dictionary(self, dictionary: impl Into<Arc<Dictionary>>) -> Self {
        let dictionary = Arc::unwrap_or_clone(dictionary.into());
        self.set(|settings| settings.symbol_lists.push(dictionary))
    }

    /// Registers a dictionary as the document that `uri#id` refers into.
    pub fn dictionary_at(
        self,
        uri: impl AsRef<str>,
        dictionary: impl Into<Arc<Dictionary>>,
    ) -> Self {
        let location = syntax::join("", uri.as_ref().trim_end_matches('#'));
        let dictionary = Arc::unwrap_or_clone(dictionary.into());
        self.set(|settings| settings.documents.extend([(location, dictionary)]))
    }

    /// Reads `spelling` as if it were `reference`, which may have any form.
    pub fn alias(self, spelling: impl Into<String>, reference: impl Into<String>) -> Self {
        self.set(|settings| {
            settings
                .aliases
                .extend([(spelling.into(), reference.into())])
        })
    }

    /// Adds a number that stands for "no value", such as -999.25. It is never converted.
    pub fn null_value(self, number: f64) -> Self {
        self.set(|settings| settings.null_values.push(number))
    }

    /// Adds a resolver. Resolvers are asked in order, after the registered dictionaries and
    /// before any file is opened.
    pub fn resolver(self, resolver: impl UnitResolver + 'static) -> Self {
        self.set(|settings| settings.resolvers.push(Arc::new(resolver)))
    }

    /// Makes a unit that does not resolve fail the read.
    pub fn require_units(self, require: bool) -> Self {
        self.set(|settings| settings.require_units = require)
    }

    /// Sets how many definitions a chain of references may pass through: 64 by default, and at
    /// most 128.
    #[doc(hidden)]
    pub fn chain_limit(self, definitions: usize) -> Self {
        self.set(|settings| settings.chain_limit = Some(definitions))
    }

    /// The unit that a reference of any form names outside any document.
    /// A symbol is UCUM's unless vocabularies are chosen.
    pub fn resolve(&self, reference: &str) -> Result<Unit, UnitError> {
        let unit = Scope::new(self).resolve(reference, None, None);
        unit.problem().map_or(Ok(unit), Err)
    }

    /// Whether a unit that does not resolve fails the read.
    #[doc(hidden)]
    pub fn requires_units(&self) -> bool {
        self.0.require_units
    }

    /// The numbers that stand for "no value".
    #[doc(hidden)]
    pub fn null_values(&self) -> &[f64] {
        &self.0.null_values
    }

    pub(super) fn longest_chain(&self) -> usize {
        self.0.chain_limit.unwrap_or(64).min(LONGEST_CHAIN)
    }

    fn set(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }
}

impl fmt::Debug for UnitOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UnitOptions")
            .field("vocabularies", &self.0.vocabularies)
            .field("dictionaries", &self.0.symbol_lists.len())
            .field("dictionaries_at", &self.0.documents.keys())
            .field("aliases", &self.0.aliases)
            .field("null_values", &self.0.null_values)
            .field("require_units", &self.0.require_units)
            .finish_non_exhaustive()
    }
}
