//! `#[derive(Bindings)]`: attributes in, engine call, a module out.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, Ident};

use crate::options::{self, Options};

pub fn expand(input: &DeriveInput) -> TokenStream {
    let (name, visibility) = (&input.ident, &input.vis);
    let snake = uom_xsd_codegen::module_name(&name.unraw().to_string());
    let module = match snake.strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, name.span()),
        None => Ident::new(&snake, name.span()),
    };
    // An error inside the module keeps the compiler from reporting each use of what it lacks.
    let content = content(input).unwrap_or_else(syn::Error::into_compile_error);
    let doc = format!("The bindings that `{name}` asks for.");
    let mention = is_unit_struct(input).then(|| quote! { const _: () = { let _ = #name; }; });
    quote! {
        #[doc = #doc]
        #visibility mod #module { #content }
        #mention
    }
}

fn is_unit_struct(input: &DeriveInput) -> bool {
    matches!(&input.data, Data::Struct(data) if matches!(data.fields, Fields::Unit))
        && input.generics.params.is_empty()
}

fn content(input: &DeriveInput) -> syn::Result<TokenStream> {
    if !is_unit_struct(input) {
        let message = "`Bindings` goes on a unit struct, such as `struct Survey;`; for a struct with fields, derive `Element`";
        return Err(syn::Error::new(input.ident.span(), message));
    }
    let mut options = Options::default();
    if let Some(name) = crate::runtime::renamed() {
        options.config = options.config.runtime(name);
    }
    for attribute in input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("xsd"))
    {
        attribute.parse_nested_meta(|meta| match options.parse(&meta)? {
            true => Ok(()),
            false => Err(options::unknown(&meta, options::NAMES)),
        })?;
    }
    if options.schema.is_none() {
        return Err(syn::Error::new(
            input.ident.span(),
            "name the schema, as in `#[xsd(schema = \"schemas/lease.xsd\")]`",
        ));
    }
    let generated = options
        .config
        .generate()
        .map_err(|error| options.error(&error))?;
    // The compiler's own lexer is optimised, where this crate's dependencies may not be.
    let code: proc_macro::TokenStream = generated
        .code()
        .parse()
        .map_err(|error| syn::Error::new(input.ident.span(), error))?;
    let mut content = TokenStream::from(code);
    content.extend([options::watch(generated.files_read())]);
    Ok(content)
}
