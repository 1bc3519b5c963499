//! Reads the engine's options from `#[xsd(…)]`, and turns its errors into the compiler's.

use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::meta::ParseNestedMeta;
use syn::{LitStr, Token};
use uom_xsd_codegen::{Config, Error};

/// The names that [`Options::parse`] takes.
pub const NAMES: &[&str] = &[
    "schema",
    "catalog",
    "root",
    "rename",
    "derive",
    "polymorphic",
    "reuse",
    "runtime",
    "strict_schema",
    "unit_attribute",
    "unitless",
    "dimension",
    "vocabulary",
    "allow",
    "warn",
    "deny",
    "require_uom",
];

#[derive(Default)]
pub struct Options {
    pub config: Config,
    /// Where the first schema is named.
    pub schema: Option<Span>,
    /// Every string that was given, to find the one that an error is about.
    literals: Vec<LitStr>,
}

impl Options {
    /// Takes one option. Returns false if its name is not one of the engine's.
    pub fn parse(&mut self, meta: &ParseNestedMeta<'_>) -> syn::Result<bool> {
        let name = meta
            .path
            .get_ident()
            .map(ToString::to_string)
            .unwrap_or_default();
        let config = self.config.clone();
        self.config = match name.as_str() {
            "schema" => {
                let path = self.text(meta)?;
                self.schema = self.schema.or(self.literals.last().map(LitStr::span));
                config.schema(in_crate(&path))
            }
            "catalog" => config.catalog(in_crate(&self.text(meta)?)),
            "root" => config.root(self.text(meta)?),
            "derive" => config.derive(self.text(meta)?),
            "polymorphic" => config.polymorphic(self.text(meta)?),
            "runtime" => config.runtime(self.text(meta)?),
            "unit_attribute" => config.unit_attribute(self.text(meta)?),
            "unitless" => config.unitless(self.text(meta)?),
            "allow" => config.allow(&self.text(meta)?),
            "warn" => config.warn(&self.text(meta)?),
            "deny" => config.deny(&self.text(meta)?),
            "vocabulary" => {
                let literal: LitStr = meta.value()?.parse()?;
                config.vocabulary(
                    literal
                        .value()
                        .parse()
                        .map_err(|error| syn::Error::new(literal.span(), error))?,
                )
            }
            "rename" => self.pairs(meta, config, Config::rename)?,
            "reuse" => self.pairs(meta, config, Config::reuse)?,
            "dimension" => self.pairs(meta, config, Config::dimension)?,
            "strict_schema" => config.strict_schema(true),
            "require_uom" => config.require_uom(true),
            _ => return Ok(false),
        };
        Ok(true)
    }

    fn text(&mut self, meta: &ParseNestedMeta<'_>) -> syn::Result<String> {
        if !meta.input.peek(Token![=]) {
            return Err(meta.error("this option takes a value, as in `name = \"value\"`"));
        }
        Ok(self.literals.push_mut(meta.value()?.parse()?).value())
    }

    fn pairs(
        &mut self,
        meta: &ParseNestedMeta<'_>,
        mut config: Config,
        add: fn(Config, String, String) -> Config,
    ) -> syn::Result<Config> {
        if !meta.input.peek(syn::token::Paren) {
            return Err(meta.error("this option takes pairs, as in `name(\"key\" = \"value\")`"));
        }
        let pairs;
        syn::parenthesized!(pairs in meta.input);
        while !pairs.is_empty() {
            let (key, _, value): (LitStr, Token![=], LitStr) =
                (pairs.parse()?, pairs.parse()?, pairs.parse()?);
            config = add(config, key.value(), value.value());
            self.literals.extend([key, value]);
            if !pairs.is_empty() {
                pairs.parse::<Token![,]>()?;
            }
        }
        Ok(config)
    }

    /// The engine's error, on the string that it quotes or else on the schema's path.
    pub fn error(&self, error: &Error) -> syn::Error {
        // Paths are shown as the user wrote them, from the crate's folder.
        let text = error
            .to_string()
            .replace(&in_crate("").display().to_string(), "");
        let first = error.diagnostics().first();
        let is_about = |literal: &&LitStr| {
            first.is_some_and(|first| match first.file() {
                Some(file) if file == in_crate(&literal.value()) => true,
                file => {
                    file.is_none() && first.message().contains(&format!("`{}`", literal.value()))
                }
            })
        };
        let span = self
            .literals
            .iter()
            .find(is_about)
            .map(LitStr::span)
            .or(self.schema);
        syn::Error::new(
            span.unwrap_or_else(Span::call_site),
            text.trim_start_matches("error").trim_start_matches(": "),
        )
    }
}

/// The error for a name that is no option.
pub fn unknown(meta: &ParseNestedMeta<'_>, known: &[&str]) -> syn::Error {
    let name = meta
        .path
        .get_ident()
        .map(ToString::to_string)
        .unwrap_or_default();
    let help = match uom_xsd_codegen::nearest(&name, known.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("the options are `{}`", known.join("`, `")),
    };
    meta.error(format!("unknown option `{name}`: {help}"))
}

fn in_crate(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(path)
}

/// Has the compiler depend on these files, so that a change to one expands the macro again.
pub fn watch(files: &[PathBuf]) -> TokenStream {
    let paths = files
        .iter()
        .filter(|file| file.is_file())
        .filter_map(|file| std::path::absolute(file).ok());
    let paths = paths.map(|path| path.display().to_string());
    quote! { #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)* }
}
