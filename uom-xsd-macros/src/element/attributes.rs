//! Reads `#[xsd(…)]` on the type, and on its fields and variants.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, LitStr, Path, Token};
use uom_xsd_codegen::Vocabulary;
use uom_xsd_codegen::element::Case;

use super::Errors;
use crate::options::{self, Options};

/// The engine's options that bear on reading. The others shape generated types.
const SCHEMA_OPTIONS: &[&str] = &[
    "schema",
    "catalog",
    "strict_schema",
    "unit_attribute",
    "unitless",
    "dimension",
    "allow",
    "warn",
    "deny",
    "require_uom",
];
const OWN_OPTIONS: &[&str] = &[
    "element",
    "namespace",
    "rename_all",
    "vocabulary",
    "runtime",
];

/// What `#[xsd(…)]` on the type says.
#[derive(Default)]
pub struct Container {
    pub options: Options,
    pub element: Option<LitStr>,
    pub namespace: Option<LitStr>,
    pub rename_all: Option<(Case, Span)>,
    pub vocabularies: Vec<Vocabulary>,
    /// The first option that needs a schema.
    pub schema_option: Option<Span>,
    pub is_refused: bool,
    runtime: Option<Path>,
}

/// What `#[xsd(…)]` on a field or variant says.
#[derive(Default)]
pub struct Settings {
    pub name: Option<LitStr>,
    pub namespace: Option<LitStr>,
    pub uom: Option<LitStr>,
    pub unitless: Option<Span>,
    pub attribute: Option<Span>,
    pub text: Option<Span>,
    pub other: Option<Span>,
    pub is_refused: bool,
}

impl Container {
    pub fn parse(input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut container = Self::default();
        container.is_refused = !each_option(&input.attrs, errors, |meta| container.take(meta));
        container
    }

    fn take(&mut self, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
        match name_of(meta).as_str() {
            "element" => set(&mut self.element, text(meta)?, meta),
            "namespace" => set(&mut self.namespace, text(meta)?, meta),
            "runtime" => set(&mut self.runtime, text(meta)?.parse()?, meta),
            "rename_all" => {
                let literal = text(meta)?;
                let case = Case::ALL
                    .into_iter()
                    .find(|case| case.name == literal.value());
                let names = Case::ALL.map(|case| case.name).join("`, `");
                let case = case.ok_or_else(|| {
                    syn::Error::new(literal.span(), format!("the conventions are `{names}`"))
                })?;
                set(&mut self.rename_all, (case, meta.path.span()), meta)
            }
            "vocabulary" => {
                let literal = text(meta)?;
                let vocabulary = literal
                    .value()
                    .parse()
                    .map_err(|error| syn::Error::new(literal.span(), error))?;
                self.vocabularies.push(vocabulary);
                self.options.config = self.options.config.clone().vocabulary(vocabulary);
                Ok(())
            }
            name if SCHEMA_OPTIONS.contains(&name) => {
                self.schema_option.get_or_insert(meta.path.span());
                self.options.parse(meta).map(drop)
            }
            _ => Err(options::unknown(
                meta,
                &[OWN_OPTIONS, SCHEMA_OPTIONS].concat(),
            )),
        }
    }

    pub fn runtime_path(&self) -> TokenStream {
        match &self.runtime {
            Some(path) => quote!(#path),
            None => {
                let name = crate::runtime::renamed()
                    .and_then(|name| syn::parse_str::<syn::Ident>(&name).ok());
                name.map_or(quote!(::uom_xsd), |name| quote!(::#name))
            }
        }
    }
}

impl Settings {
    pub const OF_FIELD: &[&str] = &["name", "uom", "unitless", "attribute", "text", "namespace"];
    pub const OF_ELEMENT_VARIANT: &[&str] = &["name", "uom", "unitless", "namespace"];
    pub const OF_WORD_VARIANT: &[&str] = &["name", "other"];

    pub fn parse(attributes: &[Attribute], allowed: &[&str], errors: &mut Errors) -> Self {
        let mut settings = Self::default();
        settings.is_refused = !each_option(attributes, errors, |meta| settings.take(meta, allowed));
        settings
    }

    fn take(&mut self, meta: &ParseNestedMeta<'_>, allowed: &[&str]) -> syn::Result<()> {
        match name_of(meta).as_str() {
            "rename" => Err(meta.error("unknown option `rename`: did you mean `name`?")),
            "unit" if allowed.contains(&"uom") => {
                Err(meta.error("unknown option `unit`: did you mean `uom`?"))
            }
            name if !allowed.contains(&name) => Err(options::unknown(meta, allowed)),
            "name" => set(&mut self.name, text(meta)?, meta),
            "namespace" => set(&mut self.namespace, text(meta)?, meta),
            "uom" => set(&mut self.uom, text(meta)?, meta),
            "unitless" => set(&mut self.unitless, flag(meta)?, meta),
            "attribute" => set(&mut self.attribute, flag(meta)?, meta),
            "text" => set(&mut self.text, flag(meta)?, meta),
            _ => set(&mut self.other, flag(meta)?, meta),
        }?;
        let (has_name, has_namespace) = (self.name.is_some(), self.namespace.is_some());
        let conflicts = [
            (
                self.uom.is_some() && self.unitless.is_some(),
                "a number has a `uom` or is `unitless`, not both",
            ),
            (
                self.attribute.is_some() && self.text.is_some(),
                "a field is an `attribute` or `text`, not both",
            ),
            (
                self.text.is_some() && (has_name || has_namespace),
                "`text` has no name or namespace",
            ),
            (
                self.other.is_some() && has_name,
                "`other` takes every other name, and has none of its own",
            ),
        ];
        conflicts
            .into_iter()
            .find(|&(holds, _)| holds)
            .map_or(Ok(()), |(_, message)| {
                Err(syn::Error::new_spanned(&meta.path, message))
            })
    }
}

/// Returns whether all were taken.
fn each_option(
    attributes: &[Attribute],
    errors: &mut Errors,
    mut take: impl FnMut(&ParseNestedMeta<'_>) -> syn::Result<()>,
) -> bool {
    let before = errors.0.len();
    for attribute in attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("xsd"))
    {
        errors.keep(attribute.parse_nested_meta(|meta| take(&meta)));
    }
    errors.0.len() == before
}

fn name_of(meta: &ParseNestedMeta<'_>) -> String {
    meta.path
        .get_ident()
        .map(ToString::to_string)
        .unwrap_or_default()
}

fn set<T>(slot: &mut Option<T>, value: T, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
    match slot.replace(value) {
        Some(_) => Err(syn::Error::new_spanned(
            &meta.path,
            format!("`{}` is given twice", name_of(meta)),
        )),
        None => Ok(()),
    }
}

fn text(meta: &ParseNestedMeta<'_>) -> syn::Result<LitStr> {
    if !meta.input.peek(Token![=]) {
        return Err(meta.error(format!(
            "this option takes a value, as in `{} = \"…\"`",
            name_of(meta)
        )));
    }
    meta.value()?.parse()
}

fn flag(meta: &ParseNestedMeta<'_>) -> syn::Result<Span> {
    match meta.input.is_empty() || meta.input.peek(Token![,]) {
        true => Ok(meta.path.span()),
        false => Err(meta.error(format!(
            "`{}` takes no value; `name = \"…\"` gives the name in XML",
            name_of(meta)
        ))),
    }
}
