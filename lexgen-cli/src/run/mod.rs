//! `lexgen run`.

mod json;
mod progress;
mod text;
mod trace;
mod words;

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use lexgen_codegen::__private::grammar::{Effect, ModeId};

use crate::args::{Format, Run};
use crate::automaton::{Automaton, apply};
use crate::captures;
use crate::decode::{Cleaning, Decoded};
use crate::error::{Error, Result, unless_closed};
use crate::input::{Input, check_apart, cleaned, unchanged};
use crate::load::{self, Subject};
use crate::loaded::Loaded;
use crate::raw::Recording;
use crate::scanner::{Detail, Item, Outcome, Scanner};
use crate::terminal::{self, count};
use progress::Progress;
use trace::{Trace, Tracer};

/// How much output may gather between two reads.
const PENDING_BYTES: usize = 1 << 20;

pub fn run(args: &Run, out: &mut dyn Write) -> Result<ExitCode> {
    let (file, path) = match (&args.choice.regex, args.file.as_deref()) {
        (Some(_), input) => (None, input),
        (None, file) => (file, args.input.as_deref()),
    };
    let path = path.unwrap_or(Path::new("-"));
    check_apart(file, Some(path))?;
    let rejects = match load::subject(file, &args.choice)? {
        Subject::Lexer(draft) if args.operations.are_none() => {
            run_lexer(args, draft.accept_and_warn()?, path, out)?
        }
        subject => {
            let automaton = apply(subject, &args.operations, &args.choice.reading)?;
            run_automaton(args, &automaton, path, out)?
        }
    };
    Ok(if args.deny_errors && rejects { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// Tells whether any word was rejected.
fn run_automaton(
    args: &Run,
    automaton: &Automaton,
    path: &Path,
    out: &mut dyn Write,
) -> Result<bool> {
    if args.mode.is_some() {
        return Err(Error::Request("an automaton has no modes".into()));
    }
    let Input { name, reader, .. } = Input::open(path)?;
    let cleaning = if args.raw { Cleaning::NONE } else { Cleaning::FULL };
    let reader = Decoded::new(reader, args.choice.reading.encoding, cleaning);
    Ok(words::run(automaton, (&name, reader), args.format, out)? > 0)
}

/// Tells whether the input had any error.
fn run_lexer(args: &Run, loaded: Loaded, path: &Path, out: &mut dyn Write) -> Result<bool> {
    let mode = args.mode.as_deref().map_or(Ok(ModeId(0)), |name| load::mode(&loaded, name))?;
    let input = Input::open(path)?;
    note_callbacks(&loaded);
    note_parsed_fields(&loaded);
    if !args.trace && only_skips(&loaded) {
        terminal::note("no rule yields a token; `--trace` shows the matches that are skipped");
    }
    let mut progress = Progress::new(input.size);
    let encoding = args.choice.reading.encoding;
    let (reader, recording) = (progress.watch(input.reader), Recording::default());
    let mut reader = match args.raw {
        true => unchanged(reader, &loaded),
        false => cleaned(recording.watch(reader), encoding, &loaded)
            .map_err(|cause| Error::file(&input.name, cause))?,
    };
    let mut printer = Printer::new(&loaded, args, mode);
    let detail = if args.trace { Detail::EveryMatch } else { Detail::Tokens };
    let scanner = Scanner::new(&loaded, detail);
    let scanned = scanner.stream(&input.name, &mut reader, mode, |item| match item {
        Some(item) if progress.pending.len() < PENDING_BYTES => {
            printer.print(&mut progress.pending, item)
        }
        Some(item) => progress.flush(out).and_then(|()| printer.print(&mut progress.pending, item)),
        None => progress.flush(out),
    });
    let written = progress.finish(out);
    let has_errors = printer.errors > 0;
    let done = scanned.and_then(|()| Ok(written.and_then(|()| printer.finish(out))?));
    match done.and_then(|()| Ok(out.flush()?)) {
        Err(Error::Output(cause)) if has_errors => unless_closed(Err(cause))?,
        done => done?,
    }
    if let Some(difference) = recording.difference(&loaded, encoding, mode) {
        terminal::note(&difference);
    }
    Ok(has_errors)
}

/// As in a flex scanner whose actions only print.
fn only_skips(loaded: &Loaded) -> bool {
    let yields =
        |rule| matches!(loaded.effect(rule), Effect::Token(_)) && !loaded.is_default_rule(rule);
    !loaded.grammar.rule_ids().any(yields)
}

fn note_callbacks(loaded: &Loaded) {
    let names = loaded.names_with_callbacks();
    if !names.is_empty() {
        let others = names.len().checked_sub(8).filter(|&others| others > 0);
        let others = others.map(|others| format!(" and {}", count(others, "other")));
        terminal::note(&format!(
            "callbacks cannot run here, so every match counts; those of {}{} might \
             reject, skip or extend it",
            names[..names.len().min(8)].join(", "),
            others.unwrap_or_default(),
        ));
    } else if loaded.has_enum_callback {
        terminal::note(
            "callbacks cannot run here, so the enum's `pending` or `error` has no effect",
        );
    }
}

fn note_parsed_fields(loaded: &Loaded) {
    let all = loaded.grammar.rules.iter().flat_map(|rule| &rule.captures);
    let opaque = all.filter(|capture| captures::is_opaque(capture));
    let names = BTreeSet::from_iter(opaque.map(|capture| format!("`{}`", capture.receiver.name)));
    if !names.is_empty() {
        let names = Vec::from_iter(names).join(", ");
        terminal::note(&format!(
            "only primitive types are parsed here, so any text counts for {names}"
        ));
    }
}

struct Printer<'a> {
    loaded: &'a Loaded,
    tracer: Option<Tracer<'a>>,
    writer: Writer<'a>,
    /// The mode in which the next scan begins. Only a trace sees every scan.
    mode: ModeId,
    errors: usize,
}

enum Writer<'a> {
    Text(text::Text<'a>),
    Json(json::Json<'a>),
}

impl<'a> Printer<'a> {
    fn new(loaded: &'a Loaded, args: &Run, mode: ModeId) -> Self {
        let writer = match args.format {
            Format::Text => Writer::Text(text::Text::new(loaded)),
            Format::Json => Writer::Json(json::Json::new(loaded)),
        };
        let tracer = args.trace.then(|| Tracer::new(loaded));
        Self { loaded, tracer, writer, mode, errors: 0 }
    }

    fn print(&mut self, out: &mut dyn Write, item: &Item) -> io::Result<()> {
        let trace = self.trace(item);
        self.mode = item.mode;
        let name = item.outcome.name(self.loaded);
        self.errors += usize::from(name.is_err());
        match &mut self.writer {
            Writer::Text(text) => text.print(out, item, name, trace.as_ref()),
            Writer::Json(json) => json.print(out, item, name, trace.as_ref()),
        }
    }

    fn trace(&self, item: &Item) -> Option<Trace> {
        let tracer = self.tracer.as_ref()?;
        let winner = match item.outcome {
            Outcome::Match(rule) | Outcome::Rejected(rule, _) => Some(rule),
            Outcome::Eof(_) | Outcome::Unfinished => return None,
            Outcome::Unknown(_) | Outcome::Unmatched | Outcome::BadMode(_) => None,
        };
        Some(tracer.trace(item, self.mode, winner))
    }

    fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        match self.writer {
            Writer::Text(_) => Ok(()),
            Writer::Json(json) => json.finish(out),
        }
    }
}
