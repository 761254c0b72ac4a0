//! Parses the enum itself, however deep the Rust code in it nests.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::DeriveInput;

use super::tokens::{Angles, MAX_DEPTH, is, is_deeper_than, is_too_deep, refill};

/// The rest is for the tokens that lead up to a field.
const MAX_FIELD_DEPTH: usize = MAX_DEPTH / 2;

/// Leaves out the discriminants and the field types that syn might overflow the stack on. The
/// derive has no use for them, and rustc checks them anyway.
pub(crate) fn parse_item(mut item: TokenStream) -> syn::Result<DeriveInput> {
    if is_too_deep(item.clone()) {
        let mut tokens: Vec<_> = item.into_iter().collect();
        if let Some(TokenTree::Group(body)) = tokens.last_mut() {
            *body = refill(body, shallow_variants(body.stream()));
        }
        item = tokens.into_iter().collect();
        if is_too_deep(item.clone()) {
            let message =
                "this item has a type or a value that is too deeply nested; give it a name";
            return Err(syn::Error::new(Span::call_site(), message));
        }
    }
    syn::parse2(item)
}

fn shallow_variants(variants: TokenStream) -> TokenStream {
    let (mut kept, mut tokens) = (Vec::new(), variants.into_iter());
    while let Some(token) = tokens.next() {
        match token {
            _ if is(&token, '=') => kept.extend(skip_discriminant(&mut tokens)),
            TokenTree::Group(fields)
                if fields.delimiter() == Delimiter::Parenthesis
                    && is_deeper_than(MAX_FIELD_DEPTH, fields.stream()) =>
            {
                kept.push(refill(&fields, quote_spanned!(fields.span()=> _)).into());
            }
            _ => kept.push(token),
        }
    }
    kept.into_iter().collect()
}

/// Takes an expression, and returns the comma after it.
fn skip_discriminant(tokens: &mut dyn Iterator<Item = TokenTree>) -> Option<TokenTree> {
    let (mut angles, mut follows_operand, mut is_operator) = (Angles::default(), false, false);
    for token in tokens {
        if is(&token, ',') && angles.open == 0 {
            return Some(token);
        }
        // After an operand, `<` and `<<` open nothing.
        is_operator = is(&token, '<') && angles.open == 0 && (follows_operand || is_operator);
        if !is_operator {
            angles.read(&token);
        }
        follows_operand = !matches!(token, TokenTree::Punct(_));
    }
    None
}
