//! Parts of the attributes as they were written. A compiled rule has lost them: `ignore(case)`,
//! `followed_by = r"\w"` and `(?&name)` have become ranges.

use std::collections::HashMap;

use proc_macro2::{Delimiter, LineColumn, Span, TokenStream, TokenTree};

#[derive(Default)]
pub(super) struct Written<'a> {
    /// For each literal that opens a list, the text of the rest of the list.
    pub arguments: HashMap<LineColumn, &'a str>,
    /// The enum's subpatterns: their names and their literals.
    pub subpatterns: Vec<(String, String)>,
}

impl<'a> Written<'a> {
    /// `name` is where the enum's name stands in `source`.
    pub fn new(source: &'a str, name: Span) -> Self {
        let mut written = Self::default();
        for list in lists(source.parse::<TokenStream>().unwrap_or_default()) {
            if let [TokenTree::Literal(literal), TokenTree::Punct(_), rest @ ..] = &list[..]
                && let Some((first, last)) = rest.first().zip(rest.last())
                && let Some(text) =
                    source.get(first.span().byte_range().start..last.span().byte_range().end)
            {
                written.arguments.insert(literal.span().start(), text);
            }
            if let Some(at) = list.iter().position(|token| token.span().start() == name.start()) {
                let head = list[..at].rsplit(ends_item).next().unwrap_or_default();
                written.subpatterns = subpatterns(head);
            }
        }
        written
    }
}

/// The tokens of `stream` and of every group in it, in the order of the source.
fn lists(stream: TokenStream) -> impl Iterator<Item = Vec<TokenTree>> {
    let mut todo = vec![stream];
    std::iter::from_fn(move || {
        let list = Vec::from_iter(todo.pop()?);
        todo.extend(list.iter().rev().filter_map(|token| match token {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        }));
        Some(list)
    })
}

fn ends_item(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Punct(punct) => punct.as_char() == ';',
        _ => false,
    }
}

fn subpatterns(attributes: &[TokenTree]) -> Vec<(String, String)> {
    use TokenTree::{Ident, Literal, Punct};
    let definition = |tokens: &[TokenTree]| match tokens {
        [Ident(key), Ident(name), Punct(_), Literal(pattern)] if key == "subpattern" => {
            Some((name.to_string(), pattern.to_string()))
        }
        _ => None,
    };
    lists(attributes.iter().cloned().collect())
        .flat_map(|list| list.windows(4).filter_map(definition).collect::<Vec<_>>())
        .collect()
}
