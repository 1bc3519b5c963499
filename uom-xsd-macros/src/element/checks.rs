//! Emits the constants that check the type, and that fail on the field which is wrong.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use uom_xsd_codegen::element::MAX_NESTED_FAULTS;

use super::model::{Kind, Model};

pub fn emit(model: &Model<'_>) -> TokenStream {
    let (walker, faults) = (walker(model), faults(model));
    let raises = model.members.iter().enumerate().map(|(index, member)| {
        let raise = raise(member.span, quote!(__FAULTS.of_member(#index)), index);
        quote!(const _: () = #raise;)
    });
    quote! { #walker #faults #(#raises)* }
}

/// The call has the member's span, and so has its panic.
fn raise(span: Span, fault: TokenStream, index: usize) -> TokenStream {
    let call = quote!(__x::raise(#fault, __ID, #index));
    let respan = |mut token: proc_macro2::TokenTree| {
        token.set_span(span);
        token
    };
    call.into_iter().map(respan).collect()
}

/// The function through which the walk of a struct around this type goes on into it.
fn walker(model: &Model<'_>) -> TokenStream {
    let raises = model
        .members
        .iter()
        .enumerate()
        .filter(|(_, member)| !member.is_refused)
        .map(|(index, member)| {
            let raise = raise(member.span, quote!(__V::FAULT), index);
            quote_spanned!(member.span=> const { #raise };)
        });
    let typed = if matches!(model.kind, Kind::Enumeration { .. }) {
        &[][..]
    } else {
        &model.members[..]
    };
    let (count, indices) = (typed.len(), 0..typed.len());
    let walkers = typed.iter().map(|member| walker_of(&member.ty));
    quote! {
        pub struct __Walker;


        impl __Walker {
            pub const fn walk<__V: __x::Verdict>(self, __walk: &mut __x::Walk, __site: __x::Option<__x::Site>) {
                #(#raises)*
                if let __x::Some(__sites) = __walk.visit::<#count>(__DESCRIPTION, __site) {
                    #(#walkers.walk::<__V>(__walk, __sites[#indices]);)*
                }
            }
        }
    }
}

/// It has the span of the type, so that the compiler merges its complaint with the others about it.
fn walker_of(ty: &TokenStream) -> TokenStream {
    let spans = || ty.clone().into_iter().map(|token| token.span());
    let [first, last] =
        [spans().next(), spans().last()].map(|span| span.unwrap_or_else(Span::call_site));
    let (open, close) = (quote_spanned!(first=> <), quote_spanned!(last=> >::WALKER));
    quote!(#open #ty as __x::Field #close)
}

fn faults(model: &Model<'_>) -> TokenStream {
    let Some(chosen) = &model.chosen else {
        return quote! {

            const __FAULTS: &__x::Faults = &__x::Faults::without_schema(__DESCRIPTION);
        };
    };
    let (name, outline) = (chosen.name(), Literal::byte_string(&chosen.outline()));
    let nested = 0..MAX_NESTED_FAULTS;
    quote! {
        const fn __check<__V: __x::Verdict>() -> __x::Faults {
            let mut __walk = __x::Walk::new(__DESCRIPTION);
            __Walker.walk::<__V>(&mut __walk, __x::Site::root(#name, #outline));
            __walk.finish(__DESCRIPTION)
        }

        const __FAULTS: &__x::Faults = &__check::<()>();

        struct __Nested<const __N: __x::usize>;

        impl<const __N: __x::usize> __x::Verdict for __Nested<__N> {
            const FAULT: __x::Option<&'static __x::Fault> = __FAULTS.nested(__N);
        }

        // A second walk meets the constant, in the nested type, that raises the fault.
        #(const _: () = if __FAULTS.nested(#nested).is_some() {
            __check::<__Nested<#nested>>();
        };)*
    }
}
