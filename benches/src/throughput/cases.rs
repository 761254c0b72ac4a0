//! Which lexer is timed on which text.

use super::groups::Group;
use super::lexers::grammars::{self, Grammar};
use super::lexers::published::{self, Entry};
use super::lexers::{Lexer, Plugin, Use, rules};
use super::options::Options;
use super::text::Text;
use crate::corpus::Origin;
use anyhow::{Result, bail, ensure};
use std::path::Path;

/// The smaller size of a worst case, in bytes. A quadratic scanner needs most of a second for
/// ten times this.
const WORST_CASE_SIZE: usize = 4_000;
const THREADS_SIZE: usize = 50_000_000;

pub struct Case {
    pub group: Group,
    pub name: String,
    /// What logos does, and lexgen too.
    pub plugin: Plugin,
    /// What lexgen also does to the same end, with `Tokens`.
    pub with_tokens: Option<Plugin>,
    pub text: Text,
}

#[derive(Clone, Copy)]
struct Language {
    name: &'static str,
    suffixes: &'static [&'static str],
    grammar: &'static Grammar,
}

const LANGUAGES: [Language; 7] = [RUST, C, SQL, PYTHON, JAVASCRIPT, JSON, PROSE];
const RUST: Language = Language { name: "Rust", suffixes: &[".rs"], grammar: &grammars::RUST };
const C: Language = Language { name: "C", suffixes: &[".c", ".h"], grammar: &grammars::C };
const SQL: Language = Language { name: "SQL", suffixes: &[".sql"], grammar: &grammars::SQL };
const PYTHON: Language =
    Language { name: "Python", suffixes: &[".py"], grammar: &grammars::PYTHON };
const JAVASCRIPT: Language =
    Language { name: "JavaScript", suffixes: &[".js"], grammar: &grammars::JAVASCRIPT };
const JSON: Language = Language { name: "JSON", suffixes: &[".json"], grammar: &grammars::JSON };
const PROSE: Language =
    Language { name: "Words", suffixes: &[".txt", ".md"], grammar: &grammars::PROSE };

impl Language {
    fn of(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy().to_lowercase();
        match LANGUAGES.iter().find(|l| l.suffixes.iter().any(|suffix| name.ends_with(suffix))) {
            Some(&language) => Ok(language),
            None => {
                let known = LANGUAGES.map(|language| language.suffixes).concat();
                bail!("no grammar for {}: the extensions are {known:?}", path.display())
            }
        }
    }

    /// The groups that the language has a case in, each with its lexer and use.
    fn uses(self) -> Vec<(Group, Lexer, Use)> {
        use Group::*;
        let (grammar, plain) = (self.grammar, Lexer::Plain(self.grammar));
        let (pulled, whole) = match grammar.name {
            "json" => (Data, TokensJson),
            "prose" => (Data, TokensOther),
            _ => (Source, TokensSource),
        };
        let mut uses = vec![
            (pulled, plain, Use::Kinds),
            (whole, plain, Use::Kinds),
            (Twins, Lexer::Twin(grammar), Use::Pull),
            (TokensTwins, Lexer::Twin(grammar), Use::Keep),
        ];
        if pulled == Source {
            uses.push((Fields, Lexer::Fields(grammar), Use::Pull));
        }
        let lossless = [Lossless, TokensOther].map(|g| (g, Lexer::Lossless(grammar), Use::Kinds));
        let (tiny, parser) = ((Tiny, plain, Use::Kinds), (Parser, plain, Use::Parse));
        let values = |file| (Callbacks, Lexer::File(file, "Token"), Use::Values);
        match grammar.name {
            "rust" => uses.extend([
                tiny,
                parser,
                (TokensParser, plain, Use::Parse),
                lossless[0],
                lossless[1],
            ]),
            "c" => uses.extend([values("script_values"), lossless[0], lossless[1]]),
            "sql" => uses.push(tiny),
            "json" => uses.extend([values("json_values"), parser, tiny]),
            _ => {}
        }
        uses
    }

    fn cases(self, label: &str, text: &Text) -> Vec<Case> {
        let case = |(group, lexer, usage)| {
            let text = match group {
                Group::Tiny => Text::Lines(text.clone().into()),
                _ => text.clone(),
            };
            Case::new(group, format!("{}: {label}", self.name), Plugin(lexer, usage), text)
        };
        self.uses().into_iter().map(case).collect()
    }
}

