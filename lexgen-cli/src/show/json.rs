//! `show --format json`. docs/command.md describes it, and no field may go or change.

use std::io::{self, Write};

use lexgen_codegen::__private::grammar::{Effect, Grammar, Unit};
use serde::Serialize;

use super::language::Language;
use super::steps::Steps;
use super::summary::RuleShortcut;
use super::words::Words;
use crate::args::ShowStage;
use crate::terminal::{json, json_array, json_object};
use crate::view::{self, View};

#[derive(Serialize)]
pub struct Summary {
    nfa_states: usize,
    dfa_states: usize,
    min_states: usize,
    classes: usize,
    table_bytes: Option<usize>,
}

#[derive(Serialize)]
pub struct Rule<'a> {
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
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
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

/// What a lexer and an automaton have to show.
pub struct Parts<'a> {
    pub name: &'a str,
    pub stage: ShowStage,
    pub view: &'a View,
    pub summary: Summary,
    pub rules: Vec<Rule<'a>>,
    pub matches: Option<&'a [Language]>,
    pub words: Option<&'a Words>,
    pub steps: Option<&'a Steps>,
}

impl Summary {
    pub fn new(states: [usize; 3], classes: usize, table_bytes: Option<usize>) -> Self {
        let [nfa_states, dfa_states, min_states] = states;
        Self { nfa_states, dfa_states, min_states, classes, table_bytes }
    }
}

pub fn write(out: &mut dyn Write, parts: &Parts) -> io::Result<()> {
    let view = parts.view;
    let mut fields = vec![
        ("name", json(&parts.name)?),
        ("stage", json(&parts.stage)?),
        ("unit", json(&if view.unit == Unit::Char { "char" } else { "byte" })?),
        ("summary", json(&parts.summary)?),
        ("rules", json_array(parts.rules.iter())?),
        ("classes", json_array((0..view.classes.len()).map(|id| class(view, id)))?),
        ("states", json_array((0..view.states.len()).map(|id| state(view, id)))?),
    ];
    if let Some(languages) = parts.matches {
        let matches = languages.iter().map(|language| Match {
            starts: language.starts.iter().map(start).collect(),
            regex: language.regex.as_deref(),
            needs_lookahead: language.needs_lookahead,
        });
        fields.push(("matches", json_array(matches)?));
    }
    if let Some(words) = parts.words {
        fields.push(("language", json(words)?));
    }
    if let Some(steps) = parts.steps {
        fields.push(("steps", json(steps)?));
    }
    writeln!(out, "{}", json_object(&fields))
}

pub fn rule<'a>(grammar: &'a Grammar, facts: &'a RuleShortcut) -> Rule<'a> {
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
        name: view.names.as_ref().map(|names| names[id].as_str()),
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
