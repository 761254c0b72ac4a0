//! Parses the enum itself, however deep the Rust code in it nests.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::DeriveInput;

use super::tokens::{MAX_DEPTH, is, is_deeper_than, is_too_deep, join, refill, split};
use super::{constants, expression};

/// The rest is for the tokens that lead up to a field.
const MAX_FIELD_DEPTH: usize = MAX_DEPTH / 2;

/// Leaves out the discriminants, and the field types that syn might overflow the stack on. The
/// derive has no use for them, and rustc checks them anyway. Types come out with their constants
/// disguised.
pub fn parse_item(item: TokenStream) -> syn::Result<DeriveInput> {
    let mut tokens = split(item);
    if let Some(TokenTree::Group(body)) = tokens.last_mut() {
        *body = refill(body, shallow_variants(&split(body.stream())));
    }
    let item = join(tokens);
    if is_too_deep(item.clone()) {
        let message = "this item has a type or a value that is too deeply nested; give it a name";
        return Err(syn::Error::new(Span::call_site(), message));
    }
    syn::parse2(constants::disguise(item))
}

fn shallow_variants(mut variants: &[TokenTree]) -> TokenStream {
    let (mut kept, mut is_field) = (Vec::new(), false);
    while let [token, rest @ ..] = variants {
        variants = rest;
        // The `=` in a struct's `field: Type<Name = …>` starts no discriminant.
        is_field |= is(token, ':');
        match token {
            _ if is(token, '=') && !is_field => match expression::length(rest) {
                Ok(length) => variants = &rest[length..],
                Err(_) => kept.push(token.clone()),
            },
            TokenTree::Group(fields)
                if fields.delimiter() == Delimiter::Parenthesis
                    && is_deeper_than(MAX_FIELD_DEPTH, fields.stream()) =>
            {
                kept.push(refill(fields, quote_spanned!(fields.span()=> _)).into());
            }
            _ => kept.push(token.clone()),
        }
    }
    join(kept)
}