fn language_cases() -> Vec<Case> {
    let files = |language: Language, packages, folder| {
        Text::Joined(Origin::Files { packages, folder, suffixes: language.suffixes })
    };
    let (syn, lua) =
        (files(RUST, &["syn@3.0.10"], "src"), files(C, &["lua-src@551.1.1"], "lua-5.4.9"));
    let jquery =
        Origin::Files { packages: &["npm:jquery@3.7.1"], folder: "dist", suffixes: &["jquery.js"] };
    let mut cases = Vec::from_iter(
        [
            RUST.cases("syn", &syn),
            RUST.cases("regex-automata", &files(RUST, &["regex-automata@0.4.19"], "src")),
            C.cases("Lua", &lua),
            SQL.cases("Squawk's tests", &files(SQL, &["squawk-parser@2.74.0"], "tests/data/ok")),
            PYTHON.cases("asyncio", &files(PYTHON, &["rustpython-pylib@0.4.0"], "Lib/asyncio")),
            JAVASCRIPT.cases("jQuery", &Text::Joined(jquery)),
            PROSE.cases("non-ASCII prose", &Text::Joined(Origin::Declaration)),
            JSON.cases("cargo metadata", &Text::Joined(Origin::CargoMetadata)),
        ]
        .into_iter()
        .flatten(),
    );
    for (name, language, text) in [("Rust: syn, repeated", RUST, syn), ("C: Lua, repeated", C, lua)]
    {
        let plugin = Plugin(Lexer::Plain(language.grammar), Use::Threads(1));
        cases.push(Case::new(
            Group::Threads,
            name,
            plugin,
            Text::Repeated(text.into(), THREADS_SIZE),
        ));
    }
    cases
}

fn published_cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for lexer in &published::ALL {
        let name = format!("{}: {}", lexer.package.replace('@', " "), lexer.language);
        let plugin = Plugin(Lexer::Published(lexer), Use::Pull);
        cases.push(Case::new(Group::Published, &name, plugin, Text::Files(lexer.text)));
        if let Entry::Enum(_) = lexer.entry {
            let plugin = Plugin(plugin.0, Use::Keep);
            cases.push(Case::new(Group::TokensPublished, name, plugin, Text::Files(lexer.text)));
        }
    }
    cases
}

fn rule_cases() -> Vec<Case> {
    let case = |rule: &'static rules::Rule| {
        let plugin = Plugin(Lexer::Rule(rule), Use::Kinds);
        Case::new(Group::Rules, rule.name.replace('-', " "), plugin, Text::Tokens(rule))
    };
    rules::ALL.iter().map(case).collect()
}

/// Each comes twice, the second time with ten times the text.
fn worst_cases() -> Vec<Case> {
    let cases = [
        ("C on `/* x ` repeated", Lexer::Plain(C.grammar), "/* x "),
        ("`t([a-z]*!)?` on a run of `t`", Lexer::File("backtracking", "OptionalTail"), "t"),
        ("`x` and `(xxx)+y` on a run of `x`", Lexer::File("backtracking", "Triples"), "x"),
    ];
    let sizes = |(name, lexer, unit)| {
        [WORST_CASE_SIZE, 10 * WORST_CASE_SIZE].map(|size| {
            let text = Text::Repeated(Text::Literal(unit).into(), size);
            Case::new(Group::WorstCase, name, Plugin(lexer, Use::Kinds), text)
        })
    };
    cases.into_iter().flat_map(sizes).collect()
}

/// The cases that the command line asks for.
pub fn select(options: &Options) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    if options.all || options.files.is_empty() {
        cases.extend(
            [published_cases(), language_cases(), rule_cases(), worst_cases()]
                .into_iter()
                .flatten(),
        );
    }
    for path in &options.files {
        ensure!(path.is_file(), "{} is not a file", path.display());
        let label = path.file_name().unwrap_or_default().to_string_lossy();
        cases.extend(Language::of(path)?.cases(&label, &Text::File(path.clone())));
    }
    let is_group = |word: &str| cases.iter().any(|case| case.group.is_called(word));
    let filters = options.filters.iter().map(|filter| match filter.split_once('/') {
        Some(both) => both,
        None if is_group(filter) => (filter.as_str(), ""),
        None => ("", filter.as_str()),
    });
    let filters: Vec<_> = filters.collect();
    cases.retain(|case| filters.is_empty() || filters.iter().any(|&filter| case.fits(filter)));
    cases.sort_by_key(|case| case.group as u8);
    Ok(cases)
}

impl Case {
    fn new(group: Group, name: impl Into<String>, plugin: Plugin, text: Text) -> Self {
        use Group::*;
        let with_tokens = match group {
            TokensSource | TokensJson | TokensOther | TokensTwins | TokensPublished => {
                Some(Use::Tokens)
            }
            TokensParser => Some(Use::ParseTokens),
            Threads => Some(Use::Threads(2)),
            _ => None,
        };
        let with_tokens = with_tokens.map(|usage| Plugin(plugin.0, usage));
        Self { group, name: name.into(), plugin, with_tokens, text }
    }

    /// The name that filters are tried on.
    pub fn full_name(&self) -> String {
        format!("{}/{}", self.group.names().0, self.name)
    }

    fn fits(&self, (group, part): (&str, &str)) -> bool {
        (group.is_empty() || self.group.is_called(group)) && self.name.to_lowercase().contains(part)
    }
}
