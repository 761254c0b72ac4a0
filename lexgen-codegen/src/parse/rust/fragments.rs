//! Keeps the meaning of the fragments that `macro_rules!` pastes into an attribute.
//!
//! `$e * 2` with `$e` = `1 + 2` reaches a derive with `1 + 2` in a group without delimiters. rustc
//! honours such a group only inside brackets that the derive hands back unopened. Among tokens
//! that we have taken apart, it would read `1 + 2 * 2`, so there the group needs real brackets.

use proc_macro2::{Delimiter, Group, Span, TokenTree};

use super::expression::{self, operator};
use super::tokens::{inside, is, is_word};

/// Parenthesizes each fragment among `code` that its neighbours would otherwise tear apart.
pub fn keep_grouping(mut code: Vec<TokenTree>) -> Vec<TokenTree> {
    for at in 0..code.len() {
        let TokenTree::Group(group) = &code[at] else { continue };
        let Some(mut fragment) = inside(&code[at], Delimiter::None) else { continue };
        // It may have passed through several macros.
        while let [only] = &fragment[..]
            && let Some(inner) = inside(only, Delimiter::None)
        {
            fragment = inner;
        }
        if needs_parentheses(&code[..at], &fragment, &code[at + 1..]) {
            let mut parenthesized = Group::new(Delimiter::Parenthesis, group.stream());
            // As part of the expansion, they are never reported as needless.
            parenthesized.set_span(Span::call_site().located_at(group.span()));
            code[at] = parenthesized.into();
        }
    }
    code
}

/// Types and patterns may pass for expressions here, and take parentheses just as well.
fn needs_parentheses(before: &[TokenTree], fragment: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_compound = fragment.len() > 1
        && !is_word(&fragment[0], "let")
        && !is(&fragment[0], '\'')
        && !expression::is_path(fragment)
        && expression::length(fragment) == Ok(fragment.len());
    let next = operator(after);
    let has_postfix = match after.first() {
        Some(TokenTree::Group(group)) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        _ => next == "." || next == "?",
    };
    // A range pattern takes `-1`, but not `(-1)`.
    if matches!(fragment, [sign, TokenTree::Literal(_)] if is(sign, '-')) {
        return has_postfix;
    }
    // A statement, such as an `if`, may have no `;` after it.
    let starts_statement = before.last().is_none_or(|last| is(last, ';'));
    let has_infix =
        !matches!(&*next, "" | ";" | ",") || after.first().is_some_and(|word| is_word(word, "as"));
    is_compound && (has_postfix || has_infix || !starts_statement)
}
