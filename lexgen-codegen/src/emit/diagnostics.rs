//! Findings as code that makes rustc report them.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use crate::finding::{Finding, Lint, Severity};
use crate::grammar::Dialect;

pub fn report(finding: &Finding, dialect: Dialect) -> TokenStream {
    let mut text = Literal::string(&text(finding, dialect));
    match finding.severity {
        Severity::Error => {
            text.set_span(finding.span);
            quote_spanned!(finding.span=> ::core::compile_error! { #text })
        }
        // logos accepts these in silence, and a new warning can break a build.
        Severity::Warning(Lint::ShadowedRule | Lint::EmptyRule) if dialect == Dialect::Logos => {
            TokenStream::new()
        }
        // The use of a deprecated item is the only warning that a macro can cause on stable Rust.
        Severity::Warning(_) => {
            let used = Ident::new("Warning", finding.span);
            quote!(const _: () = { #[deprecated = #text] struct Warning; let _ = #used; };)
        }
        Severity::Information => TokenStream::new(),
    }
}

/// The message, and under it the notes and the help.
fn text(finding: &Finding, dialect: Dialect) -> String {
    let mut text = finding.message.clone();
    let mut add = |label: &str, part: &str| {
        text += &format!("\n{label}: {}", part.replace('\n', "\n      "));
    };
    finding.notes.iter().for_each(|note| add("note", note));
    finding.help.iter().for_each(|help| add("help", help));
    if let Severity::Warning(lint) = finding.severity {
        let (attribute, name) = (dialect.attribute(), lint.name());
        add("help", &format!("if this is intended, write `#[{attribute}(allow({name}))]`"));
    }
    text
}
