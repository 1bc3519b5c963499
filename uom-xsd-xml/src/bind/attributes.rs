//! Hands the attributes of an element to its fields.

use uom_xsd_runtime::Unit;

use super::binder::Binder;
use super::fillers::{InScope, Simple, fill_owned, unparsed};
use super::{Members, Node, Occurs, Owned, Shape};
use crate::grammar::{Builtin, TypeId};
use crate::tree::Attribute;
use crate::validate;

impl Binder<'_> {
    pub(super) fn attributes(
        &mut self,
        ty: TypeId,
        members: &Members,
        nodes: &mut [&mut dyn Node],
    ) {
        let mut required = 0;
        for index in 0..self.validator().attribute_count() {
            let validator = self.reader.validator();
            let (slot, is_defaulted) = validator.attribute_slot(index);
            let slot = match self.foreign {
                None => slot,
                Some(_) => self.slot_by_name(ty, &validator.attribute(index)),
            };
            let Some(slot) = slot else {
                self.other_attribute(ty, index, members, nodes);
                continue;
            };
            let Some(&Some(at)) = members.slots.get(slot as usize) else {
                continue;
            };
            let (field, node) = (&members.fields[at as usize], &mut *nodes[at as usize]);
            if is_defaulted && field.occurs != Occurs::One {
                continue;
            }
            required += u32::from(field.occurs == Occurs::One);
            let refusal = match self.bound[field.shape] {
                Shape::Unit => fill_owned(
                    node,
                    Owned::Unit(self.reader.unit().unwrap_or_else(Unit::missing)),
                ),
                _ => {
                    let (text, member) = validator.attribute_text(index);
                    let value = unparsed(text, member.unwrap_or(Builtin::String.id()));
                    Simple::new(
                        self.bound,
                        &InScope(validator, Some(index)),
                        field.shape,
                        value,
                    )
                    .fill(node)
                }
            };
            if let Some(rust_type) = refusal {
                self.refuse(rust_type, Some(index));
            }
        }
        if required < members.required_attributes {
            self.supply_defaults(ty, members, nodes);
        }
    }

    /// An attribute that has a default is never absent from its struct, even if `xsi:type` names
    /// a type that prohibits it.
    #[cold]
    fn supply_defaults(&mut self, ty: TypeId, members: &Members, nodes: &mut [&mut dyn Node]) {
        let validator = self.validator();
        let attributes = (0..validator.attribute_count()).map(|index| validator.attribute(index));
        let present: Vec<u32> = attributes
            .filter_map(|attribute| self.slot_by_name(ty, &attribute))
            .collect();
        if !super::glue::fill_defaults(self.bound, ty, members, nodes, &present) {
            self.refuse("a struct that requires one more attribute", None);
        }
    }

    #[cold]
    fn slot_by_name(&self, ty: TypeId, attribute: &validate::Attribute<'_>) -> Option<u32> {
        let name = self
            .bound
            .schema
            .find_name(attribute.namespace, attribute.local)?;
        let declared = &self.bound.grammar().complex(ty)?.attributes;
        declared
            .iter()
            .position(|declared| declared.name == name)
            .map(|slot| slot as u32)
    }

    /// One that a wildcard allows, or that the type named by `xsi:type` adds.
    fn other_attribute(
        &mut self,
        ty: TypeId,
        index: usize,
        members: &Members,
        nodes: &mut [&mut dyn Node],
    ) {
        let attribute = self.reader.validator().attribute(index);
        let wildcard = self
            .bound
            .grammar()
            .complex(ty)
            .and_then(|complex| complex.any_attribute.as_ref());
        let is_allowed = |wildcard: &crate::grammar::Wildcard| {
            wildcard.allows(self.bound.schema.find_namespace(attribute.namespace))
        };
        match (&mut self.foreign, members.other_attributes) {
            _ if attribute.defaulted => {}
            (Some(foreign), _) if !wildcard.is_some_and(is_allowed) => foreign
                .attributes
                .push(Attribute::read(self.reader.validator(), attribute)),
            (_, Some(field)) => self.note(fill_owned(
                nodes[field],
                Owned::Attribute(Box::new(Attribute::read(
                    self.reader.validator(),
                    attribute,
                ))),
            )),
            (_, None) => {}
        }
    }
}
