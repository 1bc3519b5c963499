//! What must be known of the whole schema set before one type can be planned.

use std::collections::BTreeSet;

use uom_xsd_xml::grammar::*;

use super::select;
use crate::Error;
use crate::config::Options;
use crate::schema::{Compiled, Note, Reach};

pub(super) struct Facts<'a> {
    schema: &'a Compiled,
    visible: &'a [bool],
    pub first: NamespaceId,
    /// For each type, the named concrete types that `xsi:type` may put in its place.
    pub derived: Vec<Vec<TypeId>>,
    /// For each type, whether an element declares it.
    pub declared: Vec<bool>,
    /// For each type, how many concrete global elements declare it.
    pub roots: Vec<u32>,
    /// The types that the user wants as enums.
    pub polymorphic: BTreeSet<TypeId>,
    /// The simple types that list unit symbols.
    pub symbols: BTreeSet<TypeId>,
    /// For each group, the named group or the type that spells it out.
    pub owners: Vec<Option<Owner>>,
}

#[derive(Clone, Copy)]
pub(super) enum Owner {
    Group(GroupId),
    Type(TypeId),
}

impl<'a> Facts<'a> {
    pub fn new(
        schema: &'a Compiled,
        options: &Options,
        visible: &'a [bool],
    ) -> Result<Self, Error> {
        let grammar = &schema.grammar;
        let entry = schema
            .documents
            .iter()
            .find(|document| document.reach == Reach::Entry);
        let mut facts = Self {
            schema,
            visible,
            first: entry.map_or(NamespaceId::NONE, |document| document.namespace),
            derived: vec![Vec::new(); grammar.types.len()],
            declared: vec![false; grammar.types.len()],
            roots: vec![0; grammar.types.len()],
            polymorphic: BTreeSet::new(),
            symbols: BTreeSet::new(),
            owners: vec![None; grammar.groups.len()],
        };
        for name in &options.polymorphic {
            facts
                .polymorphic
                .extend(select::types_named(grammar, name)?);
        }
        for (element, note) in grammar.elements.iter().zip(&schema.elements) {
            if facts.sees(note) {
                facts.declared[element.ty.index()] = true;
                facts.roots[element.ty.index()] +=
                    u32::from(element.is_global && !element.is_abstract);
            }
        }
        let mut types: Vec<TypeId> = (0..grammar.types.len() as u32).map(TypeId).collect();
        types.retain(|ty| facts.sees(&schema.types[ty.index()]));
        for &ty in &types {
            facts.note_derivation(ty);
            facts.note_symbols(ty);
        }
        // A base owns the groups that its extensions share.
        types.sort_by_cached_key(|&ty| grammar.ancestry(ty).count());
        types.into_iter().for_each(|ty| facts.note_owner(ty));
        Ok(facts)
    }

    /// Whether a component belongs to the namespaces being planned.
    pub fn sees(&self, note: &Note) -> bool {
        note.place.is_none() || self.visible[self.namespace(note).index()]
    }

    /// The namespace of the document that declares a component.
    pub fn namespace(&self, note: &Note) -> NamespaceId {
        note.place.map_or(self.first, |place| {
            self.schema.documents[place.document as usize].namespace
        })
    }

    fn note_derivation(&mut self, ty: TypeId) {
        let grammar = &self.schema.grammar;
        if grammar[ty].name.is_none()
            || grammar
                .complex(ty)
                .is_some_and(|complex| complex.is_abstract)
        {
            return;
        }
        let mut used = Derivations::default();
        for step in grammar.ancestry(ty).take_while(|&step| step != TypeId::ANY) {
            used.extension |= grammar[step].extends;
            used.restriction |= !grammar[step].extends;
            let base = grammar[step].base;
            let block = grammar
                .complex(base)
                .map(|complex| complex.block)
                .unwrap_or_default();
            if !(block.extension && used.extension || block.restriction && used.restriction) {
                self.derived[base.index()].push(ty);
            }
        }
    }

    fn note_symbols(&mut self, ty: TypeId) {
        let grammar = &self.schema.grammar;
        let Some(complex) = grammar.complex(ty) else {
            return;
        };
        let attribute = complex
            .units
            .attribute
            .map(|slot| complex.attributes[slot as usize].ty);
        let mut pending = Vec::from_iter(attribute);
        while let Some(ty) = pending.pop() {
            let Some(simple) = grammar.simple(ty) else {
                continue;
            };
            if let Variety::Union(members) = &simple.variety {
                pending.extend(members.iter().filter(|_| !self.symbols.contains(&ty)));
                self.symbols.insert(ty);
            } else if !simple.facets.enumeration.is_empty() {
                self.symbols.insert(ty);
            }
        }
    }

    fn note_owner(&mut self, ty: TypeId) {
        let grammar = &self.schema.grammar;
        let Some(Content::Elements { particle, .. }) =
            grammar.complex(ty).map(|complex| &complex.content)
        else {
            return;
        };
        let mut pending = vec![(particle, Owner::Type(ty))];
        while let Some((particle, mut owner)) = pending.pop() {
            let Term::Group(group) = particle.term else {
                continue;
            };
            if self.owners[group.index()].is_none() {
                if self.schema.groups[group.index()].name.is_some() {
                    owner = Owner::Group(group);
                }
                self.owners[group.index()] = Some(owner);
                pending.extend(
                    grammar[group]
                        .particles
                        .iter()
                        .map(|member| (member, owner)),
                );
            }
        }
    }

    /// The concrete elements that may stand where this one is declared, in the order of their ids.
    pub fn members(&self, element: ElementId) -> Vec<ElementId> {
        let mut members: Vec<ElementId> = self.schema.grammar.members(element).collect();
        members.retain(|member| self.sees(&self.schema.elements[member.index()]));
        members.sort();
        members
    }
}
