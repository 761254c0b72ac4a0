//! Comma-separated lists of named arguments, read on past any mistake.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseBuffer, ParseStream};
use syn::{Attribute, LitInt, Meta, Token, Type, parenthesized, token};

use super::keys::{Key, proper_place};
use crate::diagnostic::{Diagnostic, Lint};
use crate::parse::names;
use crate::parse::rust::{constants, tokens};

/// An argument whose name has been read.
pub struct Argument<'a, K> {
    pub key: K,
    /// Its name.
    pub span: Span,
    /// What follows the name.
    pub input: ParseStream<'a>,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

/// Reads one list, which may be spread over several attributes.
pub struct List<K: 'static> {
    keys: &'static [Key<K>],
    seen: Vec<&'static str>,
}

type Read<'a, K> = dyn FnMut(Argument<K>) -> Result<(), Diagnostic> + 'a;

impl<K: Copy> List<K> {
    pub fn new(keys: &'static [Key<K>]) -> Self {
        Self { keys, seen: Vec::new() }
    }

    /// Hands each argument to `read`, and consumes all of `input`.
    pub fn read(
        &mut self,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
        read: &mut Read<K>,
    ) {
        while !input.is_empty() {
            attempt(input, diagnostics, |input, diagnostics| {
                self.read_one(input, diagnostics, read)
            });
        }
    }

    fn read_one(
        &mut self,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
        read: &mut Read<K>,
    ) -> Result<(), Diagnostic> {
        let span = input.span();
        if input.peek(Token![|]) && self.key("callback").is_some() {
            let error = Diagnostic::error(span, "this callback needs a name");
            return Err(error.help("write `callback =` before it, or make it the second argument"));
        }
        let Ok(name) = Ident::parse_any(input).map(|name| name.to_string()) else {
            let error = Diagnostic::error(span, "expected the name of an argument");
            return Err(error.help(names::suggest("", &self.names())));
        };
        let Some(key) = self.key(&name) else {
            let meant = names::nearest(&name, &self.names()).and_then(|name| self.key(name));
            if let Some(meant) = meant {
                // Reading it as what was meant spares the errors that its absence would cause.
                _ = read(Argument {
                    key: meant.meaning,
                    span,
                    input,
                    diagnostics: &mut Vec::new(),
                });
            } else if let Some(help) = proper_place(&name) {
                return Err(
                    Diagnostic::error(span, format!("`{name}` does not belong here")).help(help)
                );
            }
            let mut error = Diagnostic::error(span, format!("unknown argument `{name}`"));
            if meant.is_none() && input.peek(token::Paren) && self.key("callback").is_some() {
                error = error.note(format!(
                    "a call that gives the callback is written `callback = {name}(…)`"
                ));
            }
            return Err(error.help(names::suggest(&name, &self.names())));
        };
        if !key.repeats && self.seen.contains(&key.name) {
            return Err(given_twice(span, key.name));
        }
        self.seen.push(key.name);
        let is_list = input.peek(token::Paren);
        let result = read(Argument { key: key.meaning, span, input, diagnostics });
        // logos refuses a comma after `name(…)` and reads on without one, so that is in use.
        let needs_comma = !(is_list && input.peek(Ident::peek_any));
        result.and_then(|()| if needs_comma { expect_end(input) } else { Ok(()) }).map_err(
            |error| match error.help {
                Some(_) => error,
                None => error.help(format!("write it as {}", key.usage)),
            },
        )
    }

    fn names(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for key in self.keys {
            names.push(key.name);
        }
        names
    }

    fn key(&self, name: &str) -> Option<Key<K>> {
        self.keys.iter().find(|key| key.name == name).copied()
    }
}

