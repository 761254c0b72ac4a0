//! `lexgen diff`.

mod closers;
mod compare;
mod explain;
mod search;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::io::Write;
use std::process::ExitCode;

use lexgen_codegen::__private::grammar::Unit;
use lexgen_codegen::__private::{check, pipeline};

use crate::args::Diff;
use crate::captures::known_type;
use crate::error::{Error, Result, unless_closed};
use crate::input::is_stdin;
use crate::load::{Definition, Draft};
use crate::loaded::Loaded;
use crate::terminal::{self, quote};
use compare::Difference;
use search::{Both, Extent};

pub fn diff(args: &Diff, out: &mut dyn Write) -> Result<ExitCode> {
    let [old, new] = in_one_unit(load(args)?)?;
    let (sides, are_patterns) = ([&old, &new], !args.regex.is_empty());
    let extent = if are_patterns { Extent::WholeInput } else { Extent::InContext };
    let mut difference = compare(sides, extent)?;
    if let Some(difference) = &mut difference {
        confirm(sides, difference)?;
    }
    unless_closed(match (&difference, are_patterns) {
        (None, true) => writeln!(out, "The patterns are equivalent: they match the same texts."),
        (None, false) => {
            writeln!(out, "The grammars are equivalent: they match every text as the same token.")
        }
        (Some(difference), true) => explain::patterns(out, sides, difference),
        (Some(difference), false) => writeln!(out, "{}", explain::grammars(sides, difference)),
    })?;
    if difference.is_some() {
        return Ok(ExitCode::FAILURE);
    }
    unless_closed(out.flush())?;
    if are_patterns && let Ok(Some(Difference { witness, .. })) = compare(sides, Extent::InContext)
    {
        let text: Vec<_> = witness.before.into_iter().chain(witness.input).collect();
        let text = quote(&terminal::bytes_of(&text, old.grammar.unit));
        terminal::note(&format!(
            "as rules of a lexer, their assertions still differ within {text}"
        ));
    }
    if sides.iter().any(|side| side.has_callbacks()) {
        let changed = changed_callbacks(sides);
        let mut text = "callbacks cannot run here, so what they do was not compared".to_owned();
        if !changed.is_empty() {
            text.push_str(&format!("; those of {} are written differently", changed.join(", ")));
        }
        terminal::note(&text);
    }
    let changed = changed_captures(sides);
    if !changed.is_empty() {
        terminal::note(&format!(
            "captures were not compared; those of {} are written differently",
            changed.join(", ")
        ));
    }
    Ok(ExitCode::SUCCESS)
}

/// With closers, makes sure that the witness gives different tokens.
fn confirm(sides: Both<&Loaded>, difference: &mut Difference) -> Result<()> {
    let has_closers =
        sides.iter().flat_map(|side| &side.grammar.rules).any(|rule| rule.until.is_some());
    let shows = |difference: &Difference| {
        let [old, new] = explain::made(sides, difference);
        old != new
    };
    if !has_closers || closers::complete(sides, difference, shows) {
        return Ok(());
    }
    let opener = quote(&terminal::bytes_of(&difference.witness.input, sides[0].grammar.unit));
    Err(Error::Request(format!(
        "cannot decide: a token that starts with {opener} is closed in different ways, but no text \
         that was tried tells them apart"
    )))
}

/// The names whose rules do not have the same captures, from the same patterns, on both sides.
fn changed_captures(sides: Both<&Loaded>) -> Vec<&str> {
    let captures = |side: &Loaded, name| {
        let rules = side.rules_named(name).into_iter().map(|rule| side.grammar.rule(rule));
        let written = rules.flat_map(|rule| {
            let pattern = rule.grouped.as_ref().map(ToString::to_string);
            rule.captures
                .iter()
                .map(move |it| (it.receiver.name.clone(), known_type(it), pattern.clone()))
        });
        written.collect::<BTreeSet<_>>()
    };
    let names: BTreeSet<_> = sides.into_iter().flat_map(Loaded::token_names).collect();
    names.into_iter().filter(|name| captures(sides[0], name) != captures(sides[1], name)).collect()
}

/// The names whose rules do not have the same callbacks on both sides, token for token.
fn changed_callbacks(sides: Both<&Loaded>) -> Vec<&str> {
    let callbacks = |side: &Loaded, name| {
        let rules = side.rules_named(name).into_iter().map(|rule| side.grammar.rule(rule));
        rules.filter_map(|rule| Some(rule.callback.as_ref()?.to_string())).collect::<BTreeSet<_>>()
    };
    let names: BTreeSet<_> = sides.into_iter().flat_map(Loaded::names_with_callbacks).collect();
    names
        .into_iter()
        .filter(|name| callbacks(sides[0], name) != callbacks(sides[1], name))
        .collect()
}

fn compare(sides: Both<&Loaded>, extent: Extent) -> Result<Option<Difference>> {
    compare::compare(sides, extent).map_err(|search::TooLarge| {
        let limit = search::LIMIT;
        Error::Request(format!("cannot decide: the comparison outgrew its limit of {limit} states"))
    })
}

fn load(args: &Diff) -> Result<Both<Loaded>> {
    let misuse = |message: &str| Err(Error::Request(message.to_owned()));
    let names = match &args.names[..] {
        [] => [None; 2],
        [both] => [Some(both.as_str()); 2],
        [old, new] => [Some(old.as_str()), Some(new.as_str())],
        _ => return misuse("give `--enum` once for both files, or once for each"),
    };
    let [old, new] = match (&args.regex[..], &args.old, &args.new) {
        ([old, new], ..) => [Draft::of_regex(old), Draft::of_regex(new)],
        ([], Some(old), Some(new)) if is_stdin(old) && is_stdin(new) => {
            return misuse("only one of the grammars can come from standard input");
        }
        ([], Some(old), Some(new)) => {
            let read = |path, name| Definition::read(path, name, &args.reading);
            [read(old, names[0])?.build(), read(new, names[1])?.build()]
        }
        _ => return misuse("give two files, or `--regex` twice"),
    }
    .map(Draft::accept);
    Ok([old?, new?])
}

/// If one grammar reads bytes, the other is compiled again to read its UTF-8 byte by byte.
fn in_one_unit(sides: Both<Loaded>) -> Result<Both<Loaded>> {
    let any_bytes = sides.iter().any(|side| side.grammar.unit == Unit::Byte);
    let [old, new] = sides.map(|mut side| -> Result<Loaded> {
        if !any_bytes || side.grammar.unit == Unit::Byte {
            return Ok(side);
        }
        let refuse = |reason: &str| {
            Error::Request(format!("cannot compare a `str` lexer with a `[u8]` lexer: {reason}"))
        };
        let patterns = side.grammar.rules.iter().flat_map(|rule| {
            let context = [&rule.followed_by, &rule.not_followed_by, &rule.except];
            context.into_iter().flatten().chain([&rule.pattern])
        });
        if { patterns }.any(|pattern| pattern.properties().look_set().contains_word_unicode()) {
            return Err(refuse("a Unicode word boundary has no equivalent over bytes"));
        }
        side.grammar.unit = Unit::Byte;
        side.stages = pipeline::compile(&side.grammar)
            .map_err(|overflow| refuse(&check::too_large(&side.grammar, overflow).message))?;
        Ok(side)
    });
    Ok([old?, new?])
}
