//! Finds the token enums of a file.
//!
//! It looks at tokens, not at syntax, so that an enum inside a function or a macro call is found
//! too, and code elsewhere in the file need not parse.

use std::ops::Range;

use lexgen_codegen::grammar::Dialect;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Attribute;
use syn::parse::Parser;

/// An enum that derives `Lex` or `Logos`, under whatever condition.
pub struct Candidate {
    /// The modules and functions around it, then its own name, joined by `::`.
    pub path: String,
    pub line: usize,
    pub dialect: Dialect,
    pub attributes: Vec<Attribute>,
    pub tokens: TokenStream,
}

impl Candidate {
    /// Where it lies in the file, with its attributes and doc comments.
    pub fn range(&self) -> Range<usize> {
        let ranges = self.tokens.clone().into_iter().map(|token| token.span().byte_range());
        ranges.reduce(|first, last| first.start..last.end).unwrap_or_default()
    }

    /// Whether `name` is the end of its path, with or without `:LINE`.
    pub fn is_called(&self, name: &str) -> bool {
        let name = name.strip_suffix(&format!(":{}", self.line)).unwrap_or(name);
        format!("::{}", self.path).ends_with(&format!("::{name}"))
    }
}

/// The token enums, in the order of their lines.
pub fn candidates(file: TokenStream) -> Vec<Candidate> {
    let (mut found, mut todo) = (Vec::new(), vec![(String::new(), file)]);
    while let Some((path, stream)) = todo.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        let mut scope = None;
        for (index, token) in tokens.iter().enumerate() {
            match (token, tokens.get(index + 1)) {
                (TokenTree::Ident(word), Some(TokenTree::Ident(name))) => {
                    if word == "enum" {
                        let line = name.span().start().line;
                        found.extend(candidate(&tokens, index, format!("{path}{name}"), line));
                    } else if word == "mod" || word == "fn" {
                        scope = Some(format!("{path}{name}::"));
                    }
                }
                (TokenTree::Group(group), _) => {
                    let named = if is_group(token, Delimiter::Brace) { scope.take() } else { None };
                    todo.push((named.unwrap_or_else(|| path.clone()), group.stream()));
                }
                _ if is_punct(token, ';') => scope = None,
                _ => {}
            }
        }
    }
    found.sort_by_key(|candidate| candidate.line);
    found
}

/// The enum whose keyword is `tokens[keyword]`, if it is a token enum.
fn candidate(tokens: &[TokenTree], keyword: usize, path: String, line: usize) -> Option<Candidate> {
    let is_pub = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "pub");
    let visibility = match &tokens[..keyword] {
        [rest @ .., word] if is_pub(word) => rest.len(),
        [rest @ .., word, TokenTree::Group(_)] if is_pub(word) => rest.len(),
        [rest @ .., dollar, TokenTree::Ident(_)] if is_punct(dollar, '$') => rest.len(),
        _ => keyword,
    };
    let mut start = visibility;
    while let [.., hash, brackets] = &tokens[..start]
        && is_punct(hash, '#')
        && is_group(brackets, Delimiter::Bracket)
    {
        start -= 2;
    }
    let parse = |pair: &[TokenTree]| Attribute::parse_outer.parse2(pair.iter().cloned().collect());
    let attributes: Vec<_> =
        tokens[start..visibility].chunks(2).flat_map(parse).flatten().collect();
    let dialect = dialect(&attributes)?;
    let body = tokens[keyword..].iter().position(|token| is_group(token, Delimiter::Brace));
    let end = body.map_or(tokens.len(), |body| keyword + body + 1);
    let tokens = tokens[start..end].iter().cloned().collect();
    Some(Candidate { path, line, dialect, attributes, tokens })
}

/// The derive's name tells; if it was imported under another, its helper attribute does.
pub fn dialect(attributes: &[Attribute]) -> Option<Dialect> {
    let named = |names: &'static [&str]| {
        attributes.iter().filter(|a| names.iter().any(|name| a.path().is_ident(name)))
    };
    let derives = |name| named(&["derive", "cfg_attr"]).any(|a| mentions(a, &[name]));
    let clues = [
        (derives("Lex"), Dialect::Lex),
        (derives("Logos"), Dialect::Logos),
        (named(&["lex"]).next().is_some(), Dialect::Lex),
        (named(&["logos"]).next().is_some(), Dialect::Logos),
    ];
    clues.into_iter().find_map(|(found, dialect)| found.then_some(dialect))
}

/// Whether one of `words` is an identifier anywhere in `attribute`.
pub fn mentions(attribute: &Attribute, words: &[&str]) -> bool {
    let mut todo = vec![attribute.meta.to_token_stream()];
    while let Some(stream) = todo.pop() {
        for token in stream {
            match token {
                TokenTree::Ident(word) if words.iter().any(|name| word == name) => return true,
                TokenTree::Group(group) => todo.push(group.stream()),
                _ => {}
            }
        }
    }
    false
}

fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}
