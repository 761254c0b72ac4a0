//! Carries the constant expressions of types through syn.
//!
//! Without its feature `full`, syn refuses `[u8; if A { 1 } else { 2 }]`. It does not look into the
//! call of a macro, so each expression is put in one, and is taken out again for the output.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

use super::fragments::keep_grouping;
use super::tokens::{is, is_word, join, refill, split};

/// Disguises each array length and each generic argument in braces. `code` must not be too deep.
pub fn disguise(code: TokenStream) -> TokenStream {
    let mut tokens = split(code);
    for at in 0..tokens.len() {
        let follows = |symbol| at > 0 && is(&tokens[at - 1], symbol);
        let TokenTree::Group(group) = &tokens[at] else { continue };
        if follows('#') || follows('!') {
            continue;
        }
        let mut content = split(group.stream());
        let ends_argument = tokens.get(at + 1).is_some_and(|next| is(next, ',') || is(next, '>'));
        let start = match group.delimiter() {
            Delimiter::Brace if ends_argument && (follows('<') || follows(',') || follows('=')) => {
                Some(0)
            }
            Delimiter::Bracket => content.iter().position(|token| is(token, ';')).map(|at| at + 1),
            _ => None,
        };
        let constant = join(content.split_off(start.unwrap_or(content.len())));
        let mut content = disguise(join(content));
        if !constant.is_empty() {
            quote_spanned!(group.span()=> __lexgen_constant!(#constant)).to_tokens(&mut content);
        }
        tokens[at] = refill(group, content).into();
    }
    join(tokens)
}

/// The tokens of `syntax` as they were before [`disguise`].
pub fn restore(syntax: &dyn ToTokens) -> TokenStream {
    let mut tokens = split(syntax.to_token_stream());
    let mut constant = TokenStream::new();
    if let [.., name, _, TokenTree::Group(call)] = &tokens[..]
        && is_word(name, "__lexgen_constant")
    {
        constant = call.stream();
        tokens.truncate(tokens.len() - 3);
    }
    for token in &mut tokens {
        if let TokenTree::Group(group) = token {
            *group = refill(group, restore(&group.stream()));
        }
    }
    tokens.append(&mut split(constant));
    join(keep_grouping(tokens))
}
