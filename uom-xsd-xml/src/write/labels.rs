//! Chooses the spelling of a unit for the field that it lands in.

use std::rc::Rc;

use uom_xsd_runtime::{Scope, Unit, Vocabulary};

use crate::bind::Bound;
use crate::grammar::{AttributeUse, Builtin, ComplexType, TypeId, Variety};
use crate::value::NoContext;

/// The spellings of units in one document.
pub(super) struct Labels<'a> {
    bound: &'a Bound,
    scope: &'a Scope,
    /// For each type, the latest units that landed in it, and their spellings there.
    chosen: Vec<Vec<(Unit, Option<Rc<str>>)>>,
}

/// The unit attribute of a type, and the vocabularies of its symbols.
#[derive(Clone, Copy)]
pub(super) struct UnitField<'a> {
    pub ty: TypeId,
    pub complex: &'a ComplexType,
    pub attribute: &'a AttributeUse,
}

impl<'a> UnitField<'a> {
    pub fn of(bound: &'a Bound, ty: TypeId) -> Option<Self> {
        let complex = bound.grammar().complex(ty)?;
        Some(Self {
            ty,
            complex,
            attribute: complex.attributes.get(complex.units.attribute? as usize)?,
        })
    }

    fn vocabularies(self) -> impl Iterator<Item = Option<Vocabulary>> {
        self.complex.units.vocabularies()
    }
}

impl<'a> Labels<'a> {
    const REMEMBERED: usize = 16;

    pub fn new(bound: &'a Bound, scope: &'a Scope) -> Self {
        Self {
            bound,
            scope,
            chosen: vec![Vec::new(); bound.grammar().types.len()],
        }
    }

    /// The unit's own spelling if it means the same here; else another that the field allows.
    pub fn spelling(&mut self, unit: &Unit, field: UnitField<'_>) -> Option<Rc<str>> {
        let is_same = |(other, _): &&(Unit, _)| {
            other.spelling() == unit.spelling() && other.same_meaning(unit)
        };
        if let Some((_, spelling)) = self.chosen[field.ty.index()].iter().find(is_same) {
            return spelling.clone();
        }
        let spelling: Option<Rc<str>> = self.choose(unit, field).map(Rc::from);
        let chosen = &mut self.chosen[field.ty.index()];
        chosen.truncate(Self::REMEMBERED - 1);
        chosen.insert(0, (unit.clone(), spelling.clone()));
        spelling
    }

    fn choose(&self, unit: &Unit, field: UnitField<'_>) -> Option<String> {
        let own = unit.spelling().filter(|&own| {
            let reading = self.reading(own, field);
            let keeps = || {
                field
                    .vocabularies()
                    .any(|vocabulary| self.scope.keeps_meaning(unit, vocabulary))
            };
            // A spelling that never resolved has no other, so the schema's verdict on it is the error.
            !unit.is_resolved()
                || self.allows(own, field)
                    && (reading.same_meaning(unit) || !reading.is_resolved() && keeps())
        });
        own.map(str::to_owned).or_else(|| {
            let mut usual: Vec<String> = field
                .vocabularies()
                .flat_map(|vocabulary| unit.spellings(vocabulary))
                .collect();
            // Other validators refuse `[ft_i]` as a URI.
            if self
                .bound
                .grammar()
                .ancestry(field.attribute.ty)
                .any(|ty| ty == Builtin::AnyUri.id())
            {
                usual.sort_by_key(|spelling| spelling.contains(['[', '%', '{']));
            }
            let listed = self.listed(field).into_iter().map(str::to_owned);
            usual.into_iter().chain(listed).find(|other| {
                self.allows(other, field) && self.reading(other, field).same_meaning(unit)
            })
        })
    }

    /// The units that a value could be converted to for this field: its base unit, then those listed.
    pub fn alternatives(&self, unit: &Unit, field: UnitField<'_>) -> Vec<(String, Unit)> {
        let base = unit
            .base()
            .ok()
            .and_then(|base| Some((self.choose(&base, field)?, base)));
        let listed = self
            .listed(field)
            .into_iter()
            .filter(|spelling| self.allows(spelling, field));
        base.into_iter()
            .chain(listed.map(|spelling| (spelling.to_owned(), self.reading(spelling, field))))
            .collect()
    }

    /// What a spelling would be read as in this field.
    fn reading(&self, spelling: &str, field: UnitField<'_>) -> Unit {
        let mut readings = field
            .vocabularies()
            .map(|vocabulary| self.scope.resolve(spelling, vocabulary, None));
        readings.find(Unit::is_resolved).unwrap_or_default()
    }

    fn allows(&self, spelling: &str, field: UnitField<'_>) -> bool {
        let fixed = field
            .attribute
            .value
            .as_ref()
            .filter(|value| value.is_fixed);
        fixed.is_none_or(|fixed| fixed.literal.text.trim() == spelling)
            && self
                .bound
                .schema
                .values()
                .member(
                    self.bound.grammar(),
                    field.attribute.ty,
                    spelling,
                    &NoContext,
                )
                .is_some()
    }

    /// The spellings that the schema itself names for the field.
    fn listed<'f>(&'f self, field: UnitField<'f>) -> Vec<&'f str> {
        let mut listed: Vec<&str> = field
            .attribute
            .value
            .iter()
            .map(|value| value.literal.text.trim())
            .collect();
        let mut pending = vec![field.attribute.ty];
        while let Some(simple) = pending.pop().and_then(|ty| self.bound.grammar().simple(ty)) {
            listed.extend(
                simple
                    .facets
                    .enumeration
                    .iter()
                    .map(|literal| literal.text.as_str()),
            );
            if let Variety::Union(members) = &simple.variety {
                pending.extend(members.iter().rev());
            }
        }
        listed
    }
}
