//! What `#[derive(Element)]` stands on: the checks while compiling, and the tables at run time.
//!
//! The derive is pinned to this crate's version and its output is never checked in, so nothing
//! here is stable.

pub mod case;
pub mod check;
pub mod description;
mod field;
mod naming;
pub mod outline;
mod own_schema;
mod shapes;
pub mod subject;

use description::Description;

use crate::bind::{Bound, codec};
use crate::grammar::ElementId;

/// All that the derive's output names.
pub mod support {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u32, u64, usize};
    pub use std::sync::OnceLock;

    pub use uom_xsd_runtime::{Dimension, Vocabulary};

    pub use super::check::{Fault, Faults, NoMembers, Site, Verdict, Walk, raise};
    pub use super::description::*;
    pub use super::field::{Field, shallowest_variant};
    pub use super::{bind_to_own_schema, bind_to_schema};
    pub use crate::__derived_field as field;
    pub use crate::bind::{
        ANY_VARIANT, Binding, Blank, Element, Filler, Node, ShapeId, Tables, Viewer, reset,
    };
}

/// The tables of a struct that stands for an element of this encoded grammar.
pub fn bind_to_schema(ty: &'static Description, grammar: &str, element: u32) -> Option<Bound> {
    let (grammar, _) = codec::decode(grammar)?;
    let shapes = shapes::shapes(&grammar, ElementId(element), ty, false);
    Some(Bound::new(grammar, shapes))
}

/// The tables of a struct that is its own schema.
pub fn bind_to_own_schema(ty: &'static Description) -> Option<Bound> {
    let (grammar, root) = own_schema::own_schema(ty);
    let shapes = shapes::shapes(&grammar, root, ty, true);
    let mut bound = Bound::new(grammar, shapes);
    bound.schema.match_by_local_name();
    Some(bound)
}
