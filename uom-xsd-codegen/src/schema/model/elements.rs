//! Element declarations and substitution groups.

use uom_xsd_xml::grammar::{ElementId, TypeId};

use super::resolve::Space;
use super::{Methods, Model};
use crate::schema::graph::dependencies_first;
use crate::schema::load::Attr;

impl Model<'_> {
    pub(super) fn build_elements(&mut self) {
        for index in 0..self.elements.len() {
            let node = self.elements[index].node;
            let head = self.resolve(Space::Element, node, Attr::SubstitutionGroup);
            self.elements[index].head = head.map(ElementId);
        }
        let order = dependencies_first(self.elements.len(), |index| {
            Vec::from_iter(self.elements[index].head.map(ElementId::index))
        });
        for index in order.circular {
            let node = self.elements[index].node;
            self.report.error(
                node.at(Attr::SubstitutionGroup),
                format!("{node} is in its own substitution group"),
                "remove one `substitutionGroup` from the cycle",
            );
        }
        for index in order.nodes {
            let facts = &self.elements[index];
            let ty = (self.type_of(facts.node, Attr::Type))
                .or(facts.head.map(|head| self.grammar[head].ty))
                .unwrap_or(TypeId::ANY);
            let value = self.value_constraint(facts.node, self.grammar.text_type(ty).unwrap_or(ty));
            let element = &mut self.grammar.elements[index];
            (element.ty, element.value) = (ty, value);
        }
    }

    /// Enters each element among the substitutes of every head above it that lets it in.
    pub(super) fn build_substitution_groups(&mut self) -> Option<()> {
        for index in 0..self.elements.len() {
            let (member, node) = (ElementId(index as u32), self.elements[index].node);
            let mut above = self.elements[index].head;
            while let Some(head) = above {
                let (ty, head_type) = (self.grammar[member].ty, self.grammar[head].ty);
                self.spend(self.derivation_cost(ty, head_type), node)?;
                let blocks = self.elements[head.index()].blocks;
                let is_blocked = blocks.intersects(Methods::SUBSTITUTION)
                    || (self.derivation(ty, head_type))
                        .is_some_and(|way| way.methods.intersects(blocks | way.blocked));
                if !is_blocked {
                    self.elements[head.index()].group.push(member);
                }
                if !is_blocked && !self.grammar[member].is_abstract {
                    self.grammar[head].substitutes.push(member);
                }
                above = self.elements[head.index()].head;
            }
        }
        Some(())
    }
}
