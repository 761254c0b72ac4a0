//! Applies `#[cfg]` and `#[cfg_attr]` to an enum, as the compiler does before a derive sees it.

use std::collections::BTreeMap;
use std::env::consts;

use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Ident, LitBool, LitStr, Meta, Token, parse::ParseStream};

use crate::args::Reading;

pub struct Config<'a> {
    reading: &'a Reading,
    /// Every option that was asked for, and the answer.
    consulted: BTreeMap<String, bool>,
}

impl<'a> Config<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        Self { reading, consulted: BTreeMap::new() }
    }

    /// What was taken for granted, if the user said nothing and it mattered.
    pub fn assumptions(&self) -> Option<String> {
        let stated = self.reading.features.is_some() || !self.reading.cfg.is_empty();
        let describe = |(option, &on)| format!("`{option}` {}", if on { "on" } else { "off" });
        let options: Vec<_> = self.consulted.iter().map(describe).collect();
        (!stated && !options.is_empty()).then(|| {
            format!("read with {}; `--features` and `--cfg` change that", options.join(", "))
        })
    }

    /// Drops the variants and the attributes that are configured out.
    pub fn configure(&mut self, input: &mut DeriveInput) -> syn::Result<()> {
        self.apply(&mut input.attrs)?;
        if let Data::Enum(data) = &mut input.data {
            for mut variant in std::mem::take(&mut data.variants) {
                if self.apply(&mut variant.attrs)? {
                    data.variants.push(variant);
                }
            }
        }
        Ok(())
    }

    /// Resolves the conditions among `attributes`, and tells whether their item stays.
    pub fn apply(&mut self, attributes: &mut Vec<Attribute>) -> syn::Result<bool> {
        let mut todo: Vec<_> = attributes.drain(..).rev().collect();
        let mut stays = true;
        while let Some(attribute) = todo.pop() {
            if attribute.path().is_ident("cfg") {
                stays &= attribute.parse_args_with(|input: ParseStream| self.condition(input))?;
            } else if attribute.path().is_ident("cfg_attr") && concerns_lexer(&attribute) {
                let metas = attribute.parse_args_with(|input: ParseStream| {
                    let holds = self.condition(input)?;
                    let metas = Punctuated::<Meta, Token![,]>::parse_terminated(input)?;
                    Ok(metas.into_iter().filter(move |_| holds))
                })?;
                todo.extend(metas.rev().map(|meta| Attribute { meta, ..attribute.clone() }));
            } else {
                attributes.push(attribute);
            }
        }
        Ok(stays)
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
        let name: Ident = input.parse()?;
        if !input.peek(syn::token::Paren) {
            let equals = input.parse::<Option<Token![=]>>()?;
            let value = equals.map(|_| input.parse::<LitStr>()).transpose()?;
            return Ok(self.option(&name.to_string(), value.map(|value| value.value())));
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

    fn option(&mut self, name: &str, value: Option<String>) -> bool {
        let given = self.reading.cfg.iter().any(|option| match option.split_once('=') {
            Some((key, text)) => {
                key.trim() == name && Some(text.trim().trim_matches('"')) == value.as_deref()
            }
            None => option == name && value.is_none(),
        });
        let by_default = match (name, &value) {
            ("feature", Some(feature)) => self.reading.features.as_ref().is_none_or(|lists| {
                lists.iter().flat_map(|list| list.split_whitespace()).any(|on| on == feature)
            }),
            ("target_os", Some(os)) => os == consts::OS,
            ("target_arch", Some(arch)) => arch == consts::ARCH,
            ("target_family", Some(family)) => family == consts::FAMILY,
            ("target_pointer_width", Some(bits)) => *bits == usize::BITS.to_string(),
            (family, None) => family == consts::FAMILY,
            _ => false,
        };
        let option = value.map_or(name.to_owned(), |value| format!("{name} = {value:?}"));
        self.consulted.insert(option, given || by_default);
        given || by_default
    }
}

/// Conditions on other attributes, such as serde's, stay as they are written.
fn concerns_lexer(attribute: &Attribute) -> bool {
    super::find::mentions(attribute, &["Lex", "Logos", "lex", "logos", "token", "regex", "cfg"])
}
