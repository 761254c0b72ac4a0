//! Resolves the names that `--enum`, `--token` and `--mode` give, or lists those that there are.

use lexgen_codegen::__private::grammar::{ModeId, RuleId};

use super::cfg::Config;
use super::find::Candidate;
use super::rust::RustFile;
use crate::args::Reading;
use crate::error::{Error, Result};
use crate::loaded::Loaded;
use crate::terminal::{self, Look, wrap};

/// The enum that `--enum` means, or the only one.
pub(super) fn token_enum<'a>(
    file: &'a RustFile,
    wanted: Option<&str>,
    reading: &Reading,
) -> Result<&'a Candidate> {
    let (all, file) = (&file.enums, &file.file.name);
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
