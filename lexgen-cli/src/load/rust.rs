//! The token enums of a Rust file.

use lexgen_codegen::__private::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream};

use super::cfg::Config;
use super::draft::{Definition, reject};
use super::find::{self, Candidate};
use crate::args::Reading;
use crate::error::{Error, Result};
use crate::origin::{File, Origin};
use crate::terminal;

pub struct RustFile {
    pub file: File,
    /// Never empty.
    pub enums: Vec<Candidate>,
}

impl RustFile {
    pub fn parse(file: File) -> Result<Self> {
        let mut this = Self { file, enums: Vec::new() };
        let tokens = without_shebang(&this.file.text).parse::<TokenStream>().map_err(|error| {
            this.not_rust(error.span(), "an unmatched bracket or quote, or a stray character")
        })?;
        this.enums = find::candidates(tokens);
        if this.enums.is_empty() {
            let message = format!("{} has no enum that derives `Lex` or `Logos`", this.file.name);
            return Err(Error::Request(message));
        }
        Ok(this)
    }

    /// One of its enums, with `#[cfg]` applied.
    pub fn define(&self, candidate: &Candidate, reading: &Reading) -> Result<Definition> {
        let mut config = Config::new(reading);
        let configured = syn::parse2(candidate.tokens.clone())
            .and_then(|mut input| config.configure(&mut input).map(|()| input));
        let input = configured.map_err(|error| match candidate.macro_variable() {
            Some(span) => self.in_macro(span, &candidate.path),
            None => self.not_rust(error.span(), &error.to_string()),
        })?;
        if let Some(assumed) = config.assumptions() {
            terminal::note(&format!("`{}` was {assumed}", candidate.path));
        }
        let dialect = find::dialect(&input.attrs).unwrap_or(candidate.dialect);
        Ok(Definition { origin: self.origin(), input, dialect })
    }

    fn origin(&self) -> Origin {
        Origin::Rust(self.file.clone())
    }

    fn in_macro(&self, span: Span, name: &str) -> Error {
        let message = format!("a macro fills in parts of `{name}`, and macros cannot run here");
        let help = "give the command the expanded code, as in `cargo expand | lexgen show -`";
        reject(&self.origin(), &[Diagnostic::error(span, message).help(help)])
    }

    fn not_rust(&self, span: Span, cause: &str) -> Error {
        let message = format!("{} is not valid Rust: {cause}", self.file.name);
        reject(&self.origin(), &[Diagnostic::error(span, message)])
    }
}

/// Makes a comment of a `#!` line, so that every offset stays.
fn without_shebang(text: &str) -> String {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => {
            let end = rest.find('\n').unwrap_or(rest.len());
            format!("{}{}", " ".repeat(end + 2), &rest[end..])
        }
        _ => text.to_owned(),
    }
}
