//! A grammar, with the tables that validating needs made on first use.

use std::mem;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::content::{Automaton, Model};
use super::name::NameKey;
use super::recent::Recent;
use super::values::Simple;
use crate::grammar::{
    AttributeUse, Content, ElementId, Grammar, Literal, NameId, NamespaceId, TypeId, Wildcard,
};
use crate::value::{Checker, Context, Scratch};

/// A grammar that is ready to validate with. Making one is cheap, and threads can share it.
pub struct Schema {
    grammar: Grammar,
    values: Checker,
    index: OnceLock<Index>,
    plans: Box<[OnceLock<Box<Plan>>]>,
    /// What earlier validations have learnt, for the next to take.
    learnt: Mutex<Vec<(Automaton, Recent)>>,
    is_by_local_name: bool,
}

/// Finds components by name.
struct Index {
    /// Sorted by [`sort_key`].
    names: Vec<NameId>,
    /// One for each name.
    globals: Vec<Globals>,
}

#[derive(Clone, Copy, Default)]
struct Globals {
    element: Option<ElementId>,
    attribute: Option<u32>,
    ty: Option<TypeId>,
}

/// What validating an element of one type needs, in one place.
pub(super) struct Plan {
    pub body: Body,
    pub attributes: Box<[AttributePlan]>,
    pub any_attribute: Option<Wildcard>,
    /// The attributes that are required or have a default: their absence matters.
    pub missed: Box<[u32]>,
    pub unit_attribute: Option<u32>,
    pub is_abstract: bool,
}

pub(super) enum Body {
    Empty,
    Simple(Simple),
    Elements { model: Model, mixed: bool },
}

pub(super) struct AttributePlan {
    pub name: NameId,
    pub key: NameKey,
    pub simple: Simple,
    pub is_required: bool,
    pub is_fixed: bool,
    /// The default or fixed value, normalised, and the type that accepts it.
    pub default: Option<(Box<str>, TypeId)>,
}

impl Schema {
    /// Wraps a grammar.
    pub fn new(grammar: Grammar) -> Self {
        Self {
            values: Checker::new(grammar.types.len()),
            index: OnceLock::new(),
            plans: grammar.types.iter().map(|_| OnceLock::new()).collect(),
            learnt: Mutex::default(),
            is_by_local_name: false,
            grammar,
        }
    }

    /// For a grammar that is made from a Rust type: a declaration without a namespace then takes
    /// an element of any, `uom` takes every form of that attribute, and an undeclared root is
    /// searched for declared elements.
    pub fn match_by_local_name(&mut self) {
        self.is_by_local_name = true;
    }

    /// Whether [`Self::match_by_local_name`] is in force.
    #[inline]
    pub fn is_by_local_name(&self) -> bool {
        self.is_by_local_name
    }

    /// The grammar.
    #[inline]
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The checker of its simple types.
    #[inline]
    pub fn values(&self) -> &Checker {
        &self.values
    }

    /// The id of an expanded name, if the grammar has it.
    pub fn find_name(&self, uri: &str, local: &str) -> Option<NameId> {
        self.name_in(self.find_namespace(uri)?, local)
    }

    /// The id of a namespace, if the grammar has it.
    pub fn find_namespace(&self, uri: &str) -> Option<NamespaceId> {
        let index = self
            .grammar
            .namespaces
            .iter()
            .position(|known| known.uri == uri);
        index.map(|index| NamespaceId(index as u32))
    }

    /// The global element of that name.
    pub fn global_element(&self, name: NameId) -> Option<ElementId> {
        self.index().globals[name.index()].element
    }

    /// The global type of that name.
    pub fn global_type(&self, name: NameId) -> Option<TypeId> {
        self.index().globals[name.index()].ty
    }

    /// The global attribute of that name.
    pub fn global_attribute(&self, name: NameId) -> Option<&AttributeUse> {
        let index = self.index().globals[name.index()].attribute?;
        Some(&self.grammar.attributes[index as usize])
    }

