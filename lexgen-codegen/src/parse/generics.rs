//! Decides which instance of a generic enum is a token, and what the source's lifetime is.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Generics, Lifetime};

use super::attributes::{Options, SourceLifetime};
use super::rust::constants::restore;
use super::rust::fragments::keep_grouping;
use super::rust::tokens::{Angles, is, refill, split};
use crate::diagnostic::Diagnostic;
use crate::grammar::Dialect;
use crate::interface::Header;

/// The words that begin a function's signature in a type.
const FUNCTIONS: [&str; 4] = ["fn", "Fn", "FnMut", "FnOnce"];

pub(super) fn header(
    input: &DeriveInput,
    options: &Options,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Header {
    let DeriveInput { ident, generics, .. } = input;
    let earlier = diagnostics.len();
    check_lifetimes(generics, &options.lifetime, dialect, diagnostics);
    check_types(generics, options, dialect, diagnostics);
    if diagnostics.len() > earlier || options.has_unknown_type {
        return general_header(input);
    }
    let is_implied = matches!(options.lifetime, SourceLifetime::Implied);
    let source = match &options.lifetime {
        SourceLifetime::Implied => Lifetime::new("'s", Span::call_site()),
        SourceLifetime::Named(name) => name.clone(),
        SourceLifetime::Fresh => fresh_lifetime(generics),
    };
    let mut others = lifetimes(generics);
    others.retain(|&name| !is_implied && *name != source);
    let arguments = generics.params.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(_) if is_implied => source.to_token_stream(),
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => {
            let ty = options.types.iter().find(|(name, _)| *name == parameter.ident);
            let ty = ty.and_then(|(_, ty)| ty.as_ref()).to_token_stream();
            rename(ty, &source, &|name| is_implied || name == "_" || is_alias(name, generics))
        }
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    });
    Header {
        parameters: quote!(#source #(, #others)*),
        self_type: quote!(#ident<#(#arguments),*>),
        where_clause: TokenStream::new(),
        source,
        has_several_lifetimes: lifetimes(generics).len() > 1,
        is_exact: true,
    }
}

/// The type of the extras or the errors, as the impl must write it.
pub(super) fn in_impl(
    ty: &TokenStream,
    generics: &Generics,
    options: &Options,
    header: &Header,
) -> TokenStream {
    let is_renamed = header.is_exact && matches!(options.lifetime, SourceLifetime::Implied);
    let means_source = |name: &Ident| match is_declared(name, generics) {
        true => is_renamed,
        false => name == "s" || name == "_",
    };
    rename(ty.clone(), &header.source, &means_source)
}

/// The header that covers every instance, for the impls that follow a mistake.
fn general_header(input: &DeriveInput) -> Header {
    let DeriveInput { ident, generics, .. } = input;
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let parameters = split(restore(&parameters));
    let parameters = if let [_open, inner @ .., _close] = &parameters[..] { inner } else { &[] };
    let mut parameters = quote!(#(#parameters)*);
    let source = lifetimes(generics).first().map(|&first| first.clone()).unwrap_or_else(|| {
        let fresh = fresh_lifetime(generics);
        parameters = quote!(#fresh, #parameters);
        fresh
    });
    Header {
        parameters,
        source,
        self_type: quote!(#ident #arguments),
        where_clause: restore(&where_clause),
        has_several_lifetimes: lifetimes(generics).len() > 1,
        is_exact: false,
    }
}

fn check_lifetimes(
    generics: &Generics,
    source: &SourceLifetime,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let declared = lifetimes(generics);
    match (source, &declared[..]) {
        (SourceLifetime::Implied, [first, second, ..]) => {
            let attribute = dialect.attribute();
            let help =
                format!("say which: `#[{attribute}(lifetime = {first})]`, or `lifetime = none`");
            let message = "more than one lifetime could be that of the source";
            diagnostics.push(Diagnostic::error(second.ident.span(), message).help(help));
        }
        (SourceLifetime::Named(name), _) if !declared.contains(&name) => {
            let message = format!("the enum has no lifetime parameter `{name}`");
            let help = "name one of its lifetimes, or write `lifetime = none`";
            diagnostics.push(Diagnostic::error(name.ident.span(), message).help(help));
        }
        _ => {}
    }
}

fn check_types(
    generics: &Generics,
    options: &Options,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for (name, _) in &options.types {
        if !generics.type_params().any(|parameter| parameter.ident == *name) {
            let message = format!("the enum has no type parameter `{name}`");
            diagnostics.push(
                Diagnostic::error(name.span(), message).help("remove it, or correct the name"),
            );
        }
    }
    for name in generics.type_params().map(|parameter| &parameter.ident) {
        if !options.types.iter().any(|(given, _)| given == name) {
            let attribute = dialect.attribute();
            let message = format!("the lexer needs a concrete type for `{name}`");
            let help = format!("choose one on the enum: `#[{attribute}(type {name} = …)]`");
            diagnostics.push(Diagnostic::error(name.span(), message).help(help));
        }
    }
    for parameter in generics.const_params() {
        let error =
            Diagnostic::error(parameter.ident.span(), "a token cannot have const parameters");
        diagnostics.push(error.help("use a constant in its place"));
    }
}

fn lifetimes(generics: &Generics) -> Vec<&Lifetime> {
    let mut lifetimes = Vec::new();
    for parameter in generics.lifetimes() {
        lifetimes.push(&parameter.lifetime);
    }
    lifetimes
}

fn is_declared(name: &Ident, generics: &Generics) -> bool {
    lifetimes(generics).iter().any(|lifetime| lifetime.ident == *name)
}

/// `'s` means the source's lifetime, unless the enum has its own `'s`.
fn is_alias(name: &Ident, generics: &Generics) -> bool {
    name == "s" && !is_declared(name, generics)
}

fn fresh_lifetime(generics: &Generics) -> Lifetime {
    let mut name = "'s".to_owned();
    while lifetimes(generics).iter().any(|lifetime| lifetime.ident == name[1..]) {
        name.push('_');
    }
    Lifetime::new(&name, Span::call_site())
}

/// Puts `source` for the chosen lifetimes of a type, and for those that its references omit.
fn rename(ty: TokenStream, source: &Lifetime, chosen: &dyn Fn(&Ident) -> bool) -> TokenStream {
    Renaming { source, chosen }.apply(ty, false)
}

struct Renaming<'a> {
    source: &'a Lifetime,
    chosen: &'a dyn Fn(&Ident) -> bool,
}

impl Renaming<'_> {
    /// Within a function's signature, an omitted lifetime is the function's own and stays omitted.
    fn apply(&self, ty: TokenStream, in_signature: bool) -> TokenStream {
        let tokens = keep_grouping(split(ty));
        let (mut renamed, mut angles) = (TokenStream::new(), Angles::default());
        // How many angle brackets were open where the current signature began.
        let mut signature = None;
        for (index, token) in tokens.iter().enumerate() {
            angles.read(token);
            signature = signature.filter(|&at| angles.open >= at + usize::from(is(token, ',')));
            if matches!(token, TokenTree::Ident(word) if FUNCTIONS.iter().any(|f| word == f)) {
                signature.get_or_insert(angles.open);
            }
            let keeps_omitted = in_signature || signature.is_some();
            match token {
                TokenTree::Group(group) => {
                    refill(group, self.apply(group.stream(), keeps_omitted))
                        .to_tokens(&mut renamed);
                }
                TokenTree::Ident(name)
                    if index > 0
                        && is(&tokens[index - 1], '\'')
                        && !(keeps_omitted && name == "_")
                        && (self.chosen)(name) =>
                {
                    self.source.ident.to_tokens(&mut renamed);
                }
                _ => token.to_tokens(&mut renamed),
            }
            let has_lifetime = tokens.get(index + 1).is_some_and(|next| is(next, '\''));
            if is(token, '&') && !has_lifetime && !keeps_omitted {
                self.source.to_tokens(&mut renamed);
            }
        }
        renamed
    }
}
