//! What follows each pattern in its attribute, as it was written. A compiled rule has lost that:
//! `ignore(case)` and `followed_by = r"\w"` have become ranges.

use std::collections::HashMap;

use proc_macro2::{LineColumn, TokenStream, TokenTree};

/// For each literal that opens a list in `source`, the text of the rest of the list.
pub(super) fn after_literals(source: &str) -> HashMap<LineColumn, &str> {
    let mut found = HashMap::new();
    let mut lists = Vec::from_iter(source.parse::<TokenStream>().ok());
    while let Some(list) = lists.pop() {
        let tokens = Vec::from_iter(list);
        if let [TokenTree::Literal(literal), TokenTree::Punct(_), rest @ ..] = &tokens[..]
            && let Some((first, last)) = rest.first().zip(rest.last())
            && let Some(text) =
                source.get(first.span().byte_range().start..last.span().byte_range().end)
        {
            found.insert(literal.span().start(), text);
        }
        lists.extend(tokens.iter().filter_map(|token| match token {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        }));
    }
    found
}
