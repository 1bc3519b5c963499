//! Chooses the Rust type of each element and complex type, and lays out the structs.

use std::collections::BTreeMap;

use uom_xsd_xml::bind::{Occurs, Source};
use uom_xsd_xml::grammar::*;

use super::facts::{Facts, Owner};
use super::{Field, Item, ItemId, Key, Role, Ty};
use crate::schema::{Compiled, Reach};

/// Items are asked for by key and laid out in turn, so no reference between types recurses.
pub(super) struct Planner<'a> {
    pub schema: &'a Compiled,
    pub grammar: &'a Grammar,
    pub facts: &'a Facts<'a>,
    items: Vec<Item>,
    ids: BTreeMap<Key, ItemId>,
    current: Option<ItemId>,
}

impl<'a> Planner<'a> {
    pub fn new(schema: &'a Compiled, facts: &'a Facts<'a>) -> Self {
        Self {
            schema,
            grammar: &schema.grammar,
            facts,
            items: Vec::new(),
            ids: BTreeMap::new(),
            current: None,
        }
    }

    /// Plans `AnyRoot` as item 0, and all that it reaches.
    pub fn run(mut self, keep_own_types: bool) -> Vec<Item> {
        self.item(Key::AnyRoot);
        for ty in self.own_types() {
            if let Some(item) = self.exact_type(ty, None).item() {
                self.items[item].kept = keep_own_types;
            }
        }
        let mut next = 0;
        while next < self.items.len() {
            self.current = Some(next);
            (self.items[next].fields, self.items[next].leaves) = self.lay_out(self.items[next].key);
            next += 1;
        }
        self.items
    }

    /// The named types of the files that the user gave, which are wanted even if no element has them.
    fn own_types(&self) -> Vec<TypeId> {
        let is_own = |&ty: &TypeId| {
            let note = &self.schema.types[ty.index()];
            let document = note
                .place
                .map(|place| &self.schema.documents[place.document as usize]);
            self.grammar[ty].name.is_some()
                && document.is_some_and(|document| document.reach == Reach::Entry)
                && self.facts.sees(note)
                && !self.is_abstract(ty)
        };
        (0..self.grammar.types.len() as u32)
            .map(TypeId)
            .filter(is_own)
            .collect()
    }

    pub fn item(&mut self, key: Key) -> Ty {
        if let Some(&id) = self.ids.get(&key) {
            return Ty::Item(id);
        }
        let schema = self.schema;
        let note = match key {
            Key::Record(ty)
            | Key::Mixed(ty)
            | Key::Types(ty)
            | Key::Enumeration(ty)
            | Key::Union(ty) => Some(&schema.types[ty.index()]),
            Key::Elements(element) | Key::Root(element) => Some(&schema.elements[element.index()]),
            Key::Group { group, .. } | Key::Choice { group, .. } => {
                self.facts.owners[group.index()].map(|owner| match owner {
                    Owner::Group(group) => &schema.groups[group.index()],
                    Owner::Type(ty) => &schema.types[ty.index()],
                })
            }
            Key::AnyRoot => None,
        };
        self.ids.insert(key, self.items.len());
        self.items.push(Item {
            key,
            namespace: note.map_or(self.facts.first, |note| self.facts.namespace(note)),
            name: String::new(),
            alias: None,
            fields: Vec::new(),
            leaves: 0,
            parent: self.current,
            blank: 0,
            kept: false,
            reused: None,
        });
        Ty::Item(self.items.len() - 1)
    }

    fn lay_out(&mut self, key: Key) -> (Vec<Field>, u32) {
        let fields = match key {
            Key::Record(ty) => return self.record(ty),
            Key::Group { group, context } => return self.sequence(group, context),
            Key::Choice {
                group,
                context,
                repeated,
            } => return self.choice(group, context, repeated),
            Key::Mixed(ty) => return self.mixed(ty),
            Key::Elements(head) => {
                let members = self.facts.members(head).into_iter();
                members
                    .map(|member| self.element_variant(member, Self::element_type))
                    .collect()
            }
            Key::Types(declared) => {
                let types = self.alternatives(declared).into_iter();
                types
                    .map(|ty| {
                        Field::new(
                            self.type_label(ty),
                            Role::Type(ty),
                            self.exact_type(ty, None),
                        )
                    })
                    .collect()
            }
            Key::Enumeration(ty) => self.enumeration(ty),
            Key::Union(ty) => self.union(ty),
            Key::Root(element) => vec![self.element_variant(element, Self::element_type)],
            Key::AnyRoot => self.roots(),
        };
        (fields, 0)
    }

