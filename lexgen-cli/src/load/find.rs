//! Finds the token enums of a file.
//!
//! It looks at tokens, not at syntax, so that an enum inside a function or a macro call is found
//! too, and code elsewhere in the file need not parse.

use std::ops::Range;

use lexgen_codegen::__private::grammar::Dialect;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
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

    /// A `$`, which shows that a macro fills in parts of it.
    pub fn macro_variable(&self) -> Option<Span> {
        descendants(self.tokens.clone())
            .find(|token| is_punct(token, '$'))
            .map(|token| token.span())
    }

    /// Whether `name` is the end of its path, with or without `:LINE`.
    pub fn is_called(&self, name: &str) -> bool {
        let name = name.strip_suffix(&format!(":{}", self.line)).unwrap_or(name);
        format!("::{}", self.path).ends_with(&format!("::{name}"))
    }
}

/// The token enums, in the order of their lines. Those that a macro fills in count only if there
/// are no others, since `cargo expand` prints the macro beside its result.
pub fn candidates(file: TokenStream) -> Vec<Candidate> {
    let likely = if has_word(file.clone(), &["Logos"]) { Dialect::Logos } else { Dialect::Lex };
    let by_rules = |body| has_rules(body).then_some(likely);
    let is_written_out = |candidate: &Candidate| candidate.macro_variable().is_none();
    // `cargo expand` removes every derive.
    let mut found = enums(file.clone(), &|attributes, body| {
        let derives = attributes.iter().any(|attribute| mentions(attribute, &["derive"]));
        dialect(attributes).or_else(|| by_rules(body).filter(|_| !derives))
    });
    // The derive may be renamed. Others have a `#[token]` too, so this is only the second try.
    if found.is_empty() {
        found = enums(file, &|_, body| by_rules(body));
    }
    if found.iter().any(is_written_out) {
        found.retain(is_written_out);
    }
    found
}

/// Tells the dialect of an enum from its attributes and its body, if it is a token enum.
type Judge<'a> = &'a dyn Fn(&[Attribute], TokenStream) -> Option<Dialect>;

fn enums(file: TokenStream, judge: Judge) -> Vec<Candidate> {
    let (mut found, mut todo) = (Vec::new(), vec![(String::new(), file)]);
    while let Some((path, stream)) = todo.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        let mut scope = None;
        for (index, token) in tokens.iter().enumerate() {
            match (token, tokens.get(index + 1)) {
                (TokenTree::Ident(word), _) if word == "enum" => {
                    found.extend(candidate(&tokens, index, &path, judge));
                }
                (TokenTree::Ident(word), Some(TokenTree::Ident(name)))
                    if word == "mod" || word == "fn" =>
                {
                    scope = Some(format!("{path}{name}::"));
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
fn candidate(tokens: &[TokenTree], keyword: usize, scope: &str, judge: Judge) -> Option<Candidate> {
    let (path, line) = match &tokens[keyword + 1..] {
        [TokenTree::Ident(name), ..] => (format!("{scope}{name}"), name.span().start().line),
        [dollar, name, ..] if is_punct(dollar, '$') => {
            (format!("{scope}${name}"), name.span().start().line)
        }
        _ => return None,
    };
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
    let body = tokens[keyword..].iter().position(|token| is_group(token, Delimiter::Brace));
    let end = body.map_or(tokens.len(), |body| keyword + body + 1);
    let dialect = judge(&attributes, tokens[end - 1].clone().into())?;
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
    has_word(attribute.meta.to_token_stream(), words)
}

fn has_word(stream: TokenStream, words: &[&str]) -> bool {
    descendants(stream)
        .any(|token| matches!(token, TokenTree::Ident(word) if words.iter().any(|w| word == w)))
}

/// Whether there is a `[token(…)]` or a `[regex(…)]`.
fn has_rules(body: TokenStream) -> bool {
    let is_rule = |list: syn::MetaList| list.path.is_ident("token") || list.path.is_ident("regex");
    descendants(body).any(|token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
            syn::parse2(group.stream()).is_ok_and(is_rule)
        }
        _ => false,
    })
}

/// Every token at any depth, in the order of the source.
fn descendants(stream: TokenStream) -> impl Iterator<Item = TokenTree> {
    let mut open = vec![stream.into_iter()];
    std::iter::from_fn(move || {
        loop {
            let Some(token) = open.last_mut()?.next() else {
                open.pop();
                continue;
            };
            if let TokenTree::Group(group) = &token {
                open.push(group.stream().into_iter());
            }
            return Some(token);
        }
    })
}

fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}
