//! From a grammar to the Rust items that hold its documents.
//!
//! The plan is made for the whole schema set and pruned last, so a type has the same name and
//! layout whichever roots are kept.

mod boxing;
mod content;
mod facts;
mod ident;
mod items;
mod naming;
mod reuse;
mod scope;
mod select;
mod simple;

use uom_xsd_xml::bind::{Occurs, Source};
use uom_xsd_xml::grammar::{ElementId, Exponents, GroupId, MeasureForm, NamespaceId, TypeId};

use crate::Error;
use crate::config::Options;
use crate::schema::Compiled;

pub use ident::module_name;
pub(crate) use ident::{escaped, is_identifier};
pub(crate) use select::{bad_option, matches_name};

/// The items to emit.
pub(crate) struct Plan {
    pub items: Vec<Item>,
    /// The module of each of the grammar's namespaces.
    pub modules: Vec<String>,
    /// The namespace of the first schema, whose items are also at the top.
    pub first: NamespaceId,
}

pub(crate) type ItemId = usize;

/// A struct or an enum.
pub(crate) struct Item {
    pub key: Key,
    pub namespace: NamespaceId,
    pub name: String,
    /// A second name: that of the one root element that has this type.
    pub alias: Option<String>,
    /// Its fields, or its variants.
    pub fields: Vec<Field>,
    /// How many leaves of a content model it spans.
    pub leaves: u32,
    /// The item that first needed it, which lends its name to an anonymous one.
    pub parent: Option<ItemId>,
    /// The variant that stands in until the reader has chosen one.
    pub blank: usize,
    /// Whether a root reaches it.
    pub kept: bool,
    /// The path of the same item in other bindings, which is used in its place.
    pub reused: Option<String>,
}

/// What an item stands for. A group is planned anew for a type that makes measures of its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Record(TypeId),
    Group {
        group: GroupId,
        context: Option<TypeId>,
    },
    Choice {
        group: GroupId,
        context: Option<TypeId>,
        repeated: bool,
    },
    Mixed(TypeId),
    Elements(ElementId),
    Types(TypeId),
    Enumeration(TypeId),
    Union(TypeId),
    Root(ElementId),
    AnyRoot,
}

impl Key {
    pub fn is_struct(self) -> bool {
        matches!(self, Self::Record(_) | Self::Group { .. } | Self::Root(_))
    }
}

/// A field, or a variant with its payload.
#[derive(Clone)]
pub(crate) struct Field {
    pub name: String,
    /// The name, or enumerated value, that the schema gives it.
    pub label: String,
    pub role: Role,
    pub ty: Ty,
    pub occurs: Occurs,
    pub boxed: bool,
    /// Whether a valid document always has it, and the schema gives no value for it.
    pub required: bool,
    /// The leaves that lead to it, counted from the item's first.
    pub leaves: Vec<u32>,
}

/// What a field or variant stands for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Role {
    /// A part of an element. A variant of a substitution group is an `Element`.
    Part(Source),
    /// A type that `xsi:type` names.
    Type(TypeId),
    /// The members of a union that one variant holds.
    Members(Vec<TypeId>),
    /// An enumerated value, of this type.
    Value(TypeId),
    /// Any other value of an open enumeration.
    Other,
}

/// The Rust type of one value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ty {
    Item(ItemId),
    /// A type of the language or of `std`.
    Plain(&'static str),
    /// A simple type of ours, such as `Decimal`.
    Value(&'static str),
    List(Box<Ty>),
    Measure(MeasureForm, Option<Exponents>),
    Unit,
    AnyElement,
    Attribute,
    Derived,
    Nillable(Box<Ty>),
}

impl Ty {
    pub const STRING: Self = Self::Plain("String");

    /// The item that it is or wraps.
    pub fn item(&self) -> Option<ItemId> {
        match self {
            Self::Item(item) => Some(*item),
            Self::List(inner) | Self::Nillable(inner) => inner.item(),
            _ => None,
        }
    }
}

impl Field {
    fn new(label: impl Into<String>, role: Role, ty: Ty) -> Self {
        Self {
            name: String::new(),
            label: label.into(),
            role,
            ty,
            occurs: Occurs::One,
            boxed: false,
            required: true,
            leaves: Vec::new(),
        }
    }

    fn part(label: impl Into<String>, source: Source, ty: Ty, occurs: Occurs) -> Self {
        Self {
            occurs,
            required: occurs == Occurs::One,
            ..Self::new(label, Role::Part(source), ty)
        }
    }

    /// The item that it holds in place or in a box, rather than in a `Vec`.
    fn holds(&self) -> Option<ItemId> {
        let single = match &self.ty {
            Ty::Nillable(inner) => inner,
            ty => ty,
        };
        match single {
            Ty::Item(item) if self.occurs != Occurs::Many => Some(*item),
            _ => None,
        }
    }
}

impl Plan {
    pub fn new(schema: &Compiled, options: &Options) -> Result<Self, Error> {
        let everything = vec![true; schema.grammar.namespaces.len()];
        let mut plan = Self::of_namespaces(schema, options, &everything)?;
        select::prune(&mut plan, schema, options)?;
        reuse::apply(&mut plan, schema, options)?;
        Ok(plan)
    }

    /// The plan that the schema set would have if it held only some of its namespaces.
    fn of_namespaces(
        schema: &Compiled,
        options: &Options,
        visible: &[bool],
    ) -> Result<Self, Error> {
        let facts = facts::Facts::new(schema, options, visible)?;
        let mut plan = Self {
            items: items::Planner::new(schema, &facts).run(options.roots.is_empty()),
            modules: naming::modules(&schema.grammar, facts.first),
            first: facts.first,
        };
        boxing::choose_blanks(&mut plan.items);
        boxing::choose_boxes(&mut plan.items);
        naming::name_items(&mut plan, schema, &facts, &options.renames)?;
        Ok(plan)
    }
}
