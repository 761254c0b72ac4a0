//! What each state of one stage is made of in the stage before.

use std::io::{self, Write};

use lexgen_automata::{CharSet, StateId};
use lexgen_textbook::{Stages, written};
use serde::Serialize;

use super::text::{heading, stage_name};
use super::{table, triangle};
use crate::automaton::{self, Closure, Distinction};
use crate::loaded::Loaded;
use crate::origin::Origin;
use crate::terminal::{Look, STATE, hang, pad_left, width, wrap};
use crate::view::{Stage, State, View};

#[derive(Serialize)]
pub struct Steps {
    /// For each state of the subset DFA, its NFA states.
    subsets: Vec<Vec<usize>>,
    /// For each state of the minimal DFA, its states of the subset DFA.
    merges: Vec<Vec<usize>>,
    /// For each NFA state. `None` for a lexer, or if there are too many.
    closures: Option<Vec<Closure>>,
    /// For each pair of states of the subset DFA. `None` likewise.
    distinctions: Option<Vec<Distinction>>,
    #[serde(skip)]
    views: [View; 3],
    #[serde(skip)]
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Lexer,
    Nondeterministic,
    /// An automaton that is its own DFA.
    Deterministic,
}

impl Steps {
    pub fn of_lexer(loaded: &Loaded, views: [View; 3]) -> Self {
        let [nfa, dfa, min] = &views;
        let numbers = nfa.numbers();
        let subset = |state: &State| {
            let members = loaded.stages.dfa.subsets.of(state.source).iter();
            let mut shown: Vec<_> = members.filter_map(|id| numbers.get(id).copied()).collect();
            shown.sort_unstable();
            shown
        };
        let (subsets, merges) = (dfa.states.iter().map(subset).collect(), merges(dfa, min));
        // The textbook's steps know of one language, and no lookahead.
        let is_plain =
            |state: &State| !state.is_lookahead && state.starts.iter().all(|s| s.after.is_empty());
        if !matches!(loaded.origin, Origin::Regex(_))
            || !views.iter().flat_map(|v| &v.states).all(is_plain)
        {
            return Self {
                subsets,
                merges,
                closures: None,
                distinctions: None,
                views,
                kind: Kind::Lexer,
            };
        }
        let closures = automaton::closures(&nfa.to_machine().automaton);
        let plain = dfa.to_machine().determinize(&loaded.grammar.limits).ok();
        let distinctions = plain.and_then(|(dfa, _)| automaton::distinctions(&dfa.automaton));
        Self { subsets, merges, closures, distinctions, views, kind: Kind::Nondeterministic }
    }

    pub fn of_stages(stages: &Stages, views: [View; 3]) -> Self {
        let numbers = |sets: &[Vec<StateId>]| {
            sets.iter().map(|set| set.iter().map(|state| state.index()).collect()).collect()
        };
        Self {
            subsets: numbers(&stages.subsets),
            merges: numbers(&stages.merges),
            closures: automaton::closures(&stages.nfa.automaton),
            distinctions: automaton::distinctions(&stages.dfa.automaton),
            views,
            kind: if stages.nfa.is_deterministic() {
                Kind::Deterministic
            } else {
                Kind::Nondeterministic
            },
        }
    }

    /// The stages that come before `stage`, and what becomes of their states.
    pub fn write(&self, out: &mut dyn Write, stage: Stage, look: Look) -> io::Result<()> {
        let [nfa, dfa, min] = &self.views;
        let is_own_dfa = self.kind == Kind::Deterministic;
        if stage != Stage::Nfa && !is_own_dfa {
            write_stage(out, stage_name(Stage::Nfa), nfa, look)?;
            self.write_closures(out, look)?;
            // A name such as `{p,q}` says it already.
            if (0..dfa.states.len()).any(|state| !dfa.name(state).starts_with('{')) {
                heading(out, "Subset construction: each DFA state is a set of NFA states", look)?;
                write_sets(out, [dfa, nfa], &self.subsets, look)?;
            }
        }
        if stage == Stage::Min {
            write_stage(out, if is_own_dfa { "DFA" } else { stage_name(Stage::Dfa) }, dfa, look)?;
            self.write_triangle(out, look)?;
            let title = "Minimization: each state merges the DFA states that no text tells apart";
            heading(out, title, look)?;
            write_sets(out, [min, dfa], &self.merges, look)?;
        }
        Ok(())
    }

    /// The working on `stage` itself, which follows its table.
    pub fn write_last(&self, out: &mut dyn Write, stage: Stage, look: Look) -> io::Result<()> {
        match stage {
            Stage::Nfa => self.write_closures(out, look),
            Stage::Dfa => self.write_triangle(out, look),
            Stage::Min => Ok(()),
        }
    }

    fn write_closures(&self, out: &mut dyn Write, look: Look) -> io::Result<()> {
        let nfa = &self.views[0];
        if self.kind == Kind::Lexer || nfa.states.iter().all(|state| state.epsilons.is_empty()) {
            return Ok(());
        }
        heading(out, "ε-closures", look)?;
        match &self.closures {
            Some(closures) => write_sets(out, [nfa, nfa], closures, look),
            None => writeln!(out, "{TOO_MANY}\n"),
        }
    }

    fn write_triangle(&self, out: &mut dyn Write, look: Look) -> io::Result<()> {
        let dfa = &self.views[1];
        if self.kind == Kind::Lexer || dfa.states.len() < 2 {
            return Ok(());
        }
        heading(out, "Table filling: a shortest word that just one of two states accepts", look)?;
        match &self.distinctions {
            Some(distinctions) => triangle::write(out, dfa, distinctions, look),
            None => writeln!(out, "{TOO_MANY}\n"),
        }
    }
}

const TOO_MANY: &str = "There are too many states to show this.";

fn write_stage(out: &mut dyn Write, title: &str, view: &View, look: Look) -> io::Result<()> {
    heading(out, title, look)?;
    table::write(out, view, look)?;
    writeln!(out)
}

/// Each state of one view, as a set of states of another.
fn write_sets(
    out: &mut dyn Write,
    [whole, part]: [&View; 2],
    sets: &[Vec<usize>],
    look: Look,
) -> io::Result<()> {
    let names: Vec<_> = (0..sets.len()).map(|state| written(&whole.name(state))).collect();
    let columns = names.iter().map(|name| width(name)).max().unwrap_or(0).clamp(5, 30);
    for (name, set) in names.iter().zip(sets) {
        let head = format!("{} = ", look.paint(STATE, pad_left(name, columns)));
        let members = match &part.names {
            Some(names) => set.iter().map(|&state| written(&names[state])).collect(),
            None => runs(set),
        };
        let text = format!("{{{}}}", members.join(", "));
        hang(out, &head, &wrap(text.split(' '), " ", look.width - columns - 3))?;
    }
    writeln!(out)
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
