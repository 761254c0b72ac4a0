//! `check --format json`. docs/command.md describes it, and no field may go or change.

use std::io::{self, Write};
use std::ops::Range;

use lexgen_runtime::Locator;
use serde::Serialize;

use super::outcome::Outcome;
use crate::diagnostics::{Level, Message, within};
use crate::origin::File;
use crate::terminal::{json, json_array, json_object};

#[derive(Serialize)]
struct Diagnostic<'a> {
    severity: Level,
    lint: Option<&'static str>,
    message: &'a str,
    span: Option<Span>,
    notes: &'a [String],
    help: Option<&'a str>,
    related: Vec<Related<'a>>,
}

#[derive(Serialize)]
struct Related<'a> {
    span: Option<Span>,
    label: &'a str,
}

#[derive(Serialize)]
struct Span {
    start: usize,
    end: usize,
    line: usize,
    column: usize,
}

pub fn write(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    let file = outcome.file.as_ref();
    let fields = [
        ("file", json(&file.map(|file| &file.name))?),
        ("errors", json(&outcome.count(Level::Error))?),
        ("warnings", json(&outcome.count(Level::Warning))?),
        ("diagnostics", json_array(outcome.messages.iter().map(|it| diagnostic(it, file)))?),
    ];
    writeln!(out, "{}", json_object(&fields))
}

fn diagnostic<'a>(message: &'a Message, file: Option<&File>) -> Diagnostic<'a> {
    let span = |range: &Range<usize>| {
        let text = &file?.text;
        let Range { start, end } = within(range, text);
        let location = Locator::new(text.as_str()).locate(start);
        Some(Span { start, end, line: location.line, column: location.column })
    };
    let related = message.related.iter();
    Diagnostic {
        severity: message.level,
        lint: message.lint,
        message: &message.text,
        span: message.range.as_ref().and_then(span),
        notes: &message.notes,
        help: message.help.as_deref(),
        related: related.map(|(range, label)| Related { span: span(range), label }).collect(),
    }
}