    fn roots(&mut self) -> Vec<Field> {
        let (grammar, schema, facts) = (self.grammar, self.schema, self.facts);
        let elements = (0..grammar.elements.len() as u32).map(ElementId);
        elements
            .filter(|&id| grammar[id].is_global && !grammar[id].is_abstract)
            .filter(|id| facts.sees(&schema.elements[id.index()]))
            .map(|id| self.element_variant(id, Self::root_type))
            .collect()
    }

    fn element_variant(&mut self, element: ElementId, ty: fn(&mut Self, ElementId) -> Ty) -> Field {
        let label = self.grammar.local(self.grammar[element].name);
        Field::part(
            label,
            Source::Element(element),
            ty(self, element),
            Occurs::One,
        )
    }

    /// The element's struct if it alone has it; else a newtype.
    fn root_type(&mut self, element: ElementId) -> Ty {
        let (declaration, ty) = (&self.grammar[element], self.element_type(element));
        let is_alone = matches!(ty, Ty::Item(item)
            if self.items[item].key == Key::Record(declaration.ty)
                && self.items[item].namespace == self.grammar[declaration.name].namespace
                && self.facts.roots[declaration.ty.index()] == 1);
        if is_alone {
            ty
        } else {
            self.item(Key::Root(element))
        }
    }

    /// The type of a child, and the element that it is written as, or `None` if nothing may stand there.
    pub fn child_type(
        &mut self,
        element: ElementId,
        context: Option<TypeId>,
    ) -> Option<(ElementId, Ty)> {
        if let Some(rule) = context
            .and_then(|ty| self.grammar.complex(ty))
            .map(|complex| &complex.units)
            && let UnitRole::Parent { values, .. } = &rule.role
            && let Some(&(_, form)) = values.iter().find(|(value, _)| *value == element)
            && self.facts.members(element) == [element]
            && self.grammar.simple(self.grammar[element].ty).is_some()
        {
            let dimension = self.grammar[element]
                .dimension
                .clone()
                .or(rule.dimension.clone());
            return Some((
                element,
                self.nillable(element, Ty::Measure(form, dimension)),
            ));
        }
        match self.facts.members(element)[..] {
            [] => None,
            [only] => Some((only, self.element_type(only))),
            _ => Some((element, self.item(Key::Elements(element)))),
        }
    }

    fn element_type(&mut self, element: ElementId) -> Ty {
        let declaration = &self.grammar[element];
        let ty = declaration.ty;
        let value = match self.is_polymorphic(ty) {
            true if self.alternatives(ty).is_empty() => Ty::AnyElement,
            true => self.item(Key::Types(ty)),
            false => self.exact_type(ty, declaration.dimension.as_ref()),
        };
        self.nillable(element, value)
    }

    fn nillable(&self, element: ElementId, value: Ty) -> Ty {
        match self.grammar[element].nillable && value != Ty::AnyElement {
            true => Ty::Nillable(Box::new(value)),
            false => value,
        }
    }

    fn is_abstract(&self, ty: TypeId) -> bool {
        self.grammar
            .complex(ty)
            .is_some_and(|complex| complex.is_abstract)
    }

    fn is_mixed(&self, ty: TypeId) -> bool {
        self.grammar
            .complex(ty)
            .is_some_and(|complex| matches!(complex.content, Content::Elements { mixed: true, .. }))
    }

    /// Whether the schema means `xsi:type` to be used with a type: it is abstract, or a type that
    /// derives from it can be reached in no other way. Types with simple content are spared, since
    /// schemas keep whole catalogues of unused ones.
    fn is_polymorphic(&self, ty: TypeId) -> bool {
        // The `xsi_type` field of a struct cannot keep text in its place.
        let adds_to_text = |heir: TypeId| {
            self.is_mixed(heir)
                && (!self.is_mixed(ty)
                    || self.grammar.leaves(heir).len() > self.grammar.leaves(ty).len())
        };
        let has_hidden_heir = || {
            self.facts.derived[ty.index()]
                .iter()
                .any(|&heir| !self.facts.declared[heir.index()] || adds_to_text(heir))
        };
        self.is_abstract(ty)
            || self.facts.polymorphic.contains(&ty)
            || ty != TypeId::ANY && self.grammar.text_type(ty).is_none() && has_hidden_heir()
    }

    fn alternatives(&self, declared: TypeId) -> Vec<TypeId> {
        let mut types = self.facts.derived[declared.index()].clone();
        types.extend((!self.is_abstract(declared)).then_some(declared));
        types.sort();
        types
    }

