//! The grammar, validating reader and writer of uom-xsd.
//!
//! Use it through the `uom-xsd` crate. Its modules are public for the other crates of the
//! project only, and may change in any release.

pub mod bind;

pub mod catalog;

pub mod derived;

pub mod error;

pub mod files;

pub mod grammar;

pub mod limits;

pub mod location;

pub mod syntax;

pub mod tree;

pub mod units;

pub mod validate;

pub mod value;

pub mod write;

#[doc(hidden)]
pub use bind::v1::support as __m;
