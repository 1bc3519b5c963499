//! Shapes: tables that say which part of a document goes into which part of a Rust value.
//!
//! Generated types expose their fields and variants by position only. All that is known of them
//! lies here, so one reader and one writer serve every schema.

use super::picks::Picks;
use crate::grammar::{ElementId, TypeId};

/// An index into the table of shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ShapeId(pub u32);

/// The layout of a Rust type. `Option`, `Vec` as repetition, and `Box` do not show in it.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// One simple value.
    Scalar,
    /// A `Vec` of the items of a list type.
    List(ShapeId),
    /// An enum of a union's members: for each variant, the types that lead to it.
    Union(Vec<(Vec<TypeId>, ShapeId)>),
    /// One of the runtime's measures.
    Measure,
    /// A unit attribute that is no part of a measure.
    Unit,
    /// A generic element tree.
    Any,
    /// `Nillable<T>`.
    Nillable(ShapeId),
    /// The struct of a complex type.
    Record(TypeId, Members),
    /// The struct of one occurrence of a sequence.
    Group(Members),
    /// The enum of a choice, or of the parts of mixed content.
    Choice(Members),
    /// An enum of elements, in the order of their ids.
    Elements(Vec<(ElementId, ShapeId)>),
    /// An enum of the types that `xsi:type` may put for a declared one, in the order of their ids.
    Types(TypeId, Vec<(TypeId, ShapeId)>),
    /// The newtype of one element.
    Root(ElementId, ShapeId),
    /// A struct that derives `Element`. It is laid out at run time, and never stored.
    Picked(Box<Picks>),
}

/// A field of a struct, or a variant of a choice.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// Where its value comes from.
    pub source: Source,
    /// The layout of one value.
    pub shape: ShapeId,
    /// How many values it holds.
    pub occurs: Occurs,
}

/// How many values a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurs {
    /// `T`
    One,
    /// `Option<T>`
    Optional,
    /// `Vec<T>`
    Many,
}

/// The part of an element that a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The attribute at this position of the type.
    Attribute(u32),
    /// The attributes that a wildcard allows.
    OtherAttributes,
    /// The simple content.
    Value,
    /// Text of mixed content.
    Text,
    /// Mixed content, as a `Vec` of a choice that spans all leaves.
    Mixed,
    /// A child element.
    Element(ElementId),
    /// A child that a wildcard allows.
    Wildcard,
    /// A group or choice, whose leaves start at this one of the parent's.
    Group(u32),
    /// What a type named by `xsi:type` adds to the declared one.
    Derived,
}

/// The fields of a struct or the variants of a choice, and the way to each.
#[derive(Clone, Debug, PartialEq)]
pub struct Members {
    pub(crate) fields: Vec<Field>,
    /// For each leaf, its field.
    pub(crate) routes: Vec<Option<u32>>,
    /// For each attribute of the type, its field.
    pub(crate) slots: Vec<Option<u32>>,
    pub(crate) required_attributes: u32,
    pub(crate) required_children: u32,
    pub(crate) other_attributes: Option<usize>,
    /// The field for simple content or text, of any source.
    pub(crate) text: Option<usize>,
    pub(crate) derived: Option<usize>,
}

impl Members {
    /// `routes` names the field of each leaf. A child with none is validated and left out.
    pub fn new(fields: Vec<Field>, routes: Vec<Option<u32>>) -> Self {
        let mut members = Self {
            fields: Vec::new(),
            routes,
            slots: Vec::new(),
            required_attributes: 0,
            required_children: 0,
            other_attributes: None,
            text: None,
            derived: None,
        };
        for (index, field) in fields.iter().enumerate() {
            let required = u32::from(field.occurs == Occurs::One);
            match field.source {
                Source::Attribute(slot) => {
                    let slot = slot as usize;
                    members
                        .slots
                        .resize(members.slots.len().max(slot + 1), None);
                    members.slots[slot] = Some(index as u32);
                    members.required_attributes += required;
                }
                Source::OtherAttributes => members.other_attributes = Some(index),
                Source::Value | Source::Text | Source::Mixed => members.text = Some(index),
                Source::Element(_) | Source::Wildcard | Source::Group(_) => {
                    members.required_children += required;
                }
                Source::Derived => members.derived = Some(index),
            }
        }
        members.fields = fields;
        members
    }

    /// The field of a leaf, counted from this group's first.
    #[inline]
    pub(crate) fn route(&self, leaf: u32) -> Option<usize> {
        Some((*self.routes.get(leaf as usize)?)? as usize)
    }
}

impl Source {
    /// Whether it takes child elements.
    pub(crate) fn is_child(self) -> bool {
        matches!(self, Self::Element(_) | Self::Wildcard | Self::Group(_))
    }
}
