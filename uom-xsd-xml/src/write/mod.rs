//! Writes typed values as XML.
//!
//! A value is drafted into memory, and the draft is then read back by the same validator and unit
//! reader as any document. So nothing invalid is ever handed out, and which unit is in force where
//! is decided in one place. What the reading shows to be wrong, another draft puts right.

mod draft;
mod labels;
mod markup;
mod namespaces;
mod review;
mod spell;
mod writer;

pub use writer::Writer;
pub(crate) use writer::to_tree;
