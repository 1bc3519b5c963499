//! Emits the impls through which the reader and the writer reach the type's parts.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Ident};

use super::model::{Kind, Model};
use crate::options;

/// The bodies of `Node::fill`, `Node::show` and `Blank::blank`.
struct Bodies([TokenStream; 3]);

pub fn emit(model: &Model<'_>) -> TokenStream {
    let (Bodies([fill, show, blank]), element) = match &model.kind {
        Kind::Struct => (record(model), Some(element(model))),
        Kind::Choice => (choice(model), None),
        Kind::Enumeration { other } => (enumeration(model, other.as_ref()), None),
    };
    let (ident, is_simple) = (model.ident, matches!(model.kind, Kind::Enumeration { .. }));
    let names = model
        .members
        .iter()
        .map(|member| member.name.rust.as_str())
        .collect::<Vec<_>>()
        .join(" ");
    quote! {
        #[automatically_derived]
        impl __x::Node for #ident {
            fn fill(&mut self, __from: &mut dyn __x::Filler) { #fill }

            fn show(&self, __to: &mut dyn __x::Viewer) { #show }
        }

        #[automatically_derived]
        impl __x::Blank for #ident {
            const IS_SIMPLE: __x::bool = #is_simple;
            const NAMES: &'static __x::str = #names;

            fn blank(__variant: __x::u32) -> Self { #blank }
        }

        #element
    }
}

fn parts<'m>(model: &'m Model<'_>) -> (Vec<&'m syn::Member>, Vec<&'m TokenStream>) {
    model
        .members
        .iter()
        .map(|member| (&member.access, &member.ty))
        .unzip()
}

fn record(model: &Model<'_>) -> Bodies {
    let (fields, types) = parts(model);
    Bodies([
        quote!(__from.fields(<Self as __x::Blank>::NAMES, &mut [#(<#types as __x::Field>::node_mut(&mut self.#fields)),*]);),
        quote!(__to.fields(<Self as __x::Blank>::NAMES, &[#(<#types as __x::Field>::node(&self.#fields)),*]);),
        quote!(Self { #(#fields: <#types as __x::Field>::blank(),)* }),
    ])
}

fn choice(model: &Model<'_>) -> Bodies {
    let (variants, types) = parts(model);
    let indices: Vec<u32> = (0..variants.len() as u32).collect();
    let names = model.members.iter().map(|member| &member.name.rust);
    Bodies([
        quote! {
            __x::reset(self, __from.variant(<Self as __x::Blank>::NAMES));
            match self { #(Self::#variants(__value) => __from.payload(<#types as __x::Field>::node_mut(__value)),)* }
        },
        quote! {
            match self { #(Self::#variants(__value) => __to.variant(#indices, #names, <#types as __x::Field>::node(__value)),)* }
        },
        quote! {
            static __SHALLOWEST: __x::OnceLock<__x::u32> = __x::OnceLock::new();
            match __variant {
                #(#indices => Self::#variants(<#types as __x::Field>::blank()),)*
                _ => <Self as __x::Blank>::blank(*__SHALLOWEST.get_or_init(|| __x::shallowest_variant(__DESCRIPTION))),
            }
        },
    ])
}

fn enumeration(model: &Model<'_>, other: Option<&Ident>) -> Bodies {
    let (variants, _) = parts(model);
    let (count, first) = (variants.len() as u32, variants.first());
    let indices: Vec<u32> = (0..count).collect();
    let names = model.members.iter().map(|member| &member.name.rust);
    let refusal = format!("`{}`", model.name.rust);
    let unlisted = match other {
        Some(other) => {
            quote!(Self::#other(::core::convert::From::from(__from.text().unwrap_or_default())))
        }
        None => quote!(return __from.refuse(#refusal)),
    };
    let other = other.into_iter();
    Bodies([
        quote! {
            *self = match __from.variant(<Self as __x::Blank>::NAMES) {
                #(#indices => Self::#variants,)*
                _ => #unlisted,
            };
        },
        quote! {
            match self {
                #(Self::#variants => __to.variant(#indices, #names, &true),)*
                #(Self::#other(__text) => __to.variant(#count, "other", __text),)*
            }
        },
        quote!(Self::#first),
    ])
}

fn element(model: &Model<'_>) -> TokenStream {
    let ident = model.ident;
    let (bind, watch) = match &model.chosen {
        Some(chosen) => {
            let (grammar, element) = (&chosen.schema.encoded, chosen.element.0);
            (
                quote!(__x::bind_to_schema(__DESCRIPTION, #grammar, #element)),
                options::watch(&chosen.schema.files),
            )
        }
        None => (
            quote!(__x::bind_to_own_schema(__DESCRIPTION)),
            TokenStream::new(),
        ),
    };
    quote! {
        #[automatically_derived]
        impl __x::Element for #ident {
            fn binding() -> __x::Binding {
                static __TABLES: __x::Tables = __x::Tables::built(|| #bind);
                __x::Binding { tables: &__TABLES, shape: __x::ShapeId(0) }
            }
        }

        #watch
    }
}

/// For a type that has been refused as a whole: its uses are not to give errors of their own.
pub fn stand_in(input: &DeriveInput) -> TokenStream {
    let (ident, (parameters, arguments, clause)) = (&input.ident, input.generics.split_for_impl());
    let own = quote!(#ident #arguments);
    quote! {
        impl #parameters __x::Node for #own #clause {
            fn fill(&mut self, _: &mut dyn __x::Filler) {}

            fn show(&self, _: &mut dyn __x::Viewer) {}
        }

        impl #parameters __x::Blank for #own #clause {
            fn blank(_: __x::u32) -> Self { ::core::unreachable!() }
        }

        impl #parameters __x::Element for #own #clause {
            fn binding() -> __x::Binding { ::core::unreachable!() }
        }

        impl #parameters __x::Field for #own #clause {
            __x::field!(__x::NoMembers = __x::NoMembers, __x::FieldType::of(__x::Item::Refused));
        }
    }
}
