//! Following one reference to its meaning.

use std::collections::HashMap;
use std::sync::Arc;

use super::definition::{Body, Definition};
use super::dictionary::Dictionary;
use super::scope::Scope;
use super::si;
use super::syntax::{self, Reference};
use crate::dimension::Dimension;
use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::meaning::{Form, Meaning};
use crate::vocabulary::{self, Vocabulary, identifier};

/// A registered dictionary is warned of where it differs from a vocabulary by more than this.
const NOTABLE_DIFFERENCE: f64 = 1e-4;

/// The most references that one unit may depend on. Derived units branch, so the length of a
/// chain alone does not bound the work.
const MAX_REFERENCES: usize = 500;

/// Where a reference led.
#[derive(Clone)]
pub(super) struct Found {
    pub meaning: Meaning,
    /// The symbol to display, if there is no definition.
    pub symbol: String,
    /// The first definition on the way that does more than point onward.
    pub definition: Option<Arc<Definition>>,
}

/// The document that a reference stands in.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Main,
    /// A dictionary and its location, which is empty for a list of symbols.
    Dictionary(&'a Dictionary, &'a str),
    /// A resolver's document, of which only single definitions are at hand.
    Service(&'a str),
}

impl Place<'_> {
    fn location(&self) -> &str {
        match self {
            Self::Main => "",
            Self::Dictionary(_, location) | Self::Service(location) => location,
        }
    }
}

/// Definitions are told apart by address. Those in `Walk::done` and `Walk::open` stay alive.
type Address = *const Definition;

pub(super) struct Walk<'a> {
    scope: &'a Scope,
    field: Option<Vocabulary>,
    /// The definitions being followed, outermost first, each with its reference.
    open: Vec<(Arc<Definition>, String)>,
    /// Derived units may name one definition many times over.
    done: HashMap<Address, (Arc<Definition>, Found)>,
    references: usize,
    /// The main document's definitions that were passed.
    pub local: Vec<Arc<Definition>>,
}

impl<'a> Walk<'a> {
    pub fn new(scope: &'a Scope, field: Option<Vocabulary>) -> Self {
        Self {
            scope,
            field,
            open: Vec::new(),
            done: HashMap::new(),
            references: 0,
            local: Vec::new(),
        }
    }

    /// Follows a reference that stands at `place`.
    pub fn follow(
        &mut self,
        text: &str,
        place: Place<'_>,
        expected: Option<Dimension>,
    ) -> Result<Found, UnitError> {
        self.references += 1;
        if self.references > MAX_REFERENCES {
            return Err(too_indirect(format!(
                "the unit depends on more than {MAX_REFERENCES} references"
            )));
        }
        let text = text.trim();
        // An alias also corrects references in the document's definitions, but not in its own target.
        let alias = self
            .scope
            .options
            .0
            .aliases
            .get(text)
            .filter(|_| matches!(place, Place::Main));
        match alias {
            Some(alias) if !self.leads_back(alias) => self
                .follow_as_written(alias, place, expected)
                .map_err(|error| {
                    error.after(format_args!(
                        "{} is an alias of {}; ",
                        Quoted(text),
                        Quoted(alias)
                    ))
                }),
            _ => self.follow_as_written(text, place, expected),
        }
    }

    fn leads_back(&self, alias: &str) -> bool {
        self.open
            .iter()
            .any(|(definition, _)| definition.id() == alias.trim_start_matches('#'))
    }

    fn follow_as_written(
        &mut self,
        text: &str,
        place: Place<'_>,
        expected: Option<Dimension>,
    ) -> Result<Found, UnitError> {
        match Reference::parse(text) {
            Reference::Word(word) => self.word(word, place, expected),
            Reference::Local(id) => self.local_id(&id, place, expected),
            Reference::Remote(document, id) => {
                self.remote(&syntax::join(place.location(), document), &id)
            }
            Reference::Identifier(uri) => self.identifier(uri),
        }
    }

