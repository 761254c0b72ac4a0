//! A variant and its attributes.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, LitStr, Meta};

use super::arguments::{self, Argument, List};
use super::keys::{self, ON_ENUM, ON_VARIANT, OnVariant};
use super::rule::RuleSyntax;
use crate::capture::Receiver;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Dialect, Idiom};
use crate::interface::{Fields, Variant};

pub struct VariantSyntax {
    pub variant: Variant,
    pub named_fields: Vec<Receiver>,
    pub rules: Vec<RuleSyntax>,
    pub eof: Option<Span>,
    pub unknown: Option<Span>,
    pub allowed: Vec<Lint>,
    name: Option<String>,
}

impl VariantSyntax {
    pub fn parse(
        input: &syn::Variant,
        dialect: Dialect,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut syntax = Self {
            variant: Variant {
                ident: input.ident.clone(),
                fields: Fields::Unit,
                name: String::new(),
            },
            named_fields: Vec::new(),
            rules: Vec::new(),
            eof: None,
            unknown: None,
            allowed: Vec::new(),
            name: None,
        };
        let mut markers = List::new(ON_VARIANT);
        for attribute in &input.attrs {
            syntax.read_attribute(attribute, &mut markers, dialect, diagnostics);
        }
        syntax.variant.fields = fields(input, &mut syntax.named_fields, dialect, diagnostics);
        let idiom = match (syntax.variant.fields, input.fields.iter().next()) {
            (Fields::Value(_), Some(field)) => {
                super::fields::is_reference(&field.ty).then_some(Idiom::Slice)
            }
            _ => Some(Idiom::Skip),
        };
        for rule in &mut syntax.rules {
            rule.allow_idiom(idiom);
        }
        syntax.variant.name = syntax.name.take().unwrap_or_else(|| syntax.default_name());
        syntax
    }

    fn read_attribute(
        &mut self,
        attribute: &Attribute,
        markers: &mut List<OnVariant>,
        dialect: Dialect,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let Some(ident) = attribute.path().get_ident() else { return };
        let name = ident.to_string();
        if name == "token" || name == "regex" {
            let read = |input: ParseStream, diagnostics: &mut Vec<Diagnostic>| {
                RuleSyntax::parse(input, name == "token", diagnostics)
            };
            if let Some(rule) = arguments::in_attribute(attribute, r#""…""#, diagnostics, read) {
                self.rules.push(rule);
            }
        } else if name == dialect.attribute() {
            // logos passes over its options here, so existing enums may have them.
            if dialect == Dialect::Lex || !has_enum_option(attribute) {
                arguments::in_attribute(attribute, "eof", diagnostics, |input, diagnostics| {
                    markers.read(input, diagnostics, &mut |argument| self.read_marker(argument));
                });
            }
        } else if dialect == Dialect::Logos
            && name == "error"
            && matches!(attribute.meta, Meta::Path(_))
        {
            let help =
                "remove it to get `Err` items, or write `#[logos(unknown)]` to get this variant";
            diagnostics
                .push(Diagnostic::error(ident.span(), "`#[error]` is not supported").help(help));
        }
    }

    fn read_marker(&mut self, argument: Argument<OnVariant>) -> Result<(), Diagnostic> {
        match argument.key {
            OnVariant::Eof => self.eof = Some(argument.span),
            OnVariant::Unknown => self.unknown = Some(argument.span),
            OnVariant::Name => {
                self.name = Some(arguments::value::<LitStr>(argument.input)?.value())
            }
            OnVariant::Allow => self.allowed.append(&mut arguments::lints(argument.input)?),
        }
        Ok(())
    }

    fn default_name(&self) -> String {
        match &self.rules[..] {
            _ if self.eof.is_some() => "end of input".to_owned(),
            [RuleSyntax { verbatim: true, pattern: Some(text), .. }] => {
                format!("`{}`", text.printable())
            }
            _ => words(&self.variant.ident.unraw().to_string()),
        }
    }
}

/// Whether only the enum can have the attribute's first argument.
fn has_enum_option(attribute: &Attribute) -> bool {
    let Meta::List(list) = &attribute.meta else { return false };
    let first = list.tokens.clone().into_iter().next().map(|token| token.to_string());
    first.is_some_and(|name| keys::has(ON_ENUM, &name) && !keys::has(ON_VARIANT, &name))
}

fn fields(
    variant: &syn::Variant,
    named: &mut Vec<Receiver>,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Fields {
    for field in &variant.fields {
        for attribute in &field.attrs {
            if dialect == Dialect::Lex
                && let Some(name) = attribute.path().get_ident()
                && (name == "lex" || name == "token" || name == "regex")
            {
                let error =
                    Diagnostic::error(name.span(), format!("`{name}` does not apply to a field"));
                diagnostics.push(error.help("move it in front of the variant"));
            }
        }
    }
    let name = &variant.ident;
    let problem = match &variant.fields {
        syn::Fields::Unit => return Fields::Unit,
        syn::Fields::Unnamed(fields) => match fields.unnamed.len() {
            1 => return Fields::Value(fields.unnamed[0].ty.span()),
            count => format!("`{name}` has {count} unnamed fields"),
        },
        syn::Fields::Named(fields) if fields.named.is_empty() => {
            format!("`{name}` has empty braces")
        }
        syn::Fields::Named(fields) => {
            let Some(fields) = super::fields::parse(fields, diagnostics) else {
                return Fields::Unsupported;
            };
            *named = fields;
            return Fields::Named;
        }
    };
    let help =
        format!("write `{name}`, `{name}(Type)`, or `{name} {{ group: Type }}` for `(?<group>…)`");
    let message =
        format!("{problem}, but a token has no field, one unnamed field, or named fields");
    diagnostics.push(Diagnostic::error(name.span(), message).help(help));
    Fields::Unsupported
}

/// Splits an identifier into lower-case words.
fn words(identifier: &str) -> String {
    let letters: Vec<char> = identifier.chars().collect();
    let (mut text, mut starts_word) = (String::new(), false);
    for (index, &letter) in letters.iter().enumerate() {
        let follows_capital = index > 0 && letters[index - 1].is_uppercase();
        let precedes_small = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        starts_word |=
            letter == '_' || letter.is_uppercase() && (!follows_capital || precedes_small);
        if letter != '_' {
            if std::mem::take(&mut starts_word) && !text.is_empty() {
                text.push(' ');
            }
            text += &letter.to_lowercase().to_string();
        }
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn identifiers_become_words() {
        let words =
            ["OpenParen", "HTTPHeader", "INT_LITERAL", "Utf8Text", "Élan"].map(super::words);
        assert_eq!(words, ["open paren", "http header", "int literal", "utf8 text", "élan"]);
    }
}
