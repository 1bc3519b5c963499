//! Emits the constant that describes the type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use uom_xsd_codegen::Vocabulary;
use uom_xsd_codegen::element::Place;

use super::model::{Kind, Member, Model, Name, Unit};

pub fn emit(model: &Model<'_>) -> TokenStream {
    let Model {
        ident,
        fingerprint,
        container,
        ..
    } = model;
    let names = model.members.iter().map(|member| name(&member.name));
    let (kind, members) = match &model.kind {
        Kind::Struct => (quote!(Struct), &model.members[..]),
        Kind::Choice => (quote!(Choice(&[#(#names),*])), &model.members[..]),
        Kind::Enumeration { other } => {
            let is_open = other.is_some();
            (
                quote!(Enumeration { words: &[#(#names),*], is_open: #is_open }),
                &[][..],
            )
        }
    };
    let members = members.iter().map(member);
    let (own_name, rust) = (name(&model.name), &model.name.rust);
    let namespace = option(container.namespace.as_ref());
    let vocabularies = container.vocabularies.iter().copied().map(vocabulary);
    let checked_against = option(model.chosen.as_ref().map(|chosen| {
        let (schema, ty) = (chosen.schema.fingerprint, chosen.ty());
        quote!((#schema, #ty))
    }));
    quote! {
        const __ID: __x::u64 = __x::fingerprint(#fingerprint, ::core::module_path!().as_bytes());
        const __KIND: __x::Kind = __x::Kind::#kind;
        const __DESCRIPTION: &__x::Description = &__x::Description {
            id: __ID,
            name: #own_name,
            namespace: #namespace,
            vocabularies: &[#(#vocabularies),*],
            checked_against: #checked_against,
            kind: __KIND,
            members: &[#(#members),*],
        };

        fn __description() -> &'static __x::Description {
            __DESCRIPTION
        }

        #[automatically_derived]
        impl __x::Field for #ident {
            __x::field!(__Walker = __Walker, __x::FieldType::of(__x::Item::Derived(__KIND, #rust, __description)));
        }
    }
}

fn member(member: &Member) -> TokenStream {
    let Member { ty, is_refused, .. } = member;
    let (name, namespace) = (name(&member.name), option(member.namespace.as_ref()));
    let place = match member.place {
        Place::Child => quote!(Child),
        Place::Attribute => quote!(Attribute),
        Place::Text => quote!(Text),
    };
    let unit =
        match &member.unit {
            Unit::Nothing => quote!(Nothing),
            Unit::Unitless => quote!(Unitless),
            Unit::Symbol(symbol, meaning) => {
                let vocabulary = option(meaning.vocabulary.map(vocabulary));
                let dimension =
                    option(meaning.exponents.as_ref().map(
                        |exponents| quote!(__x::Dimension::from_exponents(&[#(#exponents),*])),
                    ));
                quote!(Symbol { symbol: #symbol, vocabulary: #vocabulary, dimension: #dimension })
            }
        };
    quote! {
        __x::Member {
            name: #name,
            place: __x::Place::#place,
            namespace: #namespace,
            unit: __x::DeclaredUnit::#unit,
            ty: <#ty as __x::Field>::TYPE,
            is_refused: #is_refused,
        }
    }
}

fn name(
    Name {
        rust,
        prefix,
        local,
        is_exact,
    }: &Name,
) -> TokenStream {
    quote!(__x::Name { rust: #rust, prefix: #prefix, local: #local, is_exact: #is_exact })
}

fn vocabulary(vocabulary: Vocabulary) -> TokenStream {
    let variant = Ident::new(&format!("{vocabulary:?}"), Span::call_site());
    quote!(__x::Vocabulary::#variant)
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(__x::None), |value| quote!(__x::Some(#value)))
}
