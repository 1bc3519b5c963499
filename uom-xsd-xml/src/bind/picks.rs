//! The shape of a struct that holds only some parts of an element, and finds them by name.

use uom_xsd_runtime::Unit;

use super::{Occurs, ShapeId};
use crate::grammar::{ElementId, NameId};

/// The fields of a struct that derives `Element`. What has no field is validated and left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picks {
    pub(crate) fields: Vec<Pick>,
    /// The way to a field from the name of each child, sorted.
    pub(crate) children: Vec<Route>,
    /// The same for attributes.
    pub(crate) attributes: Vec<Route>,
    /// The field of the element's own text.
    pub(crate) text: Option<usize>,
    /// The fields in the order of writing.
    pub(crate) order: Vec<usize>,
}

/// One field.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pick {
    pub occurs: Occurs,
    /// One target, or one for each variant of a choice. It is `None` if the type lacks that part.
    pub targets: Vec<Option<Target>>,
    pub is_choice: bool,
    /// Whether its element must be there, and so is written as nil when the field is `None`.
    pub is_nil_when_absent: bool,
    /// Names it in an error.
    pub label: String,
}

/// A part of an element, and how it becomes a Rust value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Target {
    pub origin: Origin,
    pub take: Take,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    /// The attribute at this position of the type.
    Attribute(u32),
    Text,
    Child(ElementId),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Take {
    /// As generated types do.
    Shaped(ShapeId),
    /// The same, for a number that must not come with a unit.
    Unitless(ShapeId),
    /// An enum of words: each spelling with its variant. The first of a variant is written.
    Words {
        spellings: Vec<(String, u32)>,
        is_list: bool,
    },
    /// A measure, kept whole or as bare numbers in one unit.
    Measure { unit: Option<Unit>, is_list: bool },
    /// A choice in an element of its own, which is read as a struct of that one field.
    Wrapped {
        picks: Box<Picks>,
        /// Whether one such element can hold all the values of a `Vec`.
        is_shared: bool,
        is_required: bool,
    },
    /// The one angle within an element, and the child to write it in.
    Angle {
        unit: Option<Unit>,
        child: Option<ElementId>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Route {
    pub name: NameId,
    pub field: usize,
    pub target: usize,
}

impl Picks {
    /// Every table of picks has these two shapes.
    pub(crate) const SCALAR: ShapeId = ShapeId(1);
    pub(crate) const MEASURE: ShapeId = ShapeId(2);

    #[inline]
    pub(crate) fn follow(&self, routes: &[Route], name: NameId) -> Option<(Route, &Pick, &Target)> {
        let route = routes[routes
            .binary_search_by_key(&name, |route| route.name)
            .ok()?];
        let field = &self.fields[route.field];
        Some((route, field, field.targets[route.target].as_ref()?))
    }
}
