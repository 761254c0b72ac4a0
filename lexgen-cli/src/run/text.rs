//! Tokens and traces for people: one token to a line, and its trace indented below it.

use std::io::{self, Write};
use std::ops::Range;

use lexgen_codegen::__private::grammar::{ModeId, RuleId};

use super::trace::{Loss, Rival, Stop, Trace};
use crate::captures::Found;
use crate::loaded::Loaded;
use crate::scanner::Item;
use crate::terminal::{ERROR, FAINT, Look, STATE, TOKEN, escape, hang, pad, quote, width, wrap};

/// Longer texts are cut in a trace. The token's own line has all of it.
const EXCERPT_BYTES: usize = 24;

pub struct Text<'a> {
    loaded: &'a Loaded,
    look: Look,
    name_columns: usize,
}

impl<'a> Text<'a> {
    pub fn new(loaded: &'a Loaded) -> Self {
        let widths = loaded.grammar.variants.iter().map(|name| width(name));
        let name_columns = widths.max().unwrap_or(0).clamp("error".len(), 24);
        Self { loaded, look: Look::of_stdout(), name_columns }
    }

    pub fn print(
        &self,
        out: &mut dyn Write,
        item: &Item,
        name: Result<&str, String>,
        trace: Option<&Trace>,
    ) -> io::Result<()> {
        let Item { location, span: Range { start, end }, .. } = item;
        let place = format!("{:<8} {:<12}", location.to_string(), format!("{start}..{end}"));
        let (style, shown) = name.as_ref().map_or((ERROR, "error"), |&name| (TOKEN, name));
        let shown = self.look.paint(style, pad(shown, self.name_columns));
        write!(out, "{} {shown}  {}", self.look.paint(FAINT, place), quote(item.text()))?;
        for Found { name, range } in &item.captures {
            let text =
                range.clone().map_or("none".to_owned(), |range| quote(&item.window.bytes[range]));
            write!(out, "  {}{text}", self.look.paint(FAINT, format_args!("{name}=")))?;
        }
        match name {
            Ok(_) => writeln!(out)?,
            Err(reason) => writeln!(out, "  ({reason})")?,
        }
        trace.map_or(Ok(()), |trace| self.print_trace(out, item, trace))
    }

    fn print_trace(&self, out: &mut dyn Write, item: &Item, trace: &Trace) -> io::Result<()> {
        let excerpt = |range: &Range<usize>| excerpt(&item.window.bytes[range.clone()]);
        let mut section = |title: &str, words: &[String]| {
            let head = format!("    {} ", self.look.paint(FAINT, format_args!("{title:<7}")));
            hang(out, &head, &wrap(words, " ", self.look.width - width(&head)))
        };
        if let Some(modes) = self.modes(trace.mode, item.mode) {
            section("mode", &[modes])?;
        }
        if let Some(previous) =
            item.previous.filter(|&id| self.loaded.stages.automaton.previous.of(Some(id)) > 0)
        {
            section("after", &[self.loaded.grammar.variants[previous.0].clone()])?;
        }
        let mut path: Vec<_> =
            trace.start.iter().map(|start| self.look.paint(STATE, start)).collect();
        path.extend(trace.steps.iter().map(|step| {
            let mark = step.mark.map(String::from).unwrap_or_default();
            format!("{} → {mark}{}", excerpt(&step.text), self.look.paint(STATE, step.state))
        }));
        path.push(match &trace.stop {
            Stop::At(text) => format!("{} → stop", excerpt(text)),
            Stop::End => "(end of input)".to_owned(),
            Stop::Leaf => "(no transitions)".to_owned(),
            Stop::Horizon => "(and so on, in vain)".to_owned(),
        });
        section("states", &path)?;
        if !trace.backed_up.is_empty() {
            let back = format!("over {},", excerpt(&trace.backed_up));
            section("back up", &[back, "which completed no match".to_owned()])?;
        }
        // A pattern and a text are each kept on one line.
        let sentence = |pieces: &[&str], prose: &str| {
            pieces.iter().copied().chain(prose.split(' ')).map(str::to_owned).collect::<Vec<_>>()
        };
        let winner = item.outcome.rule();
        if let Some(rule) = winner {
            section("rule", &sentence(&[&self.rule(rule)], merit(&trace.rivals)))?;
        }
        if let Some(until) = winner.and_then(|rule| self.loaded.grammar.rule(rule).until.as_ref()) {
            let rest = excerpt(&(trace.span.end..item.range.end));
            section(
                "until",
                &sentence(
                    &[&format!("{}:", escape(&until.spelling)), &rest],
                    "is part of the token",
                ),
            )?;
        }
        for rival in trace.rivals.iter().rev() {
            let text = format!("it matches {},", excerpt(&(trace.span.start..rival.end)));
            let reason = self.loss(rival, winner);
            section("beats", &sentence(&[&self.rule(rival.rule), &text], &reason))?;
        }
        Ok(())
    }

    fn modes(&self, before: ModeId, after: ModeId) -> Option<String> {
        let [before, after] = [before, after].map(|mode| self.loaded.grammar.mode_name(mode));
        Some(if before == after {
            before?.to_owned()
        } else {
            format!("{} → {}", before?, after?)
        })
    }

    fn rule(&self, rule: RuleId) -> String {
        let grammar = &self.loaded.grammar;
        let spelling = escape(&grammar.rule(rule).spelling);
        format!("{} {}:", grammar.rule_name(rule), crate::markup::shorten(&spelling, 48))
    }

    fn loss(&self, rival: &Rival, winner: Option<RuleId>) -> String {
        let priority = |rule| self.loaded.grammar.rule(rule).priority;
        match (rival.loss, winner) {
            (Loss::Shorter, _) => "which is shorter".to_owned(),
            (Loss::Context, _) => "but its lookahead, anchor or `except` rules that out".to_owned(),
            (Loss::Priority, Some(winner)) => {
                format!("but has priority {} against {}", priority(rival.rule), priority(winner))
            }
            (Loss::Priority, None) => "but no token comes of it".to_owned(),
        }
    }
}

/// Why the winner won.
fn merit(rivals: &[Rival]) -> &'static str {
    let lost_by = |loss| rivals.iter().any(|rival| rival.loss == loss);
    match (lost_by(Loss::Priority), lost_by(Loss::Shorter)) {
        (true, _) => "the highest priority of the longest matches",
        (false, true) => "the longest match",
        (false, false) => "the only match",
    }
}

fn excerpt(bytes: &[u8]) -> String {
    let is_boundary = |&end: &usize| bytes[end] & 0xC0 != 0x80;
    match (EXCERPT_BYTES..bytes.len()).take(4).find(is_boundary) {
        Some(end) => format!("{}…", quote(&bytes[..end])),
        None if bytes.len() > EXCERPT_BYTES + 4 => format!("{}…", quote(&bytes[..EXCERPT_BYTES])),
        None => quote(bytes),
    }
}
