//! From the command line to a compiled grammar.

mod cfg;
mod choose;
mod find;

use std::io::{self, Read};
use std::path::Path;

use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::grammar::{Dialect, Grammar};
use lexgen_codegen::__private::pipeline::{self, Stages};
use lexgen_codegen::__private::{check, parse};
use proc_macro2::{Span, TokenStream};
use syn::DeriveInput;

use crate::args::{Choice, GrammarArgs, Reading};
use crate::decode::{Cleaning, Decoded};
use crate::diagnostics;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::loaded::{Loaded, Origin};
use crate::terminal::{self, Look};
use cfg::Config;
pub use choose::{mode, token};
use find::Candidate;

/// A larger file is an input that was named in the grammar's place, and could exhaust memory.
const MAX_SOURCE_BYTES: u64 = 32 << 20;

/// A Rust file, and the token enums in it.
pub struct SourceFile {
    pub name: String,
    pub text: String,
    /// Never empty.
    pub enums: Vec<Candidate>,
}

/// An enum as its derive would receive it.
pub struct Definition {
    pub origin: Origin,
    pub input: DeriveInput,
    pub dialect: Dialect,
}

/// A grammar that may have errors.
pub struct Draft {
    pub origin: Origin,
    /// `None` if an error stopped the compilation.
    pub compiled: Option<(Grammar, Stages)>,
    pub diagnostics: Vec<Diagnostic>,
    has_enum_callback: bool,
}

/// The grammar, if it has no errors. Otherwise they are drawn on standard error.
pub fn grammar(args: &GrammarArgs) -> Result<Loaded> {
    draft(args.file.as_deref(), &args.choice)?.accept()
}

pub fn draft(file: Option<&Path>, choice: &Choice) -> Result<Draft> {
    match (&choice.regex, file) {
        (Some(pattern), _) => Ok(Draft::of_regex(pattern)),
        (None, Some(file)) => {
            Ok(Definition::read(file, choice.name.as_deref(), &choice.reading)?.build())
        }
        (None, None) => Err(Error::Request("name a Rust file, or a pattern with `--regex`".into())),
    }
}

impl SourceFile {
    pub fn read(path: &Path, reading: &Reading) -> Result<Self> {
        let (name, text) = read_text(path, reading)?;
        let mut file = Self { name, text, enums: Vec::new() };
        let tokens = without_shebang(&file.text).parse::<TokenStream>().map_err(|error| {
            file.not_rust(error.span(), "an unmatched bracket or quote, or a stray character")
        })?;
        file.enums = find::candidates(tokens);
        if file.enums.is_empty() {
            let message = format!("{} has no enum that derives `Lex` or `Logos`", file.name);
            return Err(Error::Request(message));
        }
        Ok(file)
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
        Origin::File { name: self.name.clone(), text: self.text.clone() }
    }

    fn in_macro(&self, span: Span, name: &str) -> Error {
        let message = format!("a macro fills in parts of `{name}`, and macros cannot run here");
        let help = "give the command the expanded code, as in `cargo expand | lexgen show -`";
        reject(&self.origin(), &[Diagnostic::error(span, message).help(help)])
    }

    fn not_rust(&self, span: Span, cause: &str) -> Error {
        let message = format!("{} is not valid Rust: {cause}", self.name);
        reject(&self.origin(), &[Diagnostic::error(span, message)])
    }
}

impl Definition {
    pub fn read(path: &Path, wanted: Option<&str>, reading: &Reading) -> Result<Self> {
        let file = SourceFile::read(path, reading)?;
        file.define(choose::token_enum(&file, wanted, reading)?, reading)
    }

    pub fn build(&self) -> Draft {
        let built = lexgen_codegen::__private::build(&self.input, self.dialect);
        let has_enum_callback =
            built.interface.pending.is_some() || built.interface.error_callback.is_some();
        let compiled = built.stages.map(|stages| (built.grammar, stages));
        Draft {
            origin: self.origin.clone(),
            compiled,
            diagnostics: built.diagnostics,
            has_enum_callback,
        }
    }
}

impl Draft {
    pub fn of_regex(pattern: &str) -> Self {
        let compiled = parse::parse_regex(pattern, Default::default()).and_then(|grammar| {
            let stages = pipeline::compile(&grammar).map_err(|e| check::too_large(&grammar, e))?;
            Ok((grammar, stages))
        });
        let mut diagnostics = match &compiled {
            Ok((grammar, stages)) => check::check_regex(grammar, stages),
            Err(diagnostic) => vec![diagnostic.clone()],
        };
        for diagnostic in &mut diagnostics {
            diagnostic.help = diagnostic.help.as_deref().and_then(advice_for_pattern);
        }
        Self {
            origin: Origin::Regex(pattern.to_owned()),
            compiled: compiled.ok(),
            diagnostics,
            has_enum_callback: false,
        }
    }

    pub fn is_sound(&self) -> bool {
        self.compiled.is_some() && !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The grammar, if it has no errors. Otherwise they are drawn on standard error.
    pub fn accept(self) -> Result<Loaded> {
        let is_sound = self.is_sound();
        let Self { origin, compiled, diagnostics, has_enum_callback } = self;
        match compiled {
            Some((grammar, stages)) if is_sound => {
                Ok(Loaded { origin, grammar, stages, diagnostics, has_enum_callback })
            }
            _ => Err(reject(&origin, &diagnostics)),
        }
    }
}

/// The derive's advice lists ways out, the pattern's own first. These are those that need no enum.
fn advice_for_pattern(help: &str) -> Option<String> {
    const NEEDS_ENUM: [&str; 5] = ["#[", " rule", " callback", " mode", " subpattern"];
    let ways = help.split(", or ").take_while(|way| !NEEDS_ENUM.iter().any(|w| way.contains(w)));
    Some(ways.collect::<Vec<_>>().join(", or ")).filter(|help| !help.is_empty())
}

/// Draws the errors among `diagnostics` on standard error.
pub fn reject(origin: &Origin, diagnostics: &[Diagnostic]) -> Error {
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        terminal::say(diagnostics::draw(error, origin, Look::of_stderr()) + "\n");
    }
    Error::Grammar
}

/// The file's name and its text. Rust source is UTF-8, so `--encoding`, which may be meant for
/// another file, is only the second try.
fn read_text(path: &Path, reading: &Reading) -> Result<(String, String)> {
    let Input { name, reader, .. } = Input::open(path)?;
    let mut bytes = Vec::new();
    let text = reader.take(MAX_SOURCE_BYTES + 1).read_to_end(&mut bytes).and_then(|size| {
        if size as u64 > MAX_SOURCE_BYTES {
            let limit = MAX_SOURCE_BYTES >> 20;
            return Err(io::Error::other(format!("a grammar's file can have {limit} MiB at most")));
        }
        let decode = |stated| io::read_to_string(Decoded::new(&bytes[..], stated, Cleaning::FULL));
        decode(None).or_else(|_| decode(reading.encoding))
    });
    text.map_err(|cause| Error::file(&name, cause)).map(|text| (name, text))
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
