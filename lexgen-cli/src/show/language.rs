//! What a token really matches, once the other rules have taken their share, as a regex.

use std::io::{self, Write};

use lexgen_automata::{Alphabet, CharSet, Dfa, Label, Limits, StateId};
use lexgen_codegen::grammar::Unit;

use crate::terminal::{HEADING, Look, chop, escape, hang};
use crate::view::{Start, View};

/// The texts that are accepted from one start state.
pub struct Language {
    pub starts: Vec<Start>,
    /// `None` if it would be too long to read.
    pub regex: Option<String>,
    pub is_empty: bool,
    /// Some of the texts win only before certain input.
    pub needs_lookahead: bool,
}

impl Language {
    pub fn of_each_start(view: &View) -> Vec<Self> {
        let starts = (0..view.states.len()).filter(|&state| !view.states[state].starts.is_empty());
        starts.map(|start| Self::new(view, start)).collect()
    }

    fn new(view: &View, start: usize) -> Self {
        let sets = view.classes.iter().map(|class| &class.members);
        let alphabet = Alphabet::partition(&CharSet::all(), sets.clone());
        let classes: Vec<_> = sets.map(|set| alphabet.classes_in(set)[0]).collect();
        let mut dfa = Dfa::new(alphabet);
        let mut ids = vec![None; view.states.len()];
        ids[start] = Some(dfa.start());
        let (mut todo, mut needs_lookahead) = (vec![(start, dfa.start())], false);
        while let Some((number, id)) = todo.pop() {
            let state = &view.states[number];
            needs_lookahead |= !state.lookahead.is_empty();
            if !state.accepts.is_empty() || !state.lookahead.is_empty() {
                dfa.set_label(id, Some(Label::default()));
            }
            for edge in &state.edges {
                let to: StateId = *ids[edge.to].get_or_insert_with(|| {
                    let added = dfa.add_state();
                    todo.push((edge.to, added));
                    added
                });
                edge.classes.iter().for_each(|&class| dfa.set_next(id, classes[class], Some(to)));
            }
        }
        let regex = match view.unit {
            Unit::Char => dfa.minimize().to_pattern(&Limits::default()),
            Unit::Byte => dfa.minimize().to_byte_pattern(&Limits::default()),
        };
        let is_empty = dfa.states().all(|state| dfa.label(state).is_none());
        Self {
            starts: view.states[start].starts.clone(),
            regex: regex.ok(),
            is_empty,
            needs_lookahead,
        }
    }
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
        let text = match &language.regex {
            _ if language.is_empty => "nothing: it never wins here",
            Some(regex) => regex,
            None => "a language whose regex is too long to show; the table above is exact",
        };
        hang(out, "  ", &chop(&escape(text), look.width - 2))?;
    }
    Ok(())
}