    pub fn type_label(&self, ty: TypeId) -> &'a str {
        let name = self.grammar[ty].name.or(self.schema.types[ty.index()].name);
        name.map_or("value", |name| self.grammar.local(name))
    }

    /// The Rust type for elements of exactly this type.
    fn exact_type(&mut self, ty: TypeId, dimension: Option<&Exponents>) -> Ty {
        let Some(complex) = self.grammar.complex(ty) else {
            return self.simple_type(ty);
        };
        let attributes = complex.attributes.len() + usize::from(complex.any_attribute.is_some());
        match (&complex.units.role, &complex.content) {
            _ if ty == TypeId::ANY => Ty::AnyElement,
            (UnitRole::Measure(form), _)
                if attributes == usize::from(complex.units.attribute.is_some()) =>
            {
                Ty::Measure(
                    *form,
                    dimension.or(complex.units.dimension.as_ref()).cloned(),
                )
            }
            (UnitRole::None, Content::Simple(text)) if attributes == 0 => self.simple_type(*text),
            _ => self.item(Key::Record(ty)),
        }
    }

    fn record(&mut self, ty: TypeId) -> (Vec<Field>, u32) {
        let grammar = self.grammar;
        let Some(complex) = grammar.complex(ty) else {
            return (Vec::new(), 0);
        };
        let mut fields = self.attributes(complex);
        let leaves = grammar.leaves(ty).len() as u32;
        match (&complex.content, &complex.units.role) {
            (Content::Empty, _) => {}
            (Content::Simple(text), role) => {
                let value = match role {
                    UnitRole::Measure(form) => Ty::Measure(*form, complex.units.dimension.clone()),
                    _ => self.simple_type(*text),
                };
                fields.insert(0, Field::part("value", Source::Value, value, Occurs::One));
            }
            (Content::Elements { mixed: true, .. }, _) if leaves == 0 => {
                let text = Field::part("text", Source::Text, Ty::STRING, Occurs::One);
                fields.push(Field {
                    required: false,
                    ..text
                });
            }
            (Content::Elements { mixed: true, .. }, _) => {
                let parts = Field::part(
                    "content",
                    Source::Mixed,
                    self.item(Key::Mixed(ty)),
                    Occurs::Many,
                );
                fields.push(Field {
                    leaves: (0..leaves).collect(),
                    ..parts
                });
            }
            (Content::Elements { particle, .. }, _) => {
                fields.extend(self.children(particle, self.context(ty)));
                self.put_inherited_first(ty, &mut fields);
            }
        }
        if complex.any_attribute.is_some() {
            fields.push(Field::part(
                "anyAttributes",
                Source::OtherAttributes,
                Ty::Attribute,
                Occurs::Many,
            ));
        }
        if !self.facts.derived[ty.index()].is_empty() && !self.is_polymorphic(ty) {
            fields.push(Field::part(
                "xsiType",
                Source::Derived,
                Ty::Derived,
                Occurs::Optional,
            ));
        }
        (fields, leaves)
    }

    /// The type, if it makes measures of some of its children.
    pub fn context(&self, ty: TypeId) -> Option<TypeId> {
        matches!(
            self.grammar.complex(ty)?.units.role,
            UnitRole::Parent { .. }
        )
        .then_some(ty)
    }

    fn attributes(&mut self, complex: &ComplexType) -> Vec<Field> {
        let mut fields = Vec::new();
        for (slot, attribute) in (0..).zip(&complex.attributes) {
            let ty = match (complex.units.attribute == Some(slot), &complex.units.role) {
                (true, UnitRole::Measure(_)) => continue,
                (true, _) => Ty::Unit,
                (false, _) => self.simple_type(attribute.ty),
            };
            // A fixed value says nothing, so it is kept only to write back what was read.
            let has_default = attribute
                .value
                .as_ref()
                .is_some_and(|value| !value.is_fixed);
            let occurs = if attribute.required || has_default {
                Occurs::One
            } else {
                Occurs::Optional
            };
            let field = Field::part(
                self.grammar.local(attribute.name),
                Source::Attribute(slot),
                ty,
                occurs,
            );
            fields.push(Field {
                required: attribute.required && attribute.value.is_none(),
                ..field
            });
        }
        fields
    }

    /// Orders the fields by the step of extension that adds them.
    fn put_inherited_first(&self, ty: TypeId, fields: &mut [Field]) {
        let grammar = self.grammar;
        let extensions = grammar
            .ancestry(ty)
            .take_while(|&step| grammar[step].extends);
        let bases = extensions.filter_map(|step| {
            let base = grammar[step].base;
            Some((
                grammar.complex(base)?.attributes.len() as u32,
                grammar.leaves(base).len() as u32,
            ))
        });
        let sizes: Vec<(u32, u32)> = bases.collect();
        fields.sort_by_cached_key(|field| {
            let lacks = |&&(attributes, leaves): &&(u32, u32)| match field.role {
                Role::Part(Source::Attribute(slot)) => slot >= attributes,
                _ => field.leaves.first().is_some_and(|&leaf| leaf >= leaves),
            };
            sizes.iter().filter(lacks).count()
        });
    }
}
