//! The unit symbols that a schema lists, and what they measure.

use std::collections::HashMap;

use uom_xsd_runtime::{Dimension, Scope, Unit, UnitOptions, Vocabulary};
use uom_xsd_xml::grammar::{Grammar, TypeId, UnitRole, UnitRule, ValueConstraint};
use uom_xsd_xml::value::trim;

use super::UnitSettings;
use super::query::rule_of;
use super::values::parts;
use crate::schema::{Compiled, Place};

/// The attribute or child element in which a type's unit is written.
#[derive(Clone, Copy)]
pub struct UnitSlot<'a> {
    /// Its simple type.
    pub ty: TypeId,
    pub value: Option<&'a ValueConstraint>,
    pub place: Option<Place>,
}

impl<'a> UnitSlot<'a> {
    /// `attribute_of` gives the unit attribute of any type, since the rules may not be in place yet.
    pub fn find(
        compiled: &'a Compiled,
        ty: TypeId,
        role: &UnitRole,
        attribute_of: impl Fn(TypeId) -> Option<u32>,
    ) -> Option<Self> {
        let grammar = &compiled.grammar;
        let mut holder = ty;
        if let UnitRole::Parent {
            unit: Some(child), ..
        } = *role
        {
            holder = grammar[child].ty;
            if let Some(text) = grammar.text_type(holder) {
                return Some(Self {
                    ty: text,
                    value: grammar[child].value.as_ref(),
                    place: compiled.elements[child.index()].place,
                });
            }
        }
        let index = attribute_of(holder)? as usize;
        let attribute = grammar.complex(holder)?.attributes.get(index)?;
        let note = compiled
            .attributes
            .get(&holder)
            .and_then(|notes| notes.get(index));
        Some(Self {
            ty: attribute.ty,
            value: attribute.value.as_ref(),
            place: note.and_then(|note| note.place),
        })
    }

    /// The slot of a type whose rule is in place.
    pub fn of(compiled: &'a Compiled, ty: TypeId) -> Option<Self> {
        let rule = |ty| rule_of(&compiled.grammar, ty);
        Self::find(compiled, ty, &rule(ty)?.role, |ty| rule(ty)?.attribute)
    }

    /// The vocabulary, as a [`UnitRule`] names it.
    pub fn vocabulary(&self, compiled: &Compiled, settings: &UnitSettings) -> String {
        let grammar = &compiled.grammar;
        let place = compiled.types[self.ty.index()].place.or(self.place);
        let namespace = place.map(|place| compiled.documents[place.document as usize].namespace);
        match namespace.and_then(|namespace| Vocabulary::of_namespace(&grammar[namespace].uri)) {
            None if self.lists_angles(grammar) => Vocabulary::Epsg.to_string(),
            None | Some(Vocabulary::Ucum) if !settings.vocabularies.is_empty() => {
                let names: Vec<_> = settings
                    .vocabularies
                    .iter()
                    .map(ToString::to_string)
                    .collect();
                names.join(",")
            }
            vocabulary => vocabulary.map(|name| name.to_string()).unwrap_or_default(),
        }
    }

    /// Whether it is the list of OGC 01-044r2, appendix D, whose `min` is no time.
    fn lists_angles(&self, grammar: &'a Grammar) -> bool {
        let symbols = self.symbols(grammar);
        let has = |wanted: &[&str]| symbols.iter().any(|symbol| wanted.contains(symbol));
        let is_angle = |symbol: &&str| ["deg", "rad", "min", "sec", "grad", "mil"].contains(symbol);
        has(&["deg", "rad"]) && has(&["sec", "grad"]) && symbols.iter().all(is_angle)
    }

    /// The fixed symbol; else those enumerated; else the default. References into a document, and
    /// the `OTHER` of an open list, are left out.
    pub fn symbols(&self, grammar: &'a Grammar) -> Vec<&'a str> {
        let mut literals = Vec::new();
        if self.value.is_none_or(|value| !value.is_fixed) {
            for (index, part) in parts(grammar, self.ty).into_iter().enumerate() {
                literals.extend(&part.facets.enumeration);
                // A restriction of a union narrows all its members.
                if index == 0 && !literals.is_empty() {
                    break;
                }
            }
        }
        if literals.is_empty() {
            literals.extend(self.value.map(|value| &value.literal));
        }
        let symbols = literals.into_iter().map(|literal| trim(&literal.text));
        symbols
            .filter(|symbol| !symbol.contains('#') && !symbol.starts_with("OTHER"))
            .collect()
    }
}

/// Reads each symbol once.
pub struct Symbols<'a> {
    scope: Scope,
    known: HashMap<(Option<Vocabulary>, &'a str), Unit>,
}

impl<'a> Symbols<'a> {
    pub fn new() -> Self {
        Self {
            scope: Scope::new(&UnitOptions::new()),
            known: HashMap::new(),
        }
    }

    pub fn unit(&mut self, symbol: &'a str, rule: &UnitRule) -> Unit {
        rule.first_resolved(|vocabulary| {
            let known = self.known.entry((vocabulary, symbol));
            known
                .or_insert_with(|| self.scope.resolve(symbol, vocabulary, None))
                .clone()
        })
    }

    /// The dimension that the symbols share. A few that do not resolve are overlooked.
    pub fn dimension(&mut self, symbols: &[&'a str], rule: &UnitRule) -> Option<Dimension> {
        let (mut shared, mut resolved) = (None, 0);
        for symbol in symbols {
            let unit = self.unit(symbol, rule);
            if unit.is_resolved() {
                let dimension = unit.dimension()?;
                if *shared.get_or_insert(dimension) != dimension {
                    return None;
                }
                resolved += 1;
            }
        }
        shared.filter(|_| resolved * 2 >= symbols.len())
    }
}
