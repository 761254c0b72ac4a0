//! A user's names in emitted code, and where its tokens claim to come from.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::interface::{Fields, Variant};

/// A span of the derive's expansion whose errors are shown at `place`.
pub(super) fn shown_at(place: Span) -> Span {
    Span::call_site().located_at(place)
}

/// A user's name as part of the expansion, where using it does not warn if it is deprecated.
pub(super) fn generated(ident: &Ident) -> Ident {
    let mut ident = ident.clone();
    ident.set_span(shown_at(ident.span()));
    ident
}

/// The pattern that matches any value of a variant.
pub(super) fn variant_pattern(variant: &Variant) -> TokenStream {
    let ident = generated(&variant.ident);
    match variant.fields {
        Fields::Unit => quote!(Self::#ident),
        Fields::Value(_) => quote!(Self::#ident(_)),
        Fields::Named | Fields::Unsupported => quote!(Self::#ident { .. }),
    }
}
