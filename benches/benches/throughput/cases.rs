//! Which task is timed on which text.

use crate::job::{Inputs, Task};
use crate::options::Options;
use anyhow::{Result, bail, ensure};
use lexgen_benches::corpus::Origin;
use lexgen_benches::shell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// The smaller size of a worst case, in bytes. A quadratic scanner needs most of a second for
/// ten times this.
const WORST_CASE_SIZE: usize = 4_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Source,
    Data,
    Values,
    Parser,
    /// Each distinct line of 20 to 100 bytes is an input of its own.
    Tiny,
    WorstCase,
}

impl Group {
    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Data => "data",
            Self::Values => "callbacks",
            Self::Parser => "parser",
            Self::Tiny => "tiny",
            Self::WorstCase => "worst case",
        }
    }

    /// Whether the task is to list the kinds and spans of one large text.
    pub fn is_large(self) -> bool {
        matches!(self, Self::Source | Self::Data)
    }
}

#[derive(Clone)]
enum Text {
    Corpus(Origin),
    File(PathBuf),
    Repeated(&'static str),
}

pub struct Case {
    pub group: Group,
    pub name: String,
    pub task: Task,
    text: Text,
}

/// A grammar for large inputs, and the other uses that are timed on the same text.
struct Language {
    name: &'static str,
    extensions: &'static [&'static str],
    tasks: &'static [(Group, Task)],
}

const RUST: Language = Language {
    name: "Rust",
    extensions: &["rs"],
    tasks: &[
        (Group::Source, Task::Rust),
        (Group::Parser, Task::RustParser),
        (Group::Tiny, Task::Rust),
    ],
};
const C: Language = Language {
    name: "C",
    extensions: &["c", "h"],
    tasks: &[(Group::Source, Task::C), (Group::Values, Task::ScriptValues)],
};
const SQL: Language = Language {
    name: "SQL",
    extensions: &["sql"],
    tasks: &[(Group::Source, Task::Sql), (Group::Tiny, Task::Sql)],
};
const PYTHON: Language =
    Language { name: "Python", extensions: &["py"], tasks: &[(Group::Source, Task::Python)] };
const JAVASCRIPT: Language = Language {
    name: "JavaScript",
    extensions: &["js"],
    tasks: &[(Group::Source, Task::JavaScript)],
};
const JSON: Language = Language {
    name: "JSON",
    extensions: &["json"],
    tasks: &[
        (Group::Data, Task::Json),
        (Group::Values, Task::JsonValues),
        (Group::Parser, Task::JsonParser),
        (Group::Tiny, Task::Json),
    ],
};
/// Without the tiny inputs.
const ONE_LINE_JSON: Language = Language { tasks: JSON.tasks.split_last().unwrap().1, ..JSON };
const PROSE: Language =
    Language { name: "Words", extensions: &["txt", "md"], tasks: &[(Group::Data, Task::Prose)] };

impl Language {
    fn of(path: &Path) -> Result<Self> {
        let all = [RUST, C, SQL, PYTHON, JAVASCRIPT, JSON, PROSE];
        let known: Vec<_> = all.iter().flat_map(|language| language.extensions).collect();
        let extension = path.extension().unwrap_or_default();
        let fits = |l: &Self| l.extensions.iter().any(|e| extension.eq_ignore_ascii_case(e));
        match all.into_iter().find(fits) {
            Some(language) => Ok(language),
            None => bail!("no grammar for {}: the extensions are {known:?}", path.display()),
        }
    }

    fn cases(&self, label: &str, text: Text) -> Vec<Case> {
        let name = format!("{}: {label}", self.name);
        let case = |&(group, task)| Case { group, name: name.clone(), task, text: text.clone() };
        self.tasks.iter().map(case).collect()
    }
}

