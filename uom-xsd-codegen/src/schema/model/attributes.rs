//! Attribute declarations, attribute groups, and the attributes that a type inherits.

use std::collections::BTreeMap;

use uom_xsd_xml::grammar::{AttributeUse, Builtin, NameId, TypeId, Wildcard};

use super::Model;
use super::budget::attribute_cost;
use super::resolve::{Space, expand};
use crate::schema::XSI;
use crate::schema::graph::dependencies_first;
use crate::schema::load::{Attr, Node, Tag};

/// The attributes of a type or of an attribute group.
#[derive(Clone, Default)]
pub(in crate::schema) struct AttributeSet<'a> {
    pub uses: Vec<AttributeUse>,
    /// One for each of `uses`.
    pub origins: Vec<AttributeOrigin<'a>>,
    pub wildcard: Option<Wildcard>,
    positions: BTreeMap<NameId, usize>,
}

/// Where an attribute use is written.
#[derive(Clone, Copy)]
pub(in crate::schema) struct AttributeOrigin<'a> {
    /// The local declaration, or the reference.
    pub node: Node<'a>,
    /// The local or global declaration.
    pub declaration: Node<'a>,
    /// The bytes that document the two.
    pub documentation_size: usize,
}

impl<'a> AttributeSet<'a> {
    pub fn get(&self, name: NameId) -> Option<&AttributeUse> {
        self.positions
            .get(&name)
            .map(|&position| &self.uses[position])
    }

    pub fn iter(&self) -> impl Iterator<Item = (&AttributeUse, AttributeOrigin<'a>)> {
        self.uses.iter().zip(self.origins.iter().copied())
    }

    /// Adds an attribute, or replaces the one of the same name where it stands.
    fn put(&mut self, attribute: AttributeUse, origin: AttributeOrigin<'a>) {
        let position = *self
            .positions
            .entry(attribute.name)
            .or_insert(self.uses.len());
        if position == self.uses.len() {
            self.uses.push(attribute);
            self.origins.push(origin);
        } else {
            (self.uses[position], self.origins[position]) = (attribute, origin);
        }
    }
}

impl<'a> Model<'a> {
    pub(super) fn build_global_attributes(&mut self) {
        for index in 0..self.attributes.len() {
            self.grammar.attributes[index] = self.declared_attribute(self.attributes[index]);
        }
    }

    fn declared_attribute(&mut self, node: Node<'a>) -> AttributeUse {
        let ty = (self.type_of(node, Attr::Type))
            .and_then(|ty| self.require_simple(ty, node, Attr::Type))
            .unwrap_or(Builtin::AnySimpleType.id());
        let attribute = AttributeUse {
            name: self.declared_name(node),
            ty,
            required: false,
            value: self.value_constraint(node, ty),
        };
        if self.grammar.namespace(attribute.name) == XSI {
            let message = format!("attributes cannot be declared in `{XSI}`");
            self.report
                .flaw(node, message, "use a namespace of your own");
        }
        attribute
    }

    /// Reads an `xs:attribute` in a type or group.
    fn attribute_use(&mut self, node: Node<'a>) -> Option<(AttributeUse, AttributeOrigin<'a>)> {
        let (mut attribute, declaration) = match node.get(Attr::Ref) {
            None => (self.declared_attribute(node), node),
            // Every element may have these, declared or not.
            Some(name) if is_instance_attribute(node, name) => return None,
            Some(_) => {
                let index = self.resolve(Space::Attribute, node, Attr::Ref)? as usize;
                let mut attribute = self.grammar.attributes[index].clone();
                self.override_value(&mut attribute, node);
                (attribute, self.attributes[index])
            }
        };
        attribute.required = node.get(Attr::Use) == Some("required");
        let size = |node: Node<'_>| node.documentation().map(str::len).sum::<usize>();
        let origin = AttributeOrigin {
            node,
            declaration,
            documentation_size: size(node).max(size(declaration)),
        };
        if node != declaration {
            self.spend(attribute_cost(&attribute, origin), node)?;
        }
        self.attribute_uses.push((node, attribute.clone()));
        Some((attribute, origin))
    }

    fn override_value(&self, attribute: &mut AttributeUse, reference: Node<'a>) {
        let Some(own) = self.value_constraint(reference, attribute.ty) else {
            return;
        };
        match attribute
            .value
            .as_ref()
            .filter(|declared| declared.is_fixed)
        {
            None => attribute.value = Some(own),
            Some(fixed)
                if own.is_fixed
                    && self.is_same_value(&own.literal, &fixed.literal, attribute.ty) => {}
            Some(fixed) => self.report.flaw(
                reference,
                format!(
                    "{reference} is declared with the fixed value `{}`",
                    fixed.literal.text
                ),
                "remove the value from this reference: the declared one holds",
            ),
        }
    }

