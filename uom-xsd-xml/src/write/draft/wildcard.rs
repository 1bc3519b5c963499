//! Writes generic trees and attributes, as they were read.

use uom_xsd_runtime::{Unit, Vocabulary};

use super::Drafter;
use crate::bind::{Derived, Node, Shown, Viewer};
use crate::grammar::NameId;
use crate::tree::{AnyElement, Attribute, Step};
use crate::write::labels::UnitField;
use crate::write::markup::Tag;

impl Drafter<'_> {
    /// Writes a tree; under the declared name, if it is the value of an element of `anyType`.
    pub(super) fn tree(&mut self, tree: &AnyElement, mut declared: Option<NameId>) {
        for step in tree.walk() {
            match step {
                Step::Open(element) => self.open_tree(element, declared.take()),
                Step::Text(text) => self.markup.text(text),
                Step::Close => self.markup.close(),
            }
        }
    }

    fn open_tree(&mut self, element: &AnyElement, declared: Option<NameId>) {
        let name = element.name();
        let tag = match declared {
            Some(declared) => self.tag(declared),
            None if self.markup.accepts_name(name.local()) => Tag {
                uri: name.namespace(),
                hint: element.prefix(),
                local: name.local(),
            },
            None => Tag {
                uri: "",
                hint: "",
                local: "invalid",
            },
        };
        self.start(tag, true, element.bindings());
        if let Some(name) = element.xsi_type() {
            self.markup.xsi_type(name);
        }
        if element.is_nil() {
            self.markup.xsi("nil", "true");
        }
        let unit = element.measure().map(|measure| measure.unit());
        let is_wrong = self.in_force.contains_key(&self.markup.elements);
        for attribute in element.attributes() {
            let names_unit = |unit: &&Unit| is_wrong && unit.spelling() == Some(attribute.value());
            match unit
                .filter(names_unit)
                .and_then(|unit| self.respelt(element, unit))
            {
                Some(spelling) => {
                    self.other_attribute(&Attribute::new(attribute.name().clone(), spelling))
                }
                None => self.other_attribute(attribute),
            }
        }
        self.unlabelled
            .extend(unit.map(|unit| (self.markup.elements, unit.clone())));
    }

    /// Another spelling, for a unit whose own means something else in this document.
    fn respelt(&mut self, element: &AnyElement, unit: &Unit) -> Option<String> {
        let (schema, name) = (
            &self.bound.schema,
            element.xsi_type().unwrap_or(element.name()),
        );
        let known = schema.find_name(name.namespace(), name.local());
        let ty = match element.xsi_type() {
            Some(_) => known.and_then(|name| schema.global_type(name)),
            None => known
                .and_then(|name| schema.global_element(name))
                .map(|element| schema.grammar()[element].ty),
        };
        match ty.and_then(|ty| UnitField::of(self.bound, ty)) {
            Some(field) => self
                .labels
                .spelling(unit, field)
                .map(|spelling| spelling.to_string()),
            None => unit
                .spellings(Vocabulary::of_namespace(element.name().namespace()))
                .into_iter()
                .next(),
        }
    }

    pub(super) fn other_attribute(&mut self, attribute: &Attribute) {
        let name = attribute.name();
        if self.markup.accepts_name(name.local()) {
            self.markup.attribute(
                Tag {
                    uri: name.namespace(),
                    hint: attribute.prefix(),
                    local: name.local(),
                },
                attribute.value(),
            );
        }
    }
}

pub(super) fn bindings_of(attributes: &[Attribute]) -> impl Iterator<Item = (String, String)> {
    attributes
        .iter()
        .flat_map(|attribute| attribute.bindings.clone())
}

/// What must be known of a struct's generic fields before its start tag is written.
#[derive(Default)]
pub(super) struct Generic {
    pub derived: Option<Derived>,
    pub bindings: Vec<(String, String)>,
}

impl Viewer for Generic {
    fn fields(&mut self, _: &'static str, _: &[&dyn Node]) {}

    fn variant(&mut self, _: u32, _: &'static str, _: &dyn Node) {}

    fn value(&mut self, value: Shown<'_>) {
        match value {
            Shown::Attribute(attribute) => self.bindings.extend_from_slice(&attribute.bindings),
            Shown::Derived(derived) => {
                self.bindings.extend(bindings_of(derived.attributes()));
                self.derived = Some(derived.clone());
            }
            _ => {}
        }
    }
}
