//! The literal that holds a pattern.

use std::fmt::Write;

use proc_macro2::Span;
use quote::ToTokens;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::hir;
use crate::diagnostic::Diagnostic;

pub struct Pattern {
    pub span: Span,
    /// As it was written, quotes included.
    pub spelling: String,
    pub bytes: Vec<u8>,
    /// True for `"…"`, whose bytes are then UTF-8, and false for `b"…"`.
    pub unicode: bool,
}

/// How letter case is treated; later ones match more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    #[default]
    Exact,
    AsciiIgnored,
    Ignored,
}

impl Pattern {
    #[cfg(feature = "command")]
    pub fn from_regex(regex: &str) -> Self {
        let spelling =
            if regex.contains('\\') && !regex.contains(|c: char| c == '"' || c.is_control()) {
                format!("r\"{regex}\"")
            } else {
                proc_macro2::Literal::string(regex).to_string()
            };
        Self { span: Span::call_site(), spelling, bytes: regex.into(), unicode: true }
    }

    /// `= "pattern"`
    pub fn value(input: ParseStream) -> Result<Self, Diagnostic> {
        input.parse::<Token![=]>()?;
        Self::parse(input)
    }

    pub fn parse(input: ParseStream) -> Result<Self, Diagnostic> {
        let span = input.span();
        let error = |help: &str| Diagnostic::error(span, "expected a string literal").help(help);
        if input.is_empty() {
            return Err(error(r#"the pattern is missing: write it as "…", r"…" or b"…""#));
        }
        let literal: Lit = input.parse().map_err(|_| {
            error("write the pattern in place: a derive cannot see constants or expand macros")
        })?;
        let (bytes, unicode) = match &literal {
            Lit::Str(text) if text.suffix().is_empty() => (text.value().into_bytes(), true),
            Lit::ByteStr(text) if text.suffix().is_empty() => (text.value(), false),
            _ => return Err(error(r#"a pattern is written "…", r"…" or b"…""#)),
        };
        let spelling = literal.to_token_stream().to_string();
        Ok(Self { span: literal.span(), spelling, bytes, unicode })
    }

    /// The text of the regex. Bytes beyond ASCII in `b"…"` become escapes.
    pub fn regex(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let (mut text, mut is_escaped) = (String::new(), false);
        for &byte in &self.bytes {
            match byte {
                ..0x80 => text.push(byte.into()),
                _ if is_escaped => _ = write!(text, "x{byte:02X}"),
                _ => _ = write!(text, r"\x{byte:02X}"),
            }
            is_escaped = byte == b'\\' && !is_escaped;
        }
        text
    }

    /// What it matches as a `#[token]`.
    pub fn verbatim(&self, case: Case) -> Hir {
        let any_case = |letter| {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
            class.case_fold_simple();
            Hir::class(Class::Unicode(class))
        };
        match case {
            Case::Exact => Hir::literal(&self.bytes[..]),
            Case::Ignored if self.unicode => {
                let mut letters = Vec::new();
                for letter in self.regex().chars() {
                    letters.push(any_case(letter));
                }
                Hir::concat(letters)
            }
            _ => hir::ignore_ascii_case(&Hir::literal(&self.bytes[..])),
        }
    }

    /// The text, with escapes for what would not show in a message.
    pub fn printable(&self) -> String {
        let mut text = String::new();
        for chunk in self.bytes.utf8_chunks() {
            for letter in chunk.valid().chars() {
                match letter {
                    '"' | '\'' | '\\' => text.push(letter),
                    _ => _ = write!(text, "{}", letter.escape_debug()),
                }
            }
            _ = write!(text, "{}", chunk.invalid().escape_ascii());
        }
        text
    }
}