    pub(super) fn build_attribute_groups(&mut self) -> Option<()> {
        let order = dependencies_first(self.attribute_groups.len(), |index| {
            let children = self.attribute_groups[index].0.children();
            children
                .filter(|child| child.tag() == Tag::AttributeGroup)
                .filter_map(|child| self.resolve(Space::AttributeGroup, child, Attr::Ref))
                .map(|group| group as usize)
                .collect()
        });
        for index in order.circular {
            let node = self.attribute_groups[index].0;
            let help = "remove one of the references in the cycle";
            self.report
                .error(node, format!("{node} contains itself"), help);
        }
        for index in order.nodes {
            // A prohibition counts only where it stands directly in a restriction.
            let (attributes, _) = self.own_attributes(self.attribute_groups[index].0)?;
            self.attribute_groups[index].1 = attributes;
        }
        Some(())
    }

    /// The attributes that a node's children allow, and the names that they prohibit.
    pub(super) fn own_attributes(
        &mut self,
        owner: Node<'a>,
    ) -> Option<(AttributeSet<'a>, Vec<NameId>)> {
        let mut set = AttributeSet::default();
        let mut prohibited = Vec::new();
        set.wildcard = owner.child(Tag::AnyAttribute).map(|any| self.wildcard(any));
        for child in owner.children() {
            if child.tag() == Tag::Attribute
                && let Some((attribute, origin)) = self.attribute_use(child)
            {
                match child.get(Attr::Use) {
                    Some("prohibited") => prohibited.push(attribute.name),
                    _ => self.add_attribute(&mut set, attribute, origin, child),
                }
            } else if child.tag() == Tag::AttributeGroup
                && let Some(index) = self.resolve(Space::AttributeGroup, child, Attr::Ref)
            {
                let group = &self.attribute_groups[index as usize].1;
                self.spend(group.size(), owner)?;
                for (attribute, origin) in group.iter() {
                    self.add_attribute(&mut set, attribute.clone(), origin, child);
                }
                set.wildcard = match (set.wildcard, &group.wildcard) {
                    (Some(own), Some(other)) => {
                        Some(self.wildcard_intersection(&own, other, child))
                    }
                    (own, other) => own.or(other.clone()),
                };
            }
        }
        Some((set, prohibited))
    }

    fn add_attribute(
        &self,
        set: &mut AttributeSet<'a>,
        attribute: AttributeUse,
        origin: AttributeOrigin<'a>,
        at: Node<'a>,
    ) {
        let Some(&position) = set.positions.get(&attribute.name) else {
            return set.put(attribute, origin);
        };
        // One attribute group may be reached along two ways.
        if set.origins[position].node == origin.node {
            return;
        }
        let local = self.grammar.local(attribute.name);
        let message = format!("the attribute `{local}` is declared twice for one type");
        let help = "remove one; the other may come from the base or from an attribute group";
        match set.uses[position] == attribute {
            true => self.report.flaw(at, message, help),
            false => self.report.error(at, message, help),
        }
    }

    /// All the attributes of a type.
    pub fn attributes_of(&self, ty: TypeId) -> AttributeSet<'a> {
        let Some(complex) = self.grammar.complex(ty) else {
            return AttributeSet::default();
        };
        let names = complex.attributes.iter().map(|attribute| attribute.name);
        AttributeSet {
            uses: complex.attributes.clone(),
            origins: self.types[ty.index()].attributes.clone(),
            wildcard: complex.any_attribute.clone(),
            positions: names.zip(0..).collect(),
        }
    }

    /// The attributes of a type that an `xs:extension` or `xs:restriction` derives from a base.
    pub(super) fn derived_attributes(
        &mut self,
        base: TypeId,
        step: Node<'a>,
    ) -> Option<AttributeSet<'a>> {
        let (own, mut prohibited) = self.own_attributes(step)?;
        let mut inherited = self.attributes_of(base);
        self.spend(inherited.size(), step)?;
        if step.tag() == Tag::Extension {
            for (attribute, origin) in own.iter() {
                self.add_attribute(&mut inherited, attribute.clone(), origin, origin.node);
            }
            inherited.wildcard = match (own.wildcard, inherited.wildcard) {
                (Some(own), Some(base)) => Some(self.wildcard_union(&own, &base, step)),
                (own, base) => own.or(base),
            };
            return Some(inherited);
        }

        prohibited.sort_unstable();
        let mut set = AttributeSet::default();
        let kept = inherited
            .iter()
            .filter(|each| prohibited.binary_search(&each.0.name).is_err());
        for (attribute, origin) in kept.chain(own.iter()) {
            set.put(attribute.clone(), origin);
        }
        set.wildcard = own.wildcard;
        Some(set)
    }
}

impl AttributeSet<'_> {
    /// The steps that copying it takes.
    fn size(&self) -> usize {
        let uses = self
            .iter()
            .map(|(attribute, origin)| attribute_cost(attribute, origin));
        uses.sum::<usize>() + self.wildcard.as_ref().map_or(0, |any| any.namespaces.len())
    }
}

fn is_instance_attribute<'a>(node: Node<'a>, name: &'a str) -> bool {
    matches!(
        expand(node, name),
        Some((
            XSI,
            "type" | "nil" | "schemaLocation" | "noNamespaceSchemaLocation"
        ))
    )
}
