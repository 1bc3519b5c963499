//! The grammar and shapes of one set of bindings.

use std::ops::Index;
use std::sync::OnceLock;

use super::{Shape, ShapeId, codec};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::{ElementId, Grammar, TypeId};
use crate::validate::{Matched, Schema};

/// The tables as generated code holds them: text, decoded on first use.
pub struct Tables {
    origin: Origin,
    bound: OnceLock<Option<Bound>>,
}

enum Origin {
    Text(&'static str),
    Built(fn() -> Option<Bound>),
}

/// A schema, and the shapes of its Rust types.
pub struct Bound {
    /// What documents are validated against.
    pub schema: Schema,
    shapes: Vec<Shape>,
    /// For each shape, the elements that it can stand for at the root.
    roots: Vec<OnceLock<Vec<ElementId>>>,
}

impl Tables {
    /// From the text that [`codec::encode`] wrote.
    pub const fn new(text: &'static str) -> Self {
        Self {
            origin: Origin::Text(text),
            bound: OnceLock::new(),
        }
    }

    /// From a function that lays them out, for `#[derive(Element)]`.
    pub const fn built(build: fn() -> Option<Bound>) -> Self {
        Self {
            origin: Origin::Built(build),
            bound: OnceLock::new(),
        }
    }

    /// The decoded tables.
    pub fn get(&self) -> Result<&Bound> {
        let decode = || match self.origin {
            Origin::Text(text) => {
                codec::decode(text).map(|(grammar, shapes)| Bound::new(grammar, shapes))
            }
            Origin::Built(build) => build(),
        };
        self.bound.get_or_init(decode).as_ref().ok_or_else(|| {
            Error::new(
                ErrorKind::Unrepresentable,
                "the tables in the generated code are damaged",
            )
            .with_help("generate the bindings again, and do not edit them".to_owned())
        })
    }
}

impl Index<ShapeId> for Bound {
    type Output = Shape;

    #[inline]
    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.0 as usize]
    }
}

impl Bound {
    /// From plain data.
    pub fn new(grammar: Grammar, shapes: Vec<Shape>) -> Self {
        let roots = shapes.iter().map(|_| OnceLock::new()).collect();
        Self {
            schema: Schema::new(grammar),
            shapes,
            roots,
        }
    }

    #[inline]
    pub(crate) fn grammar(&self) -> &Grammar {
        self.schema.grammar()
    }

    /// The elements that a shape stands for at the root. A struct stands for the global elements
    /// of its type or, if there are none, the local ones.
    pub(crate) fn roots(&self, shape: ShapeId) -> &[ElementId] {
        self.roots[shape.0 as usize].get_or_init(|| match &self[shape] {
            // Its substitutes are then its other spellings.
            Shape::Root(element, _) if self.schema.is_by_local_name() => {
                self.grammar().members(*element).collect()
            }
            Shape::Root(element, _) => vec![*element],
            Shape::Elements(variants) => variants.iter().map(|&(element, _)| element).collect(),
            Shape::Record(ty, _) | Shape::Types(ty, _) => self.elements_of(*ty),
            _ => Vec::new(),
        })
    }

    fn elements_of(&self, ty: TypeId) -> Vec<ElementId> {
        let grammar = self.grammar();
        let elements = (0..).map(ElementId).zip(&grammar.elements);
        let declaring = elements.filter(|(_, element)| element.ty == ty && !element.is_abstract);
        let (global, local): (Vec<_>, Vec<_>) = declaring
            .map(|(id, _)| id)
            .partition(|&id| grammar[id].is_global);
        if global.is_empty() { local } else { global }
    }

    /// Whether an element is one that `records` yields for a shape.
    #[inline]
    pub(crate) fn stands_for(&self, shape: ShapeId, element: Matched) -> bool {
        let grammar = self.grammar();
        let declared = element.declaration.map(|declaration| &grammar[declaration]);
        match &self[shape] {
            Shape::Root(..) if self.schema.is_by_local_name() => declared.is_some_and(|declared| {
                self.roots(shape).iter().any(|&root| {
                    (grammar[root].name, grammar[root].ty) == (declared.name, declared.ty)
                })
            }),
            Shape::Root(root, _) => declared.is_some_and(|declared| {
                (declared.name, declared.ty) == (grammar[*root].name, grammar[*root].ty)
            }),
            Shape::Elements(variants) => element
                .declaration
                .and_then(|id| position(variants, id))
                .is_some(),
            Shape::Record(ty, _) => {
                !element.nil
                    && (element.ty == Some(*ty)
                        || declared.is_some_and(|declared| declared.ty == *ty))
            }
            Shape::Types(_, variants) => {
                !element.nil && element.ty.and_then(|ty| position(variants, ty)).is_some()
            }
            _ => false,
        }
    }
}

/// The variant for an element or type, and its shape.
#[inline]
pub(super) fn position<K: Ord + Copy>(variants: &[(K, ShapeId)], key: K) -> Option<(u32, ShapeId)> {
    let index = variants.binary_search_by_key(&key, |&(key, _)| key).ok()?;
    Some((index as u32, variants[index].1))
}
