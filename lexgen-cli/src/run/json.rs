//! `run --format json`: an array, written as the tokens come. docs/command.md describes it.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use serde::Serialize;

use super::trace::{self, Loss};
use crate::loaded::Loaded;
use crate::scanner::Item;
use crate::terminal::json;

#[derive(Serialize)]
struct Token<'a> {
    token: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    text: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bytes: Option<&'a [u8]>,
    start: usize,
    end: usize,
    line: usize,
    column: usize,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    captures: BTreeMap<&'a str, Option<Capture<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Trace<'a>>,
}

#[derive(Serialize)]
struct Capture<'a> {
    text: Cow<'a, str>,
    start: usize,
    end: usize,
}

#[derive(Serialize)]
struct Trace<'a> {
    mode: Option<&'a str>,
    rule: Option<usize>,
    start_state: Option<usize>,
    steps: Vec<Step<'a>>,
    backed_up: Cow<'a, str>,
    rivals: Vec<Rival<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    text: Cow<'a, str>,
    state: usize,
}

#[derive(Serialize)]
struct Rival<'a> {
    rule: usize,
    name: &'a str,
    text: Cow<'a, str>,
    reason: Loss,
}

pub struct Json<'a> {
    loaded: &'a Loaded,
    is_open: bool,
}

impl<'a> Json<'a> {
    pub fn new(loaded: &'a Loaded) -> Self {
        Self { loaded, is_open: false }
    }

    pub fn print(
        &mut self,
        out: &mut dyn Write,
        item: &Item,
        name: Result<&str, String>,
        trace: Option<&trace::Trace>,
    ) -> io::Result<()> {
        let lead = if std::mem::replace(&mut self.is_open, true) { ',' } else { '[' };
        let text = String::from_utf8_lossy(item.text());
        let token = Token {
            token: name.as_ref().ok().copied(),
            error: name.err(),
            bytes: matches!(text, Cow::Owned(_)).then(|| item.text()),
            text,
            start: item.span.start,
            end: item.span.end,
            line: item.location.line,
            column: item.location.column,
            captures: captures(item),
            trace: trace.map(|trace| self.trace(item, trace)),
        };
        // With the comma in front, a token's line is complete as soon as the token is.
        writeln!(out, "{lead} {}", json(&token)?)
    }

    pub fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", if self.is_open { "]" } else { "[]" })
    }

    fn trace<'b>(&'b self, item: &'b Item, trace: &trace::Trace) -> Trace<'b> {
        let text =
            |range: &Range<usize>| String::from_utf8_lossy(&item.window.bytes[range.clone()]);
        let step = |step: &trace::Step| Step { text: text(&step.text), state: step.state };
        let rival = |rival: &trace::Rival| Rival {
            rule: rival.rule.0,
            name: self.loaded.grammar.rule_name(rival.rule),
            text: text(&(trace.span.start..rival.end)),
            reason: rival.loss,
        };
        Trace {
            mode: self.loaded.grammar.mode_name(trace.mode),
            rule: item.outcome.rule().map(|rule| rule.0),
            start_state: trace.start,
            steps: trace.steps.iter().map(step).collect(),
            backed_up: text(&trace.backed_up),
            rivals: trace.rivals.iter().rev().map(rival).collect(),
        }
    }
}

fn captures<'a>(item: &'a Item) -> BTreeMap<&'a str, Option<Capture<'a>>> {
    let origin = item.span.start - item.range.start;
    let capture = |range: Range<usize>| {
        let (start, end) = (origin + range.start, origin + range.end);
        Capture { text: String::from_utf8_lossy(&item.window.bytes[range]), start, end }
    };
    item.captures.iter().map(|found| (&*found.name, found.range.clone().map(capture))).collect()
}
