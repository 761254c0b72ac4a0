//! From the command line to a compiled grammar.

mod cfg;
mod find;

use std::io::{self, Read};
use std::path::Path;

use lexgen_codegen::finding::Finding;
use lexgen_codegen::grammar::{Dialect, Grammar, ModeId, RuleId};
use lexgen_codegen::pipeline::{self, Stages};
use lexgen_codegen::{check, parse};
use proc_macro2::{Span, TokenStream};
use syn::DeriveInput;

use crate::args::{Choice, GrammarArgs, Reading};
use crate::decode::{Cleaning, Decoded, Input};
use crate::error::{Error, Result};
use crate::findings;
use crate::loaded::{Loaded, Origin};
use crate::terminal::{self, Look, wrap};
use cfg::Config;
pub use find::Candidate;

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
    pub findings: Vec<Finding>,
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
        let input = configured.map_err(|error| self.not_rust(error.span(), &error.to_string()))?;
        if let Some(assumed) = config.assumptions() {
            terminal::note(&format!("`{}` was {assumed}", candidate.path));
        }
        let dialect = find::dialect(&input.attrs).unwrap_or(candidate.dialect);
        Ok(Definition { origin: self.origin(), input, dialect })
    }

    fn origin(&self) -> Origin {
        Origin::File { name: self.name.clone(), text: self.text.clone() }
    }

    fn not_rust(&self, span: Span, cause: &str) -> Error {
        let message = format!("{} is not valid Rust: {cause}", self.name);
        reject(&self.origin(), &[Finding::error(span, message)])
    }
}

impl Definition {
    pub fn read(path: &Path, wanted: Option<&str>, reading: &Reading) -> Result<Self> {
        let file = SourceFile::read(path, reading)?;
        file.define(choose(&file, wanted, reading)?, reading)
    }

    pub fn build(&self) -> Draft {
        let built = lexgen_codegen::build(&self.input, self.dialect);
        let has_enum_callback =
            built.interface.pending.is_some() || built.interface.error_callback.is_some();
        let compiled = built.stages.map(|stages| (built.grammar, stages));
        Draft { origin: self.origin.clone(), compiled, findings: built.findings, has_enum_callback }
    }
}

impl Draft {
    pub fn of_regex(pattern: &str) -> Self {
        let compiled = parse::parse_regex(pattern).and_then(|grammar| {
            let stages = pipeline::compile(&grammar).map_err(|e| check::too_large(&grammar, e))?;
            Ok((grammar, stages))
        });
        let findings = match &compiled {
            Ok((grammar, stages)) => check::check_regex(grammar, stages),
            Err(finding) => vec![finding.clone()],
        };
        Self {
            origin: Origin::Regex(pattern.to_owned()),
            compiled: compiled.ok(),
            findings,
            has_enum_callback: false,
        }
    }

    /// The grammar, if it has no errors. Otherwise they are drawn on standard error.
    pub fn accept(self) -> Result<Loaded> {
        let Self { origin, compiled, findings, has_enum_callback } = self;
        match compiled {
            Some((grammar, stages)) if !findings.iter().any(Finding::is_error) => {
                Ok(Loaded { origin, grammar, stages, findings, has_enum_callback })
            }
            _ => Err(reject(&origin, &findings)),
        }
    }
}

/// Draws the errors among `findings` on standard error.
pub fn reject(origin: &Origin, findings: &[Finding]) -> Error {
    for error in findings.iter().filter(|finding| finding.is_error()) {
        terminal::say(findings::draw(error, origin, Look::of_stderr()) + "\n");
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
        let decode = |stated| io::read_to_string(Decoded::new(&bytes[..], stated, Cleaning::Full));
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

fn choose<'a>(
    file: &'a SourceFile,
    wanted: Option<&str>,
    reading: &Reading,
) -> Result<&'a Candidate> {
    let SourceFile { name: file, enums: all, .. } = file;
    let names: Vec<_> = all.iter().map(|candidate| unique_name(candidate, all)).collect();
    let mut chosen: Vec<_> = (0..all.len()).collect();
    chosen.retain(|&index| wanted.is_none_or(|name| all[index].is_called(name)));
    let is_exact = |index: usize| Some(all[index].path.as_str()) == wanted;
    let is_on = |index: usize| {
        Config::new(reading).apply(&mut all[index].attributes.clone()).unwrap_or(true)
    };
    prefer(&mut chosen, is_exact);
    // Alternatives of one enum under `#[cfg]` are no choice.
    if chosen.iter().all(|&index| all[index].path == all[chosen[0]].path) {
        prefer(&mut chosen, is_on);
    }
    let problem = match (&chosen[..], wanted) {
        (&[index], _) => return Ok(&all[index]),
        ([], Some(name)) => format!("no token enum called `{name}`"),
        (_, Some(name)) => format!("several token enums called `{name}`"),
        (_, None) => "several token enums".to_owned(),
    };
    let columns = names.iter().map(|name| terminal::width(name)).max().unwrap_or(0);
    let list = names.iter().zip(all).map(|(name, candidate)| {
        format!("\n  --enum {}  (line {})", terminal::pad(name, columns), candidate.line)
    });
    Err(Error::Request(format!("{file} has {problem}; choose one of:{}", list.collect::<String>())))
}

/// Keeps the preferred choices, if there are any.
fn prefer(chosen: &mut Vec<usize>, is_preferred: impl Fn(usize) -> bool) {
    if chosen.iter().any(|&index| is_preferred(index)) {
        chosen.retain(|&index| is_preferred(index));
    }
}

fn unique_name(candidate: &Candidate, all: &[Candidate]) -> String {
    match all.iter().filter(|other| other.path == candidate.path).count() {
        1 => candidate.path.clone(),
        _ => format!("{}:{}", candidate.path, candidate.line),
    }
}

/// The rules that `--token NAME` means.
pub fn token(loaded: &Loaded, name: &str) -> Result<Vec<RuleId>> {
    let rules = loaded.rules_named(name);
    if rules.is_empty() {
        return Err(not_among(
            loaded,
            &format!("rule for a token `{name}`"),
            &loaded.token_names(),
        ));
    }
    Ok(rules)
}

/// The mode that `--mode NAME` means.
pub fn mode(loaded: &Loaded, name: &str) -> Result<ModeId> {
    let names: Vec<_> = loaded.grammar.modes.iter().map(|mode| mode.name.as_str()).collect();
    let found = loaded.grammar.mode_ids().zip(&names).find(|(_, known)| **known == name);
    found.map(|(mode, _)| mode).ok_or_else(|| not_among(loaded, &format!("mode `{name}`"), &names))
}

fn not_among(loaded: &Loaded, what: &str, names: &[&str]) -> Error {
    let choices = match names {
        [] => "it has none".to_owned(),
        _ => format!("it has:\n  {}", wrap(names, ", ", Look::of_stderr().width - 2).join("\n  ")),
    };
    Error::Request(format!("`{}` has no {what}; {choices}", loaded.title()))
}