    fn word(
        &mut self,
        word: &str,
        place: Place<'_>,
        expected: Option<Dimension>,
    ) -> Result<Found, UnitError> {
        let own = match place {
            Place::Main => self.scope.definitions.by_id(word),
            // The POSC dictionaries refer to their base units by symbol.
            Place::Dictionary(dictionary, _) => dictionary
                .by_id(word)
                .or_else(|| dictionary.by_symbol(word)),
            Place::Service(_) => None,
        };
        let is_itself = |found: &Result<Arc<Definition>, UnitError>| {
            // `<uomReference uid="m" To="m"/>` means the symbol.
            let innermost = self.open.last().map(|(definition, _)| definition);
            found
                .as_ref()
                .is_ok_and(|found| found.points_to().is_some() && Some(found) == innermost)
        };
        match own.filter(|found| !is_itself(found)) {
            Some(definition) => self.definition(definition?, place),
            None => self.symbol(word, expected),
        }
    }

    fn symbol(&mut self, symbol: &str, expected: Option<Dimension>) -> Result<Found, UnitError> {
        let settings = &*self.scope.options.0;
        let declared = self
            .open
            .last()
            .and_then(|(definition, _)| definition.vocabulary);
        let field = declared.or(self.field);
        let built_in = |expected| vocabulary::read(symbol, field, &settings.vocabularies, expected);
        for list in &settings.symbol_lists {
            let Some(definition) = list.by_symbol(symbol).transpose()? else {
                continue;
            };
            if self
                .open
                .iter()
                .any(|(open, _)| Arc::ptr_eq(open, &definition))
            {
                continue;
            }
            let is_in_use = self.open.is_empty();
            let found = self.definition(definition, Place::Dictionary(list, ""))?;
            if is_in_use && let Ok(ours) = built_in(None) {
                self.compare(symbol, &found.meaning, &ours);
            }
            return Ok(found);
        }
        Ok(Found {
            meaning: built_in(expected)?,
            symbol: symbol.to_owned(),
            definition: None,
        })
    }

    fn compare(&self, symbol: &str, theirs: &Meaning, ours: &Meaning) {
        if theirs.is_commensurable(ours)
            && theirs
                .to_base
                .agrees_with(&ours.to_base, NOTABLE_DIFFERENCE)
        {
            return;
        }
        let one = |meaning: &Meaning| {
            let value = meaning.to_base.apply(1.0).unwrap_or(f64::NAN);
            format!("{:?} {}", value as f32, meaning.base_symbol())
        };
        let (symbol, theirs, ours) = (Quoted(symbol), one(theirs), one(ours));
        let message = format!(
            "1 {symbol} is {theirs} in the registered dictionary, but {ours} in the built-in vocabulary"
        );
        let warning = UnitError::new(UnitErrorKind::Ambiguous, message);
        self.scope
            .warn(warning.with_help("the dictionary's meaning is used, so check its entry"));
    }

    fn local_id(
        &mut self,
        id: &str,
        place: Place<'_>,
        expected: Option<Dimension>,
    ) -> Result<Found, UnitError> {
        let dictionary = match place {
            Place::Main => &self.scope.definitions,
            Place::Dictionary(dictionary, _) => dictionary,
            Place::Service(location) => return self.remote(location, id),
        };
        if let Some(definition) = dictionary.by_id(id) {
            return self.definition(definition?, place);
        }
        let error = dangling(id, place.location());
        let alias = self.scope.options.0.aliases.get(id).filter(|alias| {
            self.scope.is_lenient && matches!(place, Place::Main) && !alias.starts_with('#')
        });
        let found = match alias {
            Some(alias) => self.follow_as_written(alias, place, expected),
            None => self.symbol(id, expected),
        };
        let Ok(found) = found else {
            return Err(error);
        };
        if !self.scope.is_lenient {
            let symbol = Quoted(id);
            let help = format!(
                "define it, or write the symbol {symbol} without `#`, as lenient mode reads it"
            );
            return Err(error.with_help(help));
        }
        self.scope
            .warn(error.with_help(format!("it is read as the symbol {}", Quoted(id))));
        Ok(found)
    }

