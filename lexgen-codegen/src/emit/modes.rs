//! The enum of a lexer's modes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::DeriveInput;

use super::spans::generated;
use super::table::Style;
use crate::grammar::Grammar;
use crate::parse::restore;

/// The enum `TokenMode` and the impl of `Modal`, or nothing if no mode is declared.
pub(super) fn items(
    input: &DeriveInput,
    modes: &[Ident],
    style: Style,
) -> (TokenStream, TokenStream) {
    if modes.is_empty() {
        return Default::default();
    }
    let (visibility, token) = (&input.vis, generated(&input.ident));
    let name = format_ident!("{}Mode", token, span = Span::call_site());
    let doc = format!(" A mode of the lexer of `{token}`, which starts in `{}`.", modes[0]);
    let docs = modes.iter().map(|mode| format!(" The rules with `mode = {mode}` apply."));
    let (variants, values) = (modes.iter().map(generated), modes.iter().map(generated));
    // In the output of `lexgen expand`, the lints would see a name such as `IN_STRING`.
    let is_shouted = |mode: &Ident| {
        mode.to_string().contains('_') || !mode.to_string().contains(char::is_lowercase)
    };
    let allow = (style == Style::Readable && modes.iter().any(is_shouted))
        .then(|| quote!(#[allow(non_camel_case_types, clippy::upper_case_acronyms)]));
    let mode_enum = quote! {
        #[doc = #doc]
        #allow
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::hash::Hash
        )]
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
    };
    let (parameters, arguments, where_clause) = input.generics.split_for_impl();
    let (parameters, where_clause) = (restore(&parameters), restore(&where_clause));
    let modal_impl = quote! {
        #[automatically_derived]
        impl #parameters __lexgen::Modal for #token #arguments #where_clause {
            type Mode = #name;
            const MODES: &'static [#name] = &[#(#name::#values),*];
            #[inline]
            fn __index(lexgen_mode: #name) -> ::core::primitive::u8 {
                lexgen_mode as ::core::primitive::u8
            }
        }
    };
    (mode_enum, modal_impl)
}

/// An odd FNV-1a hash of the names of the enum and its modes, if it has any.
pub(super) fn fingerprint(grammar: &Grammar) -> Option<u32> {
    let mut hash: u32 = 0x811C_9DC5;
    let mut add = |name: &str| {
        for &byte in format!("{name}\0").as_bytes() {
            hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        }
    };
    for mode in &grammar.modes {
        add(&mode.name);
    }
    add(&grammar.name);
    (!grammar.modes.is_empty()).then_some(hash | 1)
}
