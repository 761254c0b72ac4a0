//! `show --format json`. docs/command.md describes it, and no field may go or change.

use std::io::{self, Write};

use lexgen_codegen::__private::grammar::{Effect, Grammar, Unit};
use serde::Serialize;

use super::Facts;
use super::summary::RuleShortcut;
use crate::loaded::Loaded;
use crate::terminal::json;
use crate::view::{self, Stage, View};

#[derive(Serialize)]
struct Summary {
    nfa_states: usize,
    dfa_states: usize,
    min_states: usize,
    classes: usize,
    table_bytes: usize,
}

#[derive(Serialize)]
struct Rule<'a> {
    id: usize,
    name: &'a str,
    kind: &'static str,
    pattern: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    until: Option<&'a str>,
    priority: usize,
    shortcut: &'a str,
}

#[derive(Serialize)]
struct Class {
    id: usize,
    label: String,
    ranges: Vec<[u32; 2]>,
}

#[derive(Serialize)]
struct State<'a> {
    id: usize,
    kind: &'static str,
    starts: Vec<Start<'a>>,
    accepts: Vec<Accept<'a>>,
    lookahead: &'a [usize],
    transitions: Vec<Transition<'a>>,
    epsilons: &'a [usize],
}

#[derive(Serialize)]
struct Start<'a> {
    mode: Option<&'a str>,
    after: &'a [&'static str],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    after_tokens: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    not_after_tokens: &'a [String],
}

#[derive(Serialize)]
struct Accept<'a> {
    rule: usize,
    name: &'a str,
    veto: bool,
}

#[derive(Serialize)]
struct Transition<'a> {
    to: usize,
    classes: &'a [usize],
    label: String,
}

#[derive(Serialize)]
struct Match<'a> {
    starts: Vec<Start<'a>>,
    regex: Option<&'a str>,
    needs_lookahead: bool,
}

/// One field to a line, and in arrays one element to a line, so that it can be read and diffed.
pub fn write(out: &mut dyn Write, facts: &Facts, loaded: &Loaded) -> io::Result<()> {
    let Facts { view, summary, .. } = facts;
    let [nfa_states, dfa_states, min_states] = summary.states;
    let (classes, table_bytes) = (summary.classes, summary.table_bytes);
    let stage = match view.stage {
        Stage::Nfa => "nfa",
        Stage::Dfa => "dfa",
        Stage::Min => "min",
    };
    let mut fields = vec![
        ("name", json(&facts.title)?),
        ("stage", json(&stage)?),
        ("unit", json(&if view.unit == Unit::Char { "char" } else { "byte" })?),
        ("summary", json(&Summary { nfa_states, dfa_states, min_states, classes, table_bytes })?),
        ("rules", array(summary.shortcuts.iter().map(|facts| rule(&loaded.grammar, facts)))?),
        ("classes", array((0..view.classes.len()).map(|id| class(view, id)))?),
        ("states", array((0..view.states.len()).map(|id| state(view, id)))?),
    ];
    if let Some(languages) = &facts.languages {
        let matches = languages.iter().map(|language| Match {
            starts: language.starts.iter().map(start).collect(),
            regex: language.regex.as_deref(),
            needs_lookahead: language.needs_lookahead,
        });
        fields.push(("matches", array(matches)?));
    }
    if let Some(steps) = &facts.steps {
        fields.push(("steps", json(steps)?));
    }
    let lines: Vec<_> = fields.iter().map(|(key, value)| format!("  \"{key}\": {value}")).collect();
    writeln!(out, "{{\n{}\n}}", lines.join(",\n"))
}

fn array(items: impl Iterator<Item = impl Serialize>) -> io::Result<String> {
    let lines = items.map(|item| json(&item)).collect::<io::Result<Vec<_>>>()?;
    Ok(if lines.is_empty() {
        "[]".into()
    } else {
        format!("[\n    {}\n  ]", lines.join(",\n    "))
    })
}

fn rule<'a>(grammar: &'a Grammar, facts: &'a RuleShortcut) -> Rule<'a> {
    let rule = grammar.rule(facts.rule);
    let kind = match rule.effect {
        Effect::Token(_) => "token",
        Effect::Skip => "skip",
        Effect::More => "more",
    };
    let (name, shortcut) = (&facts.name, &facts.shortcut);
    Rule {
        id: facts.rule.0,
        name,
        kind,
        pattern: &rule.spelling,
        until: rule.until.as_ref().map(|until| &*until.spelling),
        priority: rule.priority,
        shortcut,
    }
}

fn class(view: &View, id: usize) -> Class {
    let ranges =
        view.classes[id].ranges().map(|range| [*range.start(), *range.end()].map(u32::from));
    Class { id, label: view.label(&[id]), ranges: ranges.collect() }
}

fn state(view: &View, id: usize) -> State<'_> {
    let state = &view.states[id];
    let kind = match (state.is_lookahead, state.is_final) {
        (false, _) => "text",
        (true, false) => "lookahead",
        (true, true) => "settled",
    };
    let accepts =
        state.accepts.iter().map(|a| Accept { rule: a.rule.0, name: &a.name, veto: a.veto });
    let transitions = state.edges.iter().map(|e| Transition {
        to: e.to,
        classes: &e.classes,
        label: view.label(&e.classes),
    });
    State {
        id,
        kind,
        starts: state.starts.iter().map(start).collect(),
        accepts: accepts.collect(),
        lookahead: &state.lookahead,
        transitions: transitions.collect(),
        epsilons: &state.epsilons,
    }
}

fn start(start: &view::Start) -> Start<'_> {
    let (named, none) = (&start.previous.variants[..], &[][..]);
    let (after_tokens, not_after_tokens) =
        if start.previous.is_negated { (none, named) } else { (named, none) };
    Start { mode: start.mode.as_deref(), after: &start.after, after_tokens, not_after_tokens }
}
