//! `lexgen diff`.

mod closers;
mod compare;
mod explain;
mod languages;
mod search;
#[cfg(test)]
mod tests;
mod verdict;

use std::collections::BTreeSet;
use std::io::Write;
use std::process::ExitCode;

use lexgen_codegen::__private::grammar::Unit;
use lexgen_codegen::__private::{check, pipeline};

use crate::args::{Diff, Format};
use crate::automaton::Automaton;
use crate::captures::known_type;
use crate::error::{Error, Result, unless_closed};
use crate::input::is_stdin;
use crate::load::{self, Subject};
use crate::loaded::Loaded;
use crate::terminal::{self, Look, quote};
use crate::view::Stage;
use compare::Difference;
use search::{Both, Extent};
use verdict::{Kind, Verdict};

pub fn diff(args: &Diff, out: &mut dyn Write) -> Result<ExitCode> {
    let (verdict, notes) = match load(args)? {
        [Subject::Lexer(old), Subject::Lexer(new)] if args.alphabet.is_none() => {
            let [old, new] = [old, new].map(|draft| draft.accept_and_warn());
            compare_lexers(in_one_unit([old?, new?])?)?
        }
        subjects => {
            let [old, new] = subjects.map(|subject| Automaton::of(subject, Stage::Min));
            let sides = [old?, new?].map(|side| side.over(args.alphabet.as_ref()));
            let verdict = languages::compare(&sides, &args.reading.limits())?;
            let patterns = args.regex.iter().filter(|_| verdict.counterexample.is_some());
            let note = { patterns }.find_map(|pattern| languages::notation_note(pattern));
            (verdict, Vec::from_iter(note.map(str::to_owned)))
        }
    };
    let written = match args.format {
        Format::Text => writeln!(out, "{}", verdict.text(Look::of_stdout())),
        Format::Json => verdict.write_json(out),
    };
    unless_closed(written.and_then(|()| out.flush()))?;
    notes.iter().for_each(|note| terminal::note(note));
    Ok(if verdict.counterexample.is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// The verdict, and what it leaves open if the sides are equivalent.
fn compare_lexers([old, new]: Both<Loaded>) -> Result<(Verdict, Vec<String>)> {
    let (sides, mut notes) = ([&old, &new], Vec::new());
    let (kind, extent) = match sides.map(|side| side.origin.file()) {
        [None, None] => (Kind::Patterns, Extent::WholeInput),
        [Some(_), Some(_)] => (Kind::Grammars, Extent::InContext),
        _ => return Err(Error::Request("cannot compare a lexer with one pattern".into())),
    };
    let mut difference = compare(sides, extent)?;
    difference.iter_mut().try_for_each(|difference| confirm(sides, difference))?;
    let verdict = explain::verdict(kind, sides, difference.as_ref());
    if verdict.counterexample.is_some() {
        return Ok((verdict, notes));
    }
    if kind == Kind::Patterns
        && let Ok(Some(Difference { witness, .. })) = compare(sides, Extent::InContext)
    {
        let text: Vec<_> = witness.before.into_iter().chain(witness.input).collect();
        let text = quote(&terminal::bytes_of(&text, old.grammar.unit));
        notes.push(format!("as rules of a lexer, their assertions still differ within {text}"));
    }
    if sides.iter().any(|side| side.has_callbacks()) {
        let changed = changed_callbacks(sides);
        let mut text = "callbacks cannot run here, so what they do was not compared".to_owned();
        if !changed.is_empty() {
            text.push_str(&format!("; those of {} are written differently", changed.join(", ")));
        }
        notes.push(text);
    }
    let changed = changed_captures(sides);
    if !changed.is_empty() {
        notes.push(format!(
            "captures were not compared; those of {} are written differently",
            changed.join(", ")
        ));
    }
    Ok((verdict, notes))
}

/// With closers, makes sure that the witness gives different tokens.
fn confirm(sides: Both<&Loaded>, difference: &mut Difference) -> Result<()> {
    let has_closers =
        sides.iter().flat_map(|side| &side.grammar.rules).any(|rule| rule.until.is_some());
    if !has_closers || closers::complete(sides, difference) {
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

fn load(args: &Diff) -> Result<Both<Subject>> {
    let misuse = |message: &str| Err(Error::Request(message.to_owned()));
    let names = match &args.names[..] {
        [] => [None; 2],
        [both] => [Some(both.as_str()); 2],
        [old, new] => [Some(old.as_str()), Some(new.as_str())],
        _ => return misuse("give `--enum` once for both files, or once for each"),
    };
    let file = |path, name| load::file(path, name, &args.reading);
    let pattern = |pattern| load::pattern(pattern, &args.reading);
    match (&args.old, &args.new, &args.regex[..]) {
        (None, None, [old, new]) => Ok([pattern(old), pattern(new)]),
        (Some(old), None, [new]) => Ok([file(old, names[0])?, pattern(new)]),
        (Some(old), Some(new), []) if is_stdin(old) && is_stdin(new) => {
            misuse("only one of the grammars can come from standard input")
        }
        (Some(old), Some(new), []) => Ok([file(old, names[0])?, file(new, names[1])?]),
        _ => misuse("give two files, an automaton and `--regex`, or `--regex` twice"),
    }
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
