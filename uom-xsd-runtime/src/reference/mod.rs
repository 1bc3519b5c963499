//! Definitions of units, and following references to them.

mod definition;
mod dictionary;
mod options;
mod scope;
mod si;
mod syntax;
mod walk;

#[cfg(feature = "serde")]
pub(crate) use definition::Body;
pub(crate) use definition::escape_html;
pub use definition::{Definition, DefinitionBuilder, DisplayPart};
pub use dictionary::Dictionary;
pub use options::{UnitOptions, UnitResolver};
pub use scope::{Loader, Scope};
pub(crate) use syntax::percent_decode;
