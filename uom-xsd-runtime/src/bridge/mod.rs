//! Bridges to other crates, each behind a feature.

#[cfg(feature = "serde")]
pub mod stored_form;
#[cfg(feature = "uom")]
mod uom_quantities;
