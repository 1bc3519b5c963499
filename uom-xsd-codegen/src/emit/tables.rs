//! Turns a plan into the shapes that steer the reader and the writer.

use std::collections::BTreeMap;

use uom_xsd_xml::bind::{self, Members, Shape, ShapeId, Source, codec};
use uom_xsd_xml::grammar::Grammar;

use crate::plan::{Field, Item, ItemId, Key, Plan, Role, Ty};

pub(super) struct Shapes {
    shapes: Vec<Shape>,
    ids: BTreeMap<Ty, ShapeId>,
}

impl Shapes {
    pub fn new(plan: &Plan) -> Self {
        let kept = || plan.items.iter().enumerate().filter(|(_, item)| item.kept);
        let ids: BTreeMap<Ty, ShapeId> = kept()
            .map(|(id, _)| Ty::Item(id))
            .zip((0..).map(ShapeId))
            .collect();
        let mut shapes = Self {
            shapes: vec![Shape::Scalar; ids.len()],
            ids,
        };
        for (index, (_, item)) in kept().enumerate() {
            shapes.shapes[index] = shapes.of_item(item);
        }
        shapes
    }

    pub fn id(&self, item: ItemId) -> u32 {
        self.ids[&Ty::Item(item)].0
    }

    pub fn encode(&self, grammar: &Grammar) -> String {
        codec::encode(grammar, &self.shapes)
    }

    fn of_type(&mut self, ty: &Ty) -> ShapeId {
        if let Some(&id) = self.ids.get(ty) {
            return id;
        }
        let shape = match ty {
            Ty::List(item) => Shape::List(self.of_type(item)),
            Ty::Nillable(value) => Shape::Nillable(self.of_type(value)),
            Ty::Measure(..) => Shape::Measure,
            Ty::Unit => Shape::Unit,
            Ty::AnyElement | Ty::Attribute | Ty::Derived => Shape::Any,
            Ty::Item(_) | Ty::Plain(_) | Ty::Value(_) => Shape::Scalar,
        };
        let id = ShapeId(self.shapes.len() as u32);
        self.shapes.push(shape);
        self.ids.insert(ty.clone(), id);
        id
    }

    fn of_item(&mut self, item: &Item) -> Shape {
        let element = |role: &Role| match *role {
            Role::Part(Source::Element(element)) => Some(element),
            _ => None,
        };
        match item.key {
            Key::Record(ty) => Shape::Record(ty, self.members(item)),
            Key::Group { .. } => Shape::Group(self.members(item)),
            Key::Choice { .. } | Key::Mixed(_) => Shape::Choice(self.members(item)),
            Key::Elements(_) | Key::AnyRoot => Shape::Elements(self.variants(item, element)),
            Key::Root(element) => Shape::Root(element, self.of_type(&item.fields[0].ty)),
            Key::Enumeration(_) => Shape::Scalar,
            Key::Types(declared) => Shape::Types(
                declared,
                self.variants(item, |role| match *role {
                    Role::Type(ty) => Some(ty),
                    _ => None,
                }),
            ),
            Key::Union(_) => Shape::Union(self.variants(item, |role| match role {
                Role::Members(members) => Some(members.clone()),
                _ => None,
            })),
        }
    }

    fn variants<K>(&mut self, item: &Item, key: impl Fn(&Role) -> Option<K>) -> Vec<(K, ShapeId)> {
        item.fields
            .iter()
            .filter_map(|field| Some((key(&field.role)?, self.of_type(&field.ty))))
            .collect()
    }

    fn members(&mut self, item: &Item) -> Members {
        let mut routes = vec![None; item.leaves as usize];
        for (index, field) in (0..).zip(&item.fields) {
            field
                .leaves
                .iter()
                .for_each(|&leaf| routes[leaf as usize] = Some(index));
        }
        let field = |field: &Field| match field.role {
            Role::Part(source) => Some(bind::Field {
                source,
                shape: self.of_type(&field.ty),
                occurs: field.occurs,
            }),
            _ => None,
        };
        Members::new(item.fields.iter().filter_map(field).collect(), routes)
    }
}

/// Writes text as a string literal of short ASCII lines.
pub(super) fn write_literal(text: &str, out: &mut String) {
    const WIDTH: usize = 94;
    out.push_str("    \"");
    let mut start = out.len();
    for c in text.chars() {
        let starts_line = out.len() - start >= WIDTH;
        if starts_line {
            out.push_str("\\\n     ");
            start = out.len();
        }
        match c {
            // A continuation swallows the spaces that follow it.
            ' ' if starts_line => out.push_str("\\x20"),
            ' '..='~' if c != '"' && c != '\\' => out.push(c),
            _ => out.extend(c.escape_default()),
        }
    }
    out.push_str("\",\n");
}