    pub(super) fn name_in(&self, namespace: NamespaceId, local: &str) -> Option<NameId> {
        let names = &self.index().names;
        let key = (namespace, local.len(), local);
        let found = names.binary_search_by_key(&key, |&name| sort_key(&self.grammar, name));
        found.ok().map(|index| names[index])
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let grammar = &self.grammar;
            let mut names: Vec<_> = (0..grammar.names.len() as u32).map(NameId).collect();
            names.sort_unstable_by_key(|&name| sort_key(grammar, name));
            let mut globals = vec![Globals::default(); names.len()];
            for (id, element) in (0..).zip(&grammar.elements).filter(|(_, e)| e.is_global) {
                globals[element.name.index()]
                    .element
                    .get_or_insert(ElementId(id));
            }
            for (id, attribute) in (0..).zip(&grammar.attributes) {
                globals[attribute.name.index()].attribute.get_or_insert(id);
            }
            for (id, ty) in (0..).zip(&grammar.types) {
                if let Some(name) = ty.name {
                    globals[name.index()].ty.get_or_insert(TypeId(id));
                }
            }
            Index { names, globals }
        })
    }

    #[inline]
    pub(super) fn plan(&self, ty: TypeId) -> &Plan {
        self.plans[ty.index()].get_or_init(|| Box::new(self.make_plan(ty)))
    }

    #[cold]
    fn make_plan(&self, ty: TypeId) -> Plan {
        let complex = self.grammar.complex(ty);
        let simple = |ty| Body::Simple(Simple::new(self, ty));
        let body = match complex.map(|complex| &complex.content) {
            None => simple(ty),
            Some(Content::Simple(text)) => simple(*text),
            Some(Content::Empty) => Body::Empty,
            Some(Content::Elements { particle, mixed }) => Body::Elements {
                model: Model::new(&self.grammar, particle),
                mixed: *mixed,
            },
        };
        let uses = complex.map_or(&[][..], |complex| &complex.attributes);
        let missed = (0..)
            .zip(uses)
            .filter(|(_, used)| used.required || used.value.is_some());
        Plan {
            body,
            attributes: uses.iter().map(|used| self.attribute_plan(used)).collect(),
            any_attribute: complex.and_then(|complex| complex.any_attribute.clone()),
            missed: missed.map(|(slot, _)| slot).collect(),
            unit_attribute: complex.and_then(|complex| complex.units.attribute),
            is_abstract: complex.is_some_and(|complex| complex.is_abstract),
        }
    }

    fn attribute_plan(&self, used: &AttributeUse) -> AttributePlan {
        let default = used.value.as_ref().map(|value| {
            let (literal, mut scratch) = (&value.literal, Scratch::default());

            match self
                .values
                .check(&self.grammar, used.ty, &literal.text, literal, &mut scratch)
            {
                Ok(value) => (value.text.into(), value.member),
                Err(_) => (literal.text.as_str().into(), used.ty),
            }
        });
        AttributePlan {
            name: used.name,
            key: NameKey::look_up(
                Some(self),
                self.grammar.namespace(used.name),
                self.grammar.local(used.name),
            ),
            simple: Simple::new(self, used.ty),
            is_required: used.required,
            is_fixed: used.value.as_ref().is_some_and(|value| value.is_fixed),
            default,
        }
    }

    /// Whether a document's text has the same value as one in the schema.
    pub(super) fn is_same_value(
        &self,
        ty: TypeId,
        text: &str,
        context: &dyn Context,
        literal: &Literal,
    ) -> bool {
        let key = |text, context| self.values.key(&self.grammar, ty, text, context);
        (literal.prefixes.is_empty() && literal.text == text)
            || key(text, context) == key(&literal.text, literal)
    }
}

fn sort_key(grammar: &Grammar, name: NameId) -> (NamespaceId, usize, &str) {
    let name = &grammar[name];
    (name.namespace, name.local.len(), &name.local)
}

/// What validations learn. It goes back to the schema when this one ends.
pub(super) struct Lease<'a> {
    schema: Option<&'a Schema>,
    pub automaton: Automaton,
    pub recent: Recent,
}

impl<'a> Lease<'a> {
    pub fn new(schema: Option<&'a Schema>) -> Self {
        let take = |schema: &Schema| {
            schema
                .learnt
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .pop()
        };
        let (automaton, recent) = schema.and_then(take).unwrap_or_default();
        Self {
            schema,
            automaton,
            recent,
        }
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        // A full one is dropped, so that one odd document does not slow down those after it.
        if let Some(schema) = self.schema.filter(|_| !self.automaton.is_full()) {
            let mut spare = schema.learnt.lock().unwrap_or_else(PoisonError::into_inner);
            spare.push((mem::take(&mut self.automaton), mem::take(&mut self.recent)));
        }
    }
}
