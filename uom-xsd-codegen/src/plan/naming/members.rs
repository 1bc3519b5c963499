//! Names the fields and variants of an item.

use std::collections::BTreeMap;

use uom_xsd_xml::bind::Source;
use uom_xsd_xml::grammar::{NameId, NamespaceId};

use super::{Namer, stem};
use crate::plan::ident::{camel, case_marked, snake, spelt_out};
use crate::plan::scope::{Scope, Wish};
use crate::plan::{Field, Item, ItemId, Key, Plan, Role};

impl Namer<'_> {
    pub(super) fn name_fields(&mut self, plan: &mut Plan, id: ItemId) {
        let item = &plan.items[id];
        let owner = self.xml_name(item.key);
        let mut places: BTreeMap<NameId, usize> = BTreeMap::new();
        for field in &item.fields {
            if let Role::Part(Source::Element(element)) = field.role {
                *places.entry(self.grammar[element].name).or_default() += 1;
            }
        }
        let mut wishes = Vec::with_capacity(item.fields.len());
        for field in &item.fields {
            let sigil = if matches!(field.role, Role::Part(Source::Attribute(_))) {
                "@"
            } else {
                ""
            };
            let renamed = match self.renames.is_empty() {
                true => None,
                false => self.renamed(owner, Some(&format!("{sigil}{}", field.label))),
            };
            wishes.push(renamed.unwrap_or_else(|| self.wish_of_field(plan, item, field, &places)));
        }
        let names = Scope::default().grant(&wishes, if item.key.is_struct() { "_" } else { "" });
        plan.items[id]
            .fields
            .iter_mut()
            .zip(names)
            .for_each(|(field, name)| field.name = name);
    }

    fn wish_of_field(
        &self,
        plan: &Plan,
        item: &Item,
        field: &Field,
        places: &BTreeMap<NameId, usize>,
    ) -> Wish {
        let label = field.label.as_str();
        let case = if item.key.is_struct() { snake } else { camel };
        let qualified = |name: NameId| match self.grammar[name].namespace {
            NamespaceId::NONE => case(label),
            namespace => case(&format!("{}_{label}", plan.modules[namespace.index()])),
        };
        match (&field.role, item.key) {
            (&Role::Part(Source::Element(element)), _) => {
                let name = self.grammar[element].name;
                // One element in two places of a sequence is told apart by number.
                if item.key.is_struct() && places[&name] > 1 {
                    return Wish::new(1, label, [case(label)]);
                }
                let is_foreign =
                    ![item.namespace, NamespaceId::NONE].contains(&self.grammar[name].namespace);
                let second = if is_foreign {
                    qualified(name)
                } else {
                    case(&format!("{label}_element"))
                };
                Wish::new(1 + u8::from(is_foreign), label, [case(label), second])
            }
            (&Role::Part(Source::Attribute(slot)), Key::Record(ty)) => {
                let name = self
                    .grammar
                    .complex(ty)
                    .map(|complex| complex.attributes[slot as usize].name);
                let name = name.filter(|&name| self.grammar[name].namespace != NamespaceId::NONE);
                let second = name.map_or_else(|| case(&format!("{label}_attribute")), qualified);
                Wish::new(3 + u8::from(name.is_some()), label, [case(label), second])
            }
            (Role::Part(Source::Value | Source::Text | Source::Mixed), _) => {
                Wish::new(0, "", [case(label)])
            }
            (&Role::Part(Source::Group(_)), _) if label == "group" && !item.key.is_struct() => {
                let first = field
                    .ty
                    .item()
                    .and_then(|group| plan.items[group].fields.first());
                Wish::new(
                    5,
                    "",
                    [case(first.map_or(label, |first| &first.label)), case(label)],
                )
            }
            (&Role::Type(ty), _) => Wish::new(
                1,
                label,
                [
                    stem(label),
                    self.grammar[ty].name.map_or(case(label), qualified),
                ],
            ),
            (Role::Members(_), _) => Wish::new(1, label, [stem(label)]),
            (Role::Value(_), _) => Wish::new(
                1,
                label,
                [camel(label), spelt_out(label), case_marked(label)],
            ),
            (Role::Other, _) => Wish::new(2, "", ["Other".to_owned(), "OtherText".to_owned()]),
            _ => Wish::new(5, "", [case(label)]),
        }
    }
}
