//! Applies `#[cfg]` and `#[cfg_attr]` to an enum, as the compiler does before a derive sees it.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Data, DeriveInput, Fields, GenericParam, Ident, LitBool, LitStr, Meta, MetaList,
    Path, Token, parse_quote,
};

use crate::args::Reading;

/// The options of the target that this command was built for, as `NAME` or `NAME=VALUE`.
const TARGET: &str = env!("LEXGEN_TARGET_OPTIONS");

/// The attributes that decide what the lexer is, apart from its derive.
const OURS: [&str; 7] = ["lex", "logos", "token", "regex", "extras", "end", "cfg"];

/// A name, and its value if it has one.
type Setting<'a> = (&'a str, Option<&'a str>);

pub struct Config<'a> {
    reading: &'a Reading,
    /// The options that were asked for and that the user said nothing of, and the answers.
    assumed: BTreeMap<String, bool>,
}

impl<'a> Config<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        Self { reading, assumed: BTreeMap::new() }
    }

    /// What was taken for granted, if it mattered.
    pub fn assumptions(&self) -> Option<String> {
        let describe = |(option, &on)| format!("`{option}` {}", if on { "on" } else { "off" });
        let options: Vec<_> = self.assumed.iter().map(describe).collect();
        (!options.is_empty()).then(|| {
            format!("read with {}; `--features` and `--cfg` change that", options.join(", "))
        })
    }

    /// Drops the parameters, variants, fields and attributes that are configured out.
    pub fn configure(&mut self, input: &mut DeriveInput) -> syn::Result<()> {
        self.apply(&mut input.attrs)?;
        self.retain(&mut input.generics.params, |parameter| match parameter {
            GenericParam::Lifetime(it) => &mut it.attrs,
            GenericParam::Type(it) => &mut it.attrs,
            GenericParam::Const(it) => &mut it.attrs,
        })?;
        let Data::Enum(data) = &mut input.data else { return Ok(()) };
        self.retain(&mut data.variants, |variant| &mut variant.attrs)?;
        data.variants.iter_mut().try_for_each(|variant| match &mut variant.fields {
            Fields::Named(fields) => self.retain(&mut fields.named, |it| &mut it.attrs),
            Fields::Unnamed(fields) => self.retain(&mut fields.unnamed, |it| &mut it.attrs),
            Fields::Unit => Ok(()),
        })
    }

    fn retain<T>(
        &mut self,
        items: &mut Punctuated<T, Token![,]>,
        attributes: fn(&mut T) -> &mut Vec<Attribute>,
    ) -> syn::Result<()> {
        for mut item in std::mem::take(items) {
            if self.apply(attributes(&mut item))? {
                items.push(item);
            }
        }
        Ok(())
    }

    /// Resolves the conditions among `attributes`, and tells whether their item stays.
    ///
    /// What belongs to others, such as serde, stays under its condition.
    pub fn apply(&mut self, attributes: &mut Vec<Attribute>) -> syn::Result<bool> {
        let mut stays = true;
        for attribute in std::mem::take(attributes) {
            let (ours, others) = self.resolve(attribute.meta.clone())?;
            for meta in ours.into_iter().chain(others) {
                match &meta {
                    Meta::List(list) if list.path.is_ident("cfg") => {
                        stays &=
                            list.parse_args_with(|input: ParseStream| self.condition(input))?;
                    }
                    _ => attributes.push(Attribute { meta, ..attribute.clone() }),
                }
            }
        }
        Ok(stays)
    }

    /// Splits an attribute into the lexer's parts whose conditions hold, and the rest of it.
    fn resolve(&mut self, meta: Meta) -> syn::Result<(Vec<Meta>, Option<Meta>)> {
        let parts = match &meta {
            Meta::List(list) if list.path.is_ident("cfg_attr") => conditional_parts(list),
            _ => None,
        };
        let Some((condition, metas)) = parts else { return Ok((Vec::new(), Some(meta))) };
        let (mut ours, mut others) = (Vec::new(), Vec::new());
        for part in metas.into_iter().flat_map(split_derive) {
            if is_ours(&part) {
                ours.push(part);
            } else {
                let (nested, rest) = self.resolve(part)?;
                ours.extend(nested);
                others.extend(rest);
            }
        }
        let holds = |input: ParseStream| self.condition(input);
        if !ours.is_empty() && !syn::parse::Parser::parse2(holds, condition.clone())? {
            ours.clear();
        }
        let rest = (!others.is_empty()).then(|| parse_quote!(cfg_attr(#condition, #(#others),*)));
        Ok((ours, rest))
    }

    /// Parses a predicate and the comma after it.
    fn condition(&mut self, input: ParseStream) -> syn::Result<bool> {
        let holds = self.predicate(input)?;
        input.parse::<Option<Token![,]>>()?;
        Ok(holds)
    }

    fn predicate(&mut self, input: ParseStream) -> syn::Result<bool> {
        if input.peek(LitBool) {
            return Ok(input.parse::<LitBool>()?.value);
        }
        let name = input.parse::<Ident>()?.unraw();
        if !input.peek(syn::token::Paren) {
            let equals = input.parse::<Option<Token![=]>>()?;
            let value = equals.map(|_| input.parse::<LitStr>()).transpose()?;
            return Ok(self.option((&name.to_string(), value.map(|it| it.value()).as_deref())));
        }
        let (inner, mut parts);
        syn::parenthesized!(inner in input);
        parts = Vec::new();
        while !inner.is_empty() {
            parts.push(self.condition(&inner)?);
        }
        match (name.to_string().as_str(), &parts[..]) {
            ("all", _) => Ok(!parts.contains(&false)),
            ("any", _) => Ok(parts.contains(&true)),
            ("not", [part]) => Ok(!part),
            _ => Err(syn::Error::new(name.span(), "expected `all(…)`, `any(…)` or `not(…)`")),
        }
    }

    fn option(&mut self, asked: Setting) -> bool {
        let asked = canonical(asked);
        if let Some(holds) = self.stated(asked) {
            return holds;
        }
        let holds = asked.0 == "feature" || TARGET.split(' ').any(|it| setting(it) == asked);
        let shown = match asked {
            (name, Some(value)) => format!("{name} = {value:?}"),
            (name, None) => name.to_owned(),
        };
        self.assumed.insert(shown, holds);
        holds
    }

    /// What the command line says of an option. A value that it gives replaces this machine's.
    fn stated(&self, asked: Setting) -> Option<bool> {
        let given: Vec<_> = self.reading.cfg.iter().map(|option| setting(option)).collect();
        let is_given = |name| given.iter().any(|setting| setting.0 == name);
        match (asked, &self.reading.features) {
            _ if given.contains(&asked) => Some(true),
            (("feature", Some(feature)), Some(lists)) => {
                Some(lists.iter().flat_map(|list| list.split_whitespace()).any(|on| on == feature))
            }
            (("feature" | "target_feature" | "target_has_atomic", _), _) => None,
            ((name, _), _) if is_given(name) => Some(false),
            (("target_family", family), _) if given.contains(&("target_os", Some("windows"))) => {
                Some(family == Some("windows"))
            }
            _ => None,
        }
    }
}

fn setting(text: &str) -> Setting<'_> {
    canonical(match text.split_once('=') {
        Some((name, value)) => (name.trim(), Some(value.trim().trim_matches('"'))),
        None => (text, None),
    })
}

/// `unix` is short for `target_family = "unix"`.
fn canonical(setting: Setting) -> Setting {
    match setting {
        (family @ ("unix" | "windows"), None) => ("target_family", Some(family)),
        other => other,
    }
}

/// The condition of a `cfg_attr` and its attributes, if they can be read.
fn conditional_parts(list: &MetaList) -> Option<(TokenStream, Punctuated<Meta, Token![,]>)> {
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ',');
    let mut tokens = list.tokens.clone().into_iter();
    let condition = tokens.by_ref().take_while(|token| !is_comma(token)).collect();
    let metas = syn::parse::Parser::parse2(Punctuated::parse_terminated, tokens.collect()).ok()?;
    Some((condition, metas))
}

/// Sets the lexer's derive apart from the others in its list.
fn split_derive(meta: Meta) -> Vec<Meta> {
    let (ours, others): (Vec<_>, Vec<_>) = derived(&meta).into_iter().partition(is_our_derive);
    if ours.is_empty() || others.is_empty() {
        return vec![meta];
    }
    vec![parse_quote!(derive(#(#ours),*)), parse_quote!(derive(#(#others),*))]
}

fn derived(meta: &Meta) -> Vec<Path> {
    let list = meta.require_list().ok().filter(|list| list.path.is_ident("derive"));
    let paths = list.map(|it| it.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated));
    paths.into_iter().flatten().flatten().collect()
}

fn is_our_derive(path: &Path) -> bool {
    path.segments.last().is_some_and(|last| last.ident == "Lex" || last.ident == "Logos")
}

fn is_ours(meta: &Meta) -> bool {
    OURS.iter().any(|name| meta.path().is_ident(name)) || derived(meta).iter().any(is_our_derive)
}
