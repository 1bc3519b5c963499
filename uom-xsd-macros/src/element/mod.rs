//! `#[derive(Element)]`: the user's own type, described for the reader and checked by the compiler.
//!
//! The macro checks what it can see: the attributes, the schema and unit symbols. All that depends
//! on a field's type is left to constant evaluation, in `uom_xsd_xml::derived::check`.

mod attributes;
mod checks;
mod description;
mod model;
mod reflection;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use model::Model;

/// The mistakes found so far. The derive goes on after each, so that uses of the type still compile.
#[derive(Default)]
struct Errors(Vec<syn::Error>);

impl Errors {
    fn add(&mut self, tokens: impl quote::ToTokens, message: impl std::fmt::Display) {
        self.0.push(syn::Error::new_spanned(tokens, message));
    }

    fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }
}

pub fn expand(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let container = attributes::Container::parse(input, &mut errors);
    let runtime = container.runtime_path();
    let items = match Model::new(input, container, &mut errors) {
        Some(model) => [
            description::emit(&model),
            reflection::emit(&model),
            checks::emit(&model),
        ]
        .into_iter()
        .collect(),
        None => reflection::stand_in(input),
    };
    let errors = errors.0.iter().map(syn::Error::to_compile_error);
    quote! {
        #(#errors)*
        #[allow(long_running_const_eval)]
        const _: () = {
            use #runtime::__private::derived as __x;
            #items
        };
    }
}
