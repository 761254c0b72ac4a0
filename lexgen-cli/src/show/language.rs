//! What a token really matches, once the other rules have taken their share, as a regex.

use std::collections::HashSet;
use std::io::{self, Write};

use lexgen_automata::{Alphabet, CharSet, Dfa, Label, Limits, Nfa, StateId};
use lexgen_codegen::__private::grammar::Unit;

use crate::terminal::{HEADING, Look, chop, escape, hang};
use crate::view::{Start, View};

/// A regex of more characters than this is hard to read.
const READABLE_CHARS: usize = 160;
/// A language whose words have more prefixes than this is not listed.
const LISTED_PREFIXES: usize = 5000;

/// The texts that are accepted from one start state.
pub struct Language {
    pub starts: Vec<Start>,
    /// `None` if it would outgrow the limit.
    pub regex: Option<String>,
    /// The token's own patterns and what it loses of them, if that reads better than `regex`.
    difference: Option<[String; 2]>,
    pub is_empty: bool,
    /// Some of the texts win only before certain input.
    pub needs_lookahead: bool,
}

impl Language {
    /// Both views are of one token.
    pub fn of_each_start(nfa: &View, min: &View) -> Vec<Self> {
        starts(min).map(|start| Self::new(nfa, min, start)).collect()
    }

    fn new(nfa: &View, min: &View, start: usize) -> Self {
        let won = texts(min, [start]);
        let regex = won.as_ref().and_then(|won| pattern(won, min.unit));
        let length = regex.as_ref().map_or(usize::MAX, |regex| regex.chars().count());
        let difference = || {
            let own = texts(nfa, starts(nfa))?;
            let lost = own.difference(won.as_ref()?, &Limits::default()).ok()?.minimize();
            let lost = word_list(&lost).or_else(|| pattern(&lost, min.unit))?;
            let parts = [pattern(&own, min.unit)?, lost];
            (2 * parts.concat().chars().count() < length).then_some(parts)
        };
        Self {
            starts: min.states[start].starts.clone(),
            difference: (length > READABLE_CHARS).then(difference).flatten(),
            regex,
            is_empty: won.is_some_and(|won| won.is_empty()),
            needs_lookahead: asks_ahead(min, start),
        }
    }
}

fn starts(view: &View) -> impl Iterator<Item = usize> {
    (0..view.states.len()).filter(|&state| !view.states[state].starts.is_empty())
}

/// The minimal DFA of the texts that lead from `starts` to a match, before some input or other.
fn texts(view: &View, starts: impl IntoIterator<Item = usize>) -> Option<Dfa> {
    let sets = view.classes.iter();
    let alphabet = Alphabet::partition(&CharSet::all(), sets.clone());
    let classes: Vec<_> = sets.map(|set| alphabet.classes_in(set)[0]).collect();
    let mut nfa = Nfa::new(alphabet);
    let ids: Vec<_> = view.states.iter().map(|_| nfa.add_state()).collect();
    starts.into_iter().for_each(|start| nfa.add_start(ids[start]));
    for (state, &id) in view.states.iter().zip(&ids) {
        let may_accept = !state.accepts.is_empty() || !state.lookahead.is_empty();
        nfa.set_label(id, may_accept.then(Label::default));
        state.epsilons.iter().for_each(|&to| nfa.add_epsilon(id, ids[to]));
        for edge in &state.edges {
            edge.classes.iter().for_each(|&class| nfa.add_edge(id, classes[class], ids[edge.to]));
        }
    }
    Some(nfa.determinize(&Limits::default()).ok()?.minimize())
}

fn pattern(dfa: &Dfa, unit: Unit) -> Option<String> {
    crate::automaton::pattern(dfa, unit, &Limits::default())
}

/// `as|break|const`, if the language is a short list of ASCII words, in one case or in any.
fn word_list(dfa: &Dfa) -> Option<String> {
    let ascii = |state| ('\0'..='\x7F').filter_map(move |c| Some((c, step(dfa, state, c)?)));
    let is_ascii = |(class, _)| dfa.alphabet().members(class).ranges().all(|r| r.end().is_ascii());
    if !dfa.states().all(|state| dfa.edges(state).all(is_ascii)) {
        return None;
    }
    let has_twins = |state| {
        ('a'..='z').all(|c| step(dfa, state, c) == step(dfa, state, c.to_ascii_uppercase()))
    };
    let ignores_case = dfa.states().all(has_twins);
    let (mut words, mut todo) = (Vec::new(), vec![(String::new(), dfa.start())]);
    for _ in 0..LISTED_PREFIXES {
        let Some((word, state)) = todo.pop() else {
            return Some(format!(
                "{}{}",
                if ignores_case { "(?i-u)" } else { "" },
                words.join("|")
            ));
        };
        let edges = ascii(state).filter(|(c, _)| !(ignores_case && c.is_ascii_uppercase()));
        todo.extend(edges.rev().map(|(c, next)| (format!("{word}{}", CharSet::from(c)), next)));
        words.extend(dfa.label(state).map(|_| word));
    }
    None
}

fn step(dfa: &Dfa, state: StateId, c: char) -> Option<StateId> {
    dfa.next(state, dfa.alphabet().class_of(c)?)
}

/// Whether some text leads from `start` to a state whose verdict depends on what follows.
fn asks_ahead(view: &View, start: usize) -> bool {
    let (mut seen, mut todo) = (HashSet::from([start]), vec![start]);
    while let Some(state) = todo.pop() {
        let targets = view.states[state].edges.iter().map(|edge| edge.to);
        todo.extend(targets.filter(|&to| seen.insert(to)));
    }
    seen.into_iter().any(|state| !view.states[state].lookahead.is_empty())
}

pub fn write(
    out: &mut dyn Write,
    token: &str,
    languages: &[Language],
    look: Look,
) -> io::Result<()> {
    for language in languages {
        let starts: Vec<_> = language.starts.iter().map(Start::label).collect();
        let mut title = format!("{token} really matches");
        if starts.iter().any(|start| !start.is_empty()) && !language.is_empty {
            title.push_str(&format!(" ({})", starts.join("; ")));
        }
        if language.needs_lookahead {
            title.push_str(", if what follows allows it");
        }
        writeln!(out, "\n{}", look.paint(HEADING, chop(&title, look.width).join("\n")))?;
        let text = match (&language.difference, &language.regex) {
            _ if language.is_empty => "nothing: it never wins here",
            (Some([own, _]), _) => own,
            (None, Some(regex)) => regex,
            (None, None) => "a language whose regex is too long to show; the table above is exact",
        };
        hang(out, "  ", &chop(&escape(text), look.width - 2))?;
        if let Some([_, lost]) = &language.difference {
            writeln!(out, "{}", look.paint(HEADING, "except"))?;
            hang(out, "  ", &chop(&escape(lost), look.width - 2))?;
        }
    }
    Ok(())
}
