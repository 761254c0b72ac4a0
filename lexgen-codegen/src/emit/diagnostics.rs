//! Diagnostics as code that makes rustc report them.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::grammar::Dialect;

pub fn report(diagnostic: &Diagnostic, dialect: Dialect) -> TokenStream {
    let mut text = Literal::string(&text(diagnostic, dialect));
    match diagnostic.severity {
        Severity::Error => {
            text.set_span(diagnostic.span);
            quote_spanned!(diagnostic.span=> ::core::compile_error! { #text })
        }
        // logos accepts these in silence, and a new warning can break a build.
        Severity::Warning(Lint::ShadowedRule | Lint::EmptyRule) if dialect == Dialect::Logos => {
            TokenStream::new()
        }
        // The use of a deprecated item is the only warning that a macro can cause on stable Rust.
        Severity::Warning(_) => {
            let used = Ident::new("Warning", diagnostic.span);
            quote!(const _: () = { #[deprecated = #text] struct Warning; let _ = #used; };)
        }
        Severity::Information => TokenStream::new(),
    }
}

/// The message, and under it the notes and the help.
fn text(diagnostic: &Diagnostic, dialect: Dialect) -> String {
    let mut text = diagnostic.message.clone();
    let mut add = |label: &str, part: &str| {
        text += &format!("\n{label}: {}", part.replace('\n', "\n      "));
    };
    diagnostic.notes.iter().for_each(|note| add("note", note));
    diagnostic.help.iter().for_each(|help| add("help", help));
    if let Severity::Warning(lint) = diagnostic.severity {
        let (attribute, name) = (dialect.attribute(), lint.name());
        add("help", &format!("if this is intended, write `#[{attribute}(allow({name}))]`"));
    }
    text
}
