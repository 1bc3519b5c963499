//! Moves values between validated events and typed structs.
//!
//! A typed value exposes its parts through [`Node`], and is filled in place. [`Shape`] tables say
//! which part of a document goes where, so generated code holds no logic of its own.

mod attributes;
mod binder;
mod children;
pub mod codec;
mod containers;
mod derived;
mod fillers;
mod foreign;
mod glue;
#[cfg(feature = "serde")]
mod json;
mod leaves;
mod measures;
mod nil;
mod node;
mod picking;
pub(crate) mod picks;
mod reader;
mod records;
mod shape;
mod stack;
mod tables;
pub mod v1;

pub use containers::reset;
pub use derived::Derived;
pub use measures::{FoundMeasure, measures};
pub use nil::{Nil, Nillable};
pub use node::{ANY_VARIANT, Binding, Blank, Element, Filler, Node, Owned, Shown, Viewer, Wanted};
pub use reader::Reader;
pub use records::Records;
pub use shape::{Field, Members, Occurs, Shape, ShapeId, Source};
pub(crate) use stack::StackGuard;
pub use tables::{Bound, Tables};
