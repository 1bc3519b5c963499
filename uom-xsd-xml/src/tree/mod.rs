//! Elements that no Rust type was generated for, such as those that a wildcard lets in.

mod element;
mod read;
mod walk;

pub use element::{AnyElement, AnyNode, Attribute};
pub use read::read;
pub(crate) use read::{Builder, opening};
pub use walk::Step;