pub fn given_twice(span: Span, name: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` is given twice")).help("remove one of them")
}

/// Reads one argument and its comma. After a mistake, reports it and moves to the next argument.
pub fn recover<T>(
    input: ParseStream,
    diagnostics: &mut Vec<Diagnostic>,
    read: impl FnOnce(ParseStream, &mut Vec<Diagnostic>) -> Result<T, Diagnostic>,
) -> Option<T> {
    attempt(input, diagnostics, |input, diagnostics| {
        read(input, diagnostics).and_then(|value| expect_end(input).map(|()| value))
    })
}

/// Like [`recover`], but leaves it to `read` to check that the argument ends.
fn attempt<T>(
    input: ParseStream,
    diagnostics: &mut Vec<Diagnostic>,
    read: impl FnOnce(ParseStream, &mut Vec<Diagnostic>) -> Result<T, Diagnostic>,
) -> Option<T> {
    let ahead = input.fork();
    let result = read(&ahead, diagnostics);
    match result {
        Ok(_) => input.advance_to(&ahead),
        Err(_) => _ = tokens::argument(input),
    }
    _ = input.parse::<Option<Token![,]>>();
    result.map_err(|error| diagnostics.push(without_end_of_input(error))).ok()
}

/// syn's "end of input" is that of the attribute, but a lexer's author would think of the text's.
fn without_end_of_input(mut error: Diagnostic) -> Diagnostic {
    if let Some(rest) = error.message.strip_prefix("unexpected end of input, ") {
        error.message = rest.to_owned();
    }
    error
}

fn expect_end(input: ParseStream) -> Result<(), Diagnostic> {
    if input.is_empty() || input.peek(Token![,]) {
        return Ok(());
    }
    let error = Diagnostic::error(input.span(), "expected `,` or the end of the arguments");
    Err(if input.peek(Ident::peek_any) { error.help("put a comma before this") } else { error })
}

/// Calls `read` with what is between an attribute's parentheses, which `usage` exemplifies.
pub fn in_attribute<T>(
    attribute: &Attribute,
    usage: &str,
    diagnostics: &mut Vec<Diagnostic>,
    read: impl FnOnce(ParseStream, &mut Vec<Diagnostic>) -> T,
) -> Option<T> {
    let Meta::List(list) = &attribute.meta else {
        let name = attribute.path().get_ident()?;
        let error =
            Diagnostic::error(name.span(), format!("`{name}` needs arguments in parentheses"));
        diagnostics.push(error.help(format!("write it as `#[{name}({usage})]`")));
        return None;
    };
    let result = list.parse_args_with(|input: ParseStream| Ok(read(input, diagnostics)));
    result.map_err(|error| diagnostics.push(error.into())).ok()
}

/// `(…)`
pub fn in_parentheses<'a>(input: &ParseBuffer<'a>) -> syn::Result<ParseBuffer<'a>> {
    let content;
    parenthesized!(content in input);
    Ok(content)
}

/// `= VALUE`
pub fn value<T: Parse>(input: ParseStream) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// A type or a path, which is checked to be a `T`.
pub fn code<T: Parse + ToTokens>(input: ParseStream) -> Result<TokenStream, Diagnostic> {
    let code = tokens::argument(&input.fork());
    if tokens::is_too_deep(code.clone()) {
        let error = Diagnostic::error(input.span(), "this is too long or too deeply nested");
        return Err(error.help("give it a short name with `type` or `use`, and write that here"));
    }
    // Only `input` can place an error at its end, so it is what a mistake is reported from.
    let disguised = constants::disguise(code);
    if syn::parse2::<T>(disguised).is_err() {
        return Ok(input.parse::<T>()?.into_token_stream());
    }
    Ok(tokens::argument(input))
}

/// `= TYPE`
pub fn type_value(input: ParseStream) -> Result<TokenStream, Diagnostic> {
    input.parse::<Token![=]>()?;
    code::<Type>(input)
}

/// `= NUMBER`
pub fn number(input: ParseStream) -> Result<usize, Diagnostic> {
    let literal: LitInt = value(input)?;
    literal.base10_parse().map_err(|_| {
        Diagnostic::error(literal.span(), format!("`{literal}` is out of range for a `usize`"))
    })
}

/// `(NAME, …)`, with at least one name.
pub fn names(input: ParseStream) -> syn::Result<Vec<Ident>> {
    let content = in_parentheses(input)?;
    if content.is_empty() {
        return Err(content.error("expected a name"));
    }
    let mut names = Vec::new();
    while !content.is_empty() {
        names.push(content.parse()?);
        if !content.is_empty() {
            content.parse::<Token![,]>()?;
        }
    }
    Ok(names)
}

/// The meaning of `name`, which should be one of `choices`.
pub fn choice<T: Copy>(name: &Ident, what: &str, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
    let (text, mut known) = (name.unraw().to_string(), Vec::new());
    for &(choice, meaning) in choices {
        if choice == text {
            return Ok(meaning);
        }
        known.push(choice);
    }
    Err(names::unknown(name, what, &known))
}

/// `(WARNING, …)`
pub fn lints(input: ParseStream) -> Result<Vec<Lint>, Diagnostic> {
    let known = Lint::ALL.map(|lint| (lint.name(), lint));
    let mut lints = Vec::new();
    for name in &names(input)? {
        lints.push(choice(name, "warning", &known)?);
    }
    Ok(lints)
}
