//! What each state of one stage is made of in the stage before.

use std::io::{self, Write};

use lexgen_automata::CharSet;
use serde::Serialize;

use super::{heading, stage_name, table};
use crate::loaded::Loaded;
use crate::terminal::{Look, STATE, hang, wrap};
use crate::view::{Stage, State, View};

#[derive(Serialize)]
pub struct Steps {
    /// For each state of the subset DFA, its NFA states.
    subsets: Vec<Vec<usize>>,
    /// For each state of the minimal DFA, its states of the subset DFA.
    merges: Vec<Vec<usize>>,
    #[serde(skip)]
    views: [View; 3],
}

impl Steps {
    pub fn new(loaded: &Loaded, nfa: &View, dfa: &View, min: &View) -> Self {
        let numbers = nfa.numbers();
        let subset = |state: &State| {
            let members = loaded.stages.dfa.subsets.of(state.source).iter();
            let mut shown: Vec<_> = members.filter_map(|id| numbers.get(id).copied()).collect();
            shown.sort_unstable();
            shown
        };
        let subsets = dfa.states.iter().map(subset).collect();
        Self { subsets, merges: merges(dfa, min), views: [nfa, dfa, min].map(View::clone) }
    }

    /// The stages that come before `stage`, and what becomes of their states. The steps after
    /// it are left out.
    pub fn write(&self, out: &mut dyn Write, stage: Stage, look: Look) -> io::Result<()> {
        let steps = [
            ("Subset construction: each DFA state is a set of NFA states", &self.subsets),
            (
                "Minimization: each state merges the DFA states that no text tells apart",
                &self.merges,
            ),
        ];
        let earlier = self.views.iter().take_while(|view| view.stage != stage);
        for (view, (title, sets)) in earlier.zip(steps) {
            heading(out, stage_name(view.stage), look)?;
            table::write(out, view, look)?;
            writeln!(out)?;
            heading(out, title, look)?;
            for (number, set) in sets.iter().enumerate() {
                let head = format!("{} = ", look.paint(STATE, format!("{number:>5}")));
                let text = format!("{{{}}}", runs(set).join(", "));
                hang(out, &head, &wrap(text.split(' '), " ", look.width - 8))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// Walks both automata in step, since the minimal DFA of one token is not part of any stage.
fn merges(dfa: &View, min: &View) -> Vec<Vec<usize>> {
    let starts = |view: &'_ View| {
        let states = view.states.iter().enumerate();
        states.flat_map(|(n, s)| s.starts.iter().map(move |s| (n, s.clone()))).collect::<Vec<_>>()
    };
    let (mut todo, min_starts) = (Vec::new(), starts(min));
    for (number, start) in starts(dfa) {
        let covering = min_starts.iter().find(|(_, other)| {
            let has_context = start.after.first().is_none_or(|kind| other.after.contains(kind));
            other.mode == start.mode
                && other.previous.holds(start.previous.example())
                && (other.after.is_empty() || has_context)
        });
        todo.extend(covering.map(|&(merged, _)| (number, merged)));
    }
    let class_in_min = |class: &CharSet| {
        let example = class.example()?;
        min.classes.iter().position(|other| other.contains(example))
    };
    let classes: Vec<_> = dfa.classes.iter().map(class_in_min).collect();
    let (mut merges, mut seen) =
        (vec![Vec::new(); min.states.len()], vec![false; dfa.states.len()]);
    while let Some((number, merged)) = todo.pop() {
        if std::mem::replace(&mut seen[number], true) {
            continue;
        }
        merges[merged].push(number);
        let (state, twin) = (&dfa.states[number], &min.states[merged]);
        todo.extend(state.lookahead.iter().copied().zip(twin.lookahead.iter().copied()));
        for edge in &state.edges {
            let Some(class) = classes[edge.classes[0]] else { continue };
            let same = twin.edges.iter().find(|other| other.classes.contains(&class));
            todo.extend(same.map(|other| (edge.to, other.to)));
        }
    }
    merges.iter_mut().for_each(|states| states.sort_unstable());
    merges
}

/// Sorted numbers, with long runs as `3-9`.
fn runs(numbers: &[usize]) -> Vec<String> {
    let run = |run: &[usize]| match run {
        [first, _, _, _, .., last] => vec![format!("{first}-{last}")],
        _ => run.iter().map(usize::to_string).collect(),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).flat_map(run).collect()
}
