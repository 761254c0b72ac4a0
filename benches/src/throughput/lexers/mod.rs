//! The source of each plugin: a lexer, and the use that is made of it.

pub mod grammars;
pub mod published;
pub mod rules;
mod sampled;

use crate::plugin::Source;
use crate::shell::workspace;
use anyhow::Result;
use grammars::Grammar;
use published::{Entry, Published};
use rules::Rule;

#[derive(Clone, Copy)]
pub enum Lexer {
    Published(&'static Published),
    /// The same, with its callbacks marked for `plugin/sampler.rs`.
    Sampled(&'static Published),
    Plain(&'static Grammar),
    Fields(&'static Grammar),
    Twin(&'static Grammar),
    Lossless(&'static Grammar),
    Rule(&'static Rule),
    /// A file of `benches/grammars`, and the name of its enum.
    File(&'static str, &'static str),
}

/// What is done with a lexer's tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    /// Each is pulled with `next()` and dropped.
    Pull,
    /// They are written whole to a vector, with their spans.
    Keep,
    /// Their kinds and spans are written to a vector.
    Kinds,
    /// They are written to a vector whole, by the file's function `lex`.
    Values,
    /// The grammar's parser pulls them.
    Parse,
    /// A `Tokens` is refilled.
    Tokens,
    /// The Rust parser reads them from a `Tokens`.
    ParseTokens,
    /// A new `Tokens` is made by so many threads.
    Threads(usize),
}

#[derive(Clone, Copy)]
pub struct Plugin(pub Lexer, pub Use);

impl Lexer {
    fn name(self) -> String {
        match self {
            Self::Published(lexer) => lexer.name().to_owned(),
            Self::Sampled(lexer) => format!("{}-sampled", lexer.name()),
            Self::Plain(grammar) => grammar.name.to_owned(),
            Self::Fields(grammar) => format!("{}-fields", grammar.name),
            Self::Twin(grammar) => format!("{}-twin", grammar.name),
            Self::Lossless(grammar) => format!("{}-lossless", grammar.name),
            Self::Rule(rule) => format!("rule-{}", rule.name),
            Self::File(file, token) => format!("{file}-{}", token.to_lowercase()),
        }
    }

    fn code(self) -> Result<String> {
        let code = match self {
            Self::Published(lexer) => lexer.code()?,
            Self::Sampled(lexer) => sampled::mark_callbacks(&lexer.code()?)?,
            Self::Plain(grammar) => grammar.source.to_owned(),
            Self::Fields(grammar) => grammar.with_fields(),
            Self::Twin(grammar) => grammar.twin() + &module("twin", "grammars/twin"),
            Self::Lossless(grammar) => grammar.lossless(),
            Self::Rule(rule) => rule.code(),
            Self::File(file, _) => {
                module("file", &format!("grammars/{file}")) + "use {file::*, logos::Logos};"
            }
        };
        // The code does not start its file, so it may have no inner comments.
        Ok(code.replace("//!", "//"))
    }

    fn entry(self) -> Entry {
        match self {
            Self::Published(lexer) | Self::Sampled(lexer) => lexer.entry,
            Self::File(_, token) => Entry::Enum(token),
            _ => Entry::Enum("Token"),
        }
    }
}

impl Plugin {
    pub fn name(self) -> String {
        let usage = match self.1 {
            Use::Pull => "pull".to_owned(),
            Use::Keep => "keep".to_owned(),
            Use::Kinds => "kinds".to_owned(),
            Use::Values => "values".to_owned(),
            Use::Parse => "parse".to_owned(),
            Use::Tokens => "tokens".to_owned(),
            Use::ParseTokens => "parse-tokens".to_owned(),
            Use::Threads(count) => format!("threads{count}"),
        };
        format!("{}-{usage}", self.0.name())
    }

    pub fn source(self) -> Result<Source> {
        let (mut job, dependencies) = (self.job(), self.dependencies());
        if let Lexer::Sampled(_) = self.0 {
            job = format!("sampler::job({{ {job} }})");
        }
        let code = format!(
            "{}\n{}\nfn job(inputs: job::Inputs) -> Box<dyn job::Job> {{\n{job}\n}}\n",
            self.0.code()?,
            self.modules(),
        );
        Ok(Source { name: self.name(), code, dependencies })
    }

    fn dependencies(self) -> &'static str {
        match self.0 {
            Lexer::Published(lexer) | Lexer::Sampled(lexer) => lexer.dependencies,
            _ => "",
        }
    }

    fn modules(self) -> String {
        let parser = module("parser", &format!("grammars/{}_parser", self.0.name()));
        match self {
            Self(Lexer::Sampled(_), _) => module("sampler", "plugin/sampler"),
            Self(_, Use::Parse) => parser,
            Self(_, Use::ParseTokens) => parser + &module("on", "grammars/rust_parser_on_tokens"),
            Self(_, Use::Tokens | Use::Threads(_)) => module("tokens", "plugin/tokens"),
            Self(_, Use::Pull | Use::Keep | Use::Kinds | Use::Values) => String::new(),
        }
    }

    /// The body of the plugin's function `job`.
    fn job(self) -> String {
        let token = match self.0.entry() {
            Entry::Enum(token) => token,
            Entry::Wrapper(lexer) => {
                return format!(
                    "job::pull(inputs, |text| {lexer}::new(text).map(|item| match item {{
                        Ok((start, token, end)) => (Ok(token), start..end),
                        Err(error) => (Err(error), 0..0),
                    }}))"
                );
            }
        };
        let kind = match self.0 {
            Lexer::Published(_) | Lexer::Twin(_) => {
                r#"|item| tokens::Verbatim(format!("{item:?}"))"#
            }
            _ => "|item| item.map_or(job::ERROR, |token| token as u32)",
        };
        let whole =
            |lex: &str| format!("tokens::job::<{token}, _>(inputs, |all, text| {lex}, {kind})");
        match self.1 {
            Use::Pull => format!("job::pull(inputs, |text| {token}::lexer(text).spanned())"),
            Use::Keep => format!("job::keep(inputs, |text| {token}::lexer(text).spanned())"),
            Use::Kinds => format!(
                "job::fill(inputs, |text, out| for (item, span) in {token}::lexer(text).spanned() {{
                    out.push(job::Lexeme::new(item.map_or(job::ERROR, |token| token as u32), span));
                }})"
            ),
            Use::Values => "job::fill(inputs, lex)".to_owned(),
            Use::Parse => "job::fill(inputs, parser::parse)".to_owned(),
            Use::Tokens => whole("all.refill(text)"),
            Use::Threads(1) => whole("*all = logos::Tokens::new(text)"),
            Use::Threads(count) => whole(&format!("*all = logos::Tokens::parallel(text, {count})")),
            Use::ParseTokens => r#"let mut all = logos::Tokens::<Token>::new("");
                job::fill(inputs, move |text, out| {
                    all.refill(text);
                    parser::parse_from(on::Indexed::new(&all), out);
                })"#
            .to_owned(),
        }
    }
}

/// Declares a module whose file is in `benches`.
fn module(name: &str, path: &str) -> String {
    format!("#[path = {:?}]\nmod {name};\n", workspace().join(format!("benches/{path}.rs")))
}