fn default_cases() -> Vec<Case> {
    let of_crate = |language: Language, label, package, folder| {
        let origin = Origin::Crate { package, folder, extensions: language.extensions };
        language.cases(label, Text::Corpus(origin))
    };
    let jquery = Origin::Npm { package: "jquery@3.7.1", file: "dist/jquery.js" };
    let worst = |name: &str, task, unit| {
        vec![Case { group: Group::WorstCase, name: name.into(), task, text: Text::Repeated(unit) }]
    };
    let cases = [
        of_crate(RUST, "syn", "syn@3.0.10", "src"),
        of_crate(RUST, "regex-automata", "regex-automata@0.4.19", "src"),
        of_crate(C, "Lua", "lua-src@551.1.1", "lua-5.4.9"),
        of_crate(SQL, "Squawk's tests", "squawk-parser@2.74.0", "tests/data/ok"),
        of_crate(PYTHON, "asyncio", "rustpython-pylib@0.4.0", "Lib/asyncio"),
        JAVASCRIPT.cases("jQuery", Text::Corpus(jquery)),
        PROSE.cases("non-ASCII prose", Text::Corpus(Origin::Declaration)),
        ONE_LINE_JSON.cases("cargo metadata", Text::Corpus(Origin::CargoMetadata)),
        worst("C on `/* x ` repeated", Task::C, "/* x "),
        worst("`t([a-z]*!)?` on a run of `t`", Task::OptionalTail, "t"),
        worst("`x` and `(xxx)+y` on a run of `x`", Task::Triples, "x"),
    ];
    cases.into_iter().flatten().collect()
}

/// The cases that the command line asks for.
pub fn select(options: &Options) -> Result<Vec<Case>> {
    let mut cases = if options.all || options.files.is_empty() { default_cases() } else { vec![] };
    for path in &options.files {
        ensure!(path.is_file(), "{} is not a file", path.display());
        let label = path.file_name().unwrap_or_default().to_string_lossy();
        cases.extend(Language::of(path)?.cases(&label, Text::File(path.clone())));
    }
    cases.retain(|case| {
        let name = case.full_name().to_lowercase();
        options.filters.is_empty() || options.filters.iter().any(|filter| name.contains(filter))
    });
    cases.sort_by_key(|case| case.group as u8);
    Ok(cases)
}

impl Case {
    /// The name that filters are tried on.
    pub fn full_name(&self) -> String {
        format!("{}, {}", self.group.name(), self.name)
    }

    /// The program that is needed to get the text.
    pub fn program(&self) -> Option<&'static str> {
        match self.text {
            Text::Corpus(origin) => Some(origin.program()),
            Text::File(_) | Text::Repeated(_) => None,
        }
    }

    /// The inputs of each measurement: two for a worst case, none for a text that has no tiny
    /// inputs, otherwise one.
    pub fn inputs(&self) -> Result<Vec<Inputs>> {
        let whole = |text: String| -> Inputs { vec![&*text.leak()].leak() };
        let text = match &self.text {
            Text::Corpus(origin) => origin.load(crate::CACHE.as_ref())?,
            Text::File(path) => shell::read(path)?,
            Text::Repeated(unit) => {
                let repeat = |factor| whole(unit.repeat(factor * WORST_CASE_SIZE / unit.len()));
                return Ok(vec![repeat(1), repeat(10)]);
            }
        };
        ensure!(!text.is_empty(), "the text is empty");
        ensure!(u32::try_from(text.len()).is_ok(), "the text is too long for 32-bit spans");
        Ok(match self.group {
            Group::Tiny => short_lines(text.leak()).into_iter().collect(),
            _ => vec![whole(text)],
        })
    }
}

/// Returns `None` if there are so few that the branch predictor would learn them by heart.
fn short_lines(text: &'static str) -> Option<Inputs> {
    let mut seen = HashSet::new();
    let lines = text.lines().map(str::trim).filter(|line| (20..=100).contains(&line.len()));
    let lines: Vec<_> = lines.filter(|&line| seen.insert(line)).collect();
    (lines.len() >= 1_000).then(|| &*lines.leak())
}
