//! The derive macros of uom-xsd. Use them through the `uom-xsd` crate.

mod bindings;
mod element;
mod options;
mod runtime;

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

/// Reads and writes a struct of your own, and has the compiler check its fields.
///
/// A field is a child element of its name, in any of the usual cases: `total_depth` finds
/// `totalDepth`. It holds a measure, a `String`, `bool`, number or date type, an `AnyElement`, or a
/// further type that derives `Element`; `Option`, `Vec` and `Box` may hold those. What has no field
/// is left out. A nil element counts as absent.
///
/// An enum whose variants each hold a value is a choice between elements. One whose variants hold
/// none is a list of words.
///
/// | On the type | Meaning |
/// | --- | --- |
/// | `schema = "…"` | Checks the struct, and all the types in it, against this XSD, and validates documents with it. The path is relative to the crate's `Cargo.toml` |
/// | `element = "…"` | Its element: a global name, a local one that is unambiguous, or a path. The default is the struct's name |
/// | `namespace = "…"`, `rename_all = "…"` | With no schema: the namespace, and `camelCase`, `PascalCase`, `snake_case` or `kebab-case` |
/// | `vocabulary = "…"` | Where unit symbols are from, such as `posc` |
/// | `catalog`, `strict_schema`, `unit_attribute`, `unitless`, `dimension`, `allow`, `warn`, `deny`, `require_uom`, `runtime` | As for [`Bindings`] |
///
/// | On a field or variant | Meaning |
/// | --- | --- |
/// | `name = "…"` | Its exact name in XML, with the schema's prefix if need be |
/// | `attribute`, `text` | It is an attribute, or the element's own text |
/// | `uom = "…"` | Its `f64`s or `f32`s are in this unit: converted on reading, and labelled on writing |
/// | `unitless` | Its `f64`s or `f32`s have no unit |
/// | `namespace = "…"` | With no schema: its namespace |
/// | `other` | On a last variant `Other(String)`: it takes every word that has no variant |
#[proc_macro_derive(Element, attributes(xsd))]
pub fn derive_element(input: TokenStream) -> TokenStream {
    element::expand(&syn::parse_macro_input!(input)).into()
}