    fn remote(&mut self, location: &str, id: &str) -> Result<Found, UnitError> {
        let reference = format!("{location}#{id}");
        let dictionary = match self.scope.options.0.documents.get(location) {
            Some(registered) => registered.clone(),
            None => match self.scope.ask_resolvers(&reference)? {
                Some(definition) => return self.definition(definition, Place::Service(location)),
                None => self.scope.load(location)?,
            },
        };
        // `posc.xml#ft/s` names its unit by symbol, since a slash cannot stand in an id.
        let definition = dictionary
            .by_id(id)
            .or_else(|| dictionary.by_symbol(id).filter(|_| !is_name(id)));
        let definition = definition.ok_or_else(|| dangling(id, location))??;
        self.definition(definition, Place::Dictionary(&dictionary, location))
    }

    fn identifier(&mut self, uri: &str) -> Result<Found, UnitError> {
        let problem = match identifier::read(uri) {
            Some(Ok((meaning, symbol))) => {
                return Ok(Found {
                    meaning,
                    symbol,
                    definition: None,
                });
            }
            Some(Err(problem)) => problem,
            None => identifier::unknown_scheme(uri),
        };
        let settings = &*self.scope.options.0;
        let lists = settings.symbol_lists.iter().map(|list| ("", list));
        let documents = settings
            .documents
            .iter()
            .map(|(location, document)| (location.as_str(), document));
        for (location, dictionary) in lists.chain(documents) {
            if let Some(definition) = dictionary.by_identifier(uri) {
                return self.definition(definition?, Place::Dictionary(dictionary, location));
            }
        }
        if let Some(definition) = self.scope.ask_resolvers(uri)? {
            return self.definition(definition, Place::Service(uri));
        }
        // A proxy may bear the identifier of what it points to.
        match self.scope.definitions.by_identifier(uri).transpose()? {
            Some(own) if own.points_to().is_none() => self.definition(own, Place::Main),
            _ => Err(problem),
        }
    }

    pub fn definition(
        &mut self,
        definition: Arc<Definition>,
        place: Place<'_>,
    ) -> Result<Found, UnitError> {
        if let Some((_, found)) = self.done.get(&Arc::as_ptr(&definition)) {
            return Ok(found.clone());
        }
        let reference = format!("{}#{}", place.location(), definition.id());
        self.check_progress(&definition, &reference)?;
        if matches!(place, Place::Main) {
            self.local.push(definition.clone());
        }
        self.open.push((definition.clone(), reference));
        let found = self.evaluate(&definition, place);
        self.open.pop();
        let found = found?;
        self.done
            .insert(Arc::as_ptr(&definition), (definition, found.clone()));
        Ok(found)
    }

    fn check_progress(&self, next: &Arc<Definition>, reference: &str) -> Result<(), UnitError> {
        if let Some(start) = self
            .open
            .iter()
            .position(|(open, _)| Arc::ptr_eq(open, next))
        {
            let members = self.open[start..]
                .iter()
                .map(|(_, member)| member.as_str())
                .chain([reference]);
            let members: Vec<String> = members.map(|member| Quoted(member).to_string()).collect();
            let message = format!("the definitions form a cycle ({})", members.join(" -> "));
            let error = UnitError::new(UnitErrorKind::Cycle, message);
            return Err(error.with_help("let one of them lead to a base unit"));
        }
        let limit = self.scope.options.longest_chain();
        if self.open.len() < limit {
            return Ok(());
        }
        Err(too_indirect(format!(
            "the chain of references passes through more than {limit} definitions"
        )))
    }

