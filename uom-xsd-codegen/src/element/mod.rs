//! What `#[derive(Element)]` asks of the engine.

mod find;
mod loaded;
mod symbol;

pub use loaded::{Chosen, Loaded};
pub use symbol::{Symbol, resolve_symbol};
pub use uom_xsd_xml::derived::case::Case;
pub use uom_xsd_xml::derived::check::{MAX_MEMBERS, MAX_NESTED_FAULTS};
pub use uom_xsd_xml::derived::description::{Name, Place, fingerprint};
pub use uom_xsd_xml::value::is_ncname;
