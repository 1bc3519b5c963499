//! The derive macros of uom-xsd. Use them through the `uom-xsd` crate.

mod bindings;
mod options;

use proc_macro::TokenStream;

/// Generates bindings for a schema, in a module named after the struct.
///
/// The struct is a unit struct; `struct LeaseSurvey;` emits `mod lease_survey`, with the struct's
/// visibility. Its `#[xsd(…)]` attribute takes the options of `uom_xsd_codegen::Config`, under the
/// same names:
///
/// | Form | Options |
/// | --- | --- |
/// | `name = "value"` | `schema`, `catalog`, `root`, `derive`, `polymorphic`, `runtime`, `unit_attribute`, `unitless`, `vocabulary`, `allow`, `warn`, `deny` |
/// | `name("key" = "value", …)` | `rename`, `reuse`, `dimension` |
/// | `name` | `strict_schema`, `require_uom` |
///
/// Paths are relative to the crate's `Cargo.toml`. A change to any file that was read rebuilds the crate.
#[proc_macro_derive(Bindings, attributes(xsd))]
pub fn derive_bindings(input: TokenStream) -> TokenStream {
    bindings::expand(&syn::parse_macro_input!(input)).into()
}