    fn evaluate(
        &mut self,
        definition: &Arc<Definition>,
        place: Place<'_>,
    ) -> Result<Found, UnitError> {
        if let Some(problem) = &definition.problem {
            return Err(self.within(problem.clone()));
        }
        let mut meaning = match &definition.body {
            Body::Pointer(target) => return self.follow(target, place, None),
            Body::Symbol(symbol, list) => {
                let meaning = vocabulary::read(symbol, Some(*list), &[], None);
                let meaning = meaning.map_err(|error| self.within(error))?;
                return Ok(Found {
                    meaning,
                    symbol: symbol.clone(),
                    definition: None,
                });
            }
            Body::Unstated => return Err(self.unstated(definition)),
            Body::Base => si::link(definition).unwrap_or_else(|| si::own_class(definition)),
            Body::Derived(terms) => self.product(definition, terms, place)?,
            Body::Converted(target, conversion) => {
                let target = self.follow(target, place, None)?.meaning;
                let meaning = target
                    .reached_by(*conversion)
                    .map_err(|error| self.within(error))?;
                si::as_difference_if_said(definition, meaning)
            }
        };
        if meaning.form == Form::Exact && definition.is_unknown() {
            meaning.form = Form::Guess;
        } else if meaning.form == Form::Exact && definition.is_rough() {
            meaning.form = Form::Rough;
        }
        Ok(Found {
            meaning,
            symbol: String::new(),
            definition: Some(definition.clone()),
        })
    }

    fn product(
        &mut self,
        definition: &Definition,
        terms: &[(String, i32)],
        place: Place<'_>,
    ) -> Result<Meaning, UnitError> {
        if let Some((term, _)) = terms.iter().find(|(_, exponent)| *exponent == 0) {
            let message = format!("the term {} has the exponent zero", Quoted(term));
            let error = UnitError::new(UnitErrorKind::InvalidDefinition, message);
            return Err(self.within(error.with_help("remove the term, or correct its exponent")));
        }
        let linked = match si::link(definition) {
            Some(linked) if !si::is_nameless(definition) => return Ok(linked),
            linked => linked,
        };
        // An id is only a hint: `V` made of cubic metres is no volt.
        let product = self.multiply(terms, place)?;
        let in_si = |meaning: &Meaning| meaning.dimension.without_angle().in_compound();
        let is_borne_out = |linked: &Meaning| {
            product.is_coherent() && product.classes.is_empty() && in_si(linked) == in_si(&product)
        };
        Ok(linked.filter(is_borne_out).unwrap_or(product))
    }

    fn multiply(
        &mut self,
        terms: &[(String, i32)],
        place: Place<'_>,
    ) -> Result<Meaning, UnitError> {
        if let [(only, 1)] = terms {
            return Ok(self.follow(only, place, None)?.meaning);
        }
        let mut product = Meaning::ONE;
        for (term, exponent) in terms {
            let factor = self.follow(term, place, None)?.meaning;
            product = product
                .times(&factor, *exponent)
                .map_err(|error| self.within(error))?;
        }
        Ok(product)
    }

    fn unstated(&self, definition: &Definition) -> UnitError {
        let (kind, message) = if definition.is_unknown() {
            (
                UnitErrorKind::Unknown,
                "the unit is marked unknown, and has no conversion",
            )
        } else {
            (
                UnitErrorKind::InvalidDefinition,
                "the unit is no base unit, and has no conversion",
            )
        };
        self.within(
            UnitError::new(kind, message).with_help("add a conversion, or give it an alias"),
        )
    }

    /// Names the definition being followed in the error.
    fn within(&self, error: UnitError) -> UnitError {
        match self.open.last() {
            Some((_, reference)) => {
                error.after(format_args!("in the definition {}, ", Quoted(reference)))
            }
            None => error,
        }
    }
}

fn is_name(id: &str) -> bool {
    id.starts_with(char::is_alphabetic)
        && id.chars().all(|c| c.is_alphanumeric() || "._-".contains(c))
}

fn dangling(id: &str, location: &str) -> UnitError {
    let reference = format!("{location}#{id}");
    let message = format!(
        "{} refers to a definition that is not in the document",
        Quoted(&reference)
    );
    UnitError::new(UnitErrorKind::Dangling, message).with_help("define it, or give it an alias")
}

fn too_indirect(message: String) -> UnitError {
    UnitError::new(UnitErrorKind::Limit, message).with_help("define the unit more directly")
}
