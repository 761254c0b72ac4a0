//! Explains a match that the scanner made, by following it through the automata.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lexgen_automata::StateId;
use lexgen_codegen::__private::automaton::{Accept, Verdict, marker};
use lexgen_codegen::__private::grammar::{ModeId, RuleId, Unit};
use serde::Serialize;

use crate::loaded::Loaded;
use crate::scanner::Item;
use crate::view::{Selection, Stage, View};

/// How many characters past a match a trace follows. Without a bound, it would take quadratic
/// time on inputs that the scanner itself gets through in linear time.
const HORIZON: usize = 1000;

pub struct Trace {
    pub mode: ModeId,
    /// Where this scan's own match lies in the window, without earlier `more` text.
    pub span: Range<usize>,
    /// States are numbered as `lexgen show` numbers them. `None` if nothing can match here.
    pub start: Option<usize>,
    pub steps: Vec<Step>,
    pub stop: Stop,
    /// What was read past the match, in vain.
    pub backed_up: Range<usize>,
    pub rivals: Vec<Rival>,
}

/// A run of characters that all lead to one state.
pub struct Step {
    pub text: Range<usize>,
    pub state: usize,
    /// `*` or `?`, as in the table.
    pub mark: Option<char>,
}

pub enum Stop {
    /// This character has no transition.
    At(Range<usize>),
    End,
    /// The state has no transitions at all, so the scanner need not wait for more input.
    Leaf,
    /// Nothing that follows can lead to a longer match, and the trace looks no further.
    Horizon,
}

/// Another rule whose pattern matches at the same place, and where its longest match ends.
pub struct Rival {
    pub rule: RuleId,
    pub end: usize,
    pub loss: Loss,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Loss {
    Shorter,
    Priority,
    /// Its lookahead, an anchor or its `except` rules the match out.
    Context,
}

pub struct Tracer<'a> {
    loaded: &'a Loaded,
    numbers: HashMap<StateId, usize>,
    /// The states of the minimal DFA that have no transitions.
    leaves: HashSet<StateId>,
    /// The lookahead states of the subset DFA whose verdict is still open.
    open: HashSet<StateId>,
}

impl<'a> Tracer<'a> {
    pub fn new(loaded: &'a Loaded) -> Self {
        let min = View::new(loaded, Selection::default());
        let leaves = min.states.iter().filter(|state| state.edges.is_empty());
        let leaves = leaves.map(|state| state.source).collect();
        let dfa = View::new(loaded, Selection { stage: Stage::Dfa, ..Selection::default() });
        let open = dfa.states.iter().filter(|state| state.is_lookahead && !state.is_final);
        Self {
            loaded,
            numbers: min.numbers(),
            leaves,
            open: open.map(|state| state.source).collect(),
        }
    }

    /// Explains the scan in `mode` that gave `item`, as a match of `winner` or as an error.
    pub fn trace(&self, item: &Item, mode: ModeId, winner: Option<RuleId>) -> Trace {
        let (window, span) = (item.window, item.scanned.clone());
        let (automaton, subsets) = (&self.loaded.stages.automaton, &self.loaded.stages.dfa.dfa);
        let entry = self.entry(item, mode);
        let (mut state, mut subset) = (automaton.dfa.entries()[entry], subsets.entries()[entry]);
        let start = self.numbers.get(&state).copied();
        let (mut steps, mut rivals, mut beyond) = (Vec::<Step>::new(), Vec::new(), 0);
        let mut stop = if window.is_last { Stop::End } else { Stop::Horizon };
        for (c, text) in self.symbols(window.bytes, span.start) {
            let class = automaton.dfa.alphabet().class_of(c);
            // A rule that never wins is gone from the minimal DFA, but can be a rival.
            if let Some(next) = class.and_then(|class| subsets.next(subset, class)) {
                subset = next;
                self.note_rivals(&mut rivals, subset, window.bytes, text.end, span.end);
            }
            let next = class.and_then(|class| automaton.dfa.next(state, class));
            let Some((next, &number)) =
                next.and_then(|next| Some((next, self.numbers.get(&next)?)))
            else {
                stop = Stop::At(text);
                break;
            };
            match steps.last_mut() {
                Some(step) if step.state == number && step.text.end != span.end => {
                    step.text.end = text.end
                }
                _ => steps.push(Step { text: text.clone(), state: number, mark: self.mark(next) }),
            }
            state = next;
            beyond += usize::from(text.end > span.end);
            if beyond == HORIZON || self.leaves.contains(&state) {
                stop = if beyond == HORIZON { Stop::Horizon } else { Stop::Leaf };
                break;
            }
        }
        rivals.retain(|rival: &Rival| Some(rival.rule) != winner || rival.end > span.end);
        let read = steps.last().map_or(span.end, |step| step.text.end.max(span.end));
        Trace { mode, start, steps, stop, backed_up: span.end..read, span, rivals }
    }

    fn mark(&self, state: StateId) -> Option<char> {
        match self.loaded.stages.automaton.accept(state) {
            Accept::No => None,
            Accept::Rule(_) => Some('*'),
            Accept::Ahead(_) => Some('?'),
        }
    }

    /// The index of the entry for `mode` and what comes before `item`.
    fn entry(&self, item: &Item, mode: ModeId) -> usize {
        let (bytes, earlier) = (item.window.bytes, item.window.text_start..item.scanned.start);
        let automaton = &self.loaded.stages.automaton;
        let is_first =
            |&index: &usize| self.loaded.grammar.unit == Unit::Byte || !is_tail(bytes[index]);
        let before = { earlier }.rfind(is_first).and_then(|at| self.symbols(bytes, at).next());
        let class = before.and_then(|(c, _)| automaton.dfa.alphabet().class_of(c));
        let kind = class.map_or(0, |class| automaton.neighbors.of(class));
        automaton.entry(mode, item.previous) + kind
    }

    /// Records the rules whose patterns match the text that led to `subset` and ends at `end`.
    fn note_rivals(
        &self,
        rivals: &mut Vec<Rival>,
        subset: StateId,
        bytes: &[u8],
        end: usize,
        winner_end: usize,
    ) {
        let (nfa, dfa) = (&self.loaded.stages.nfa, &self.loaded.stages.dfa);
        let Some(ahead) = dfa.dfa.next(subset, marker(&dfa.dfa)) else { return };
        let matching = self.look_ahead(ahead, bytes, end).map_or(&[][..], |s| dfa.rules_at(s));
        for &member in dfa.subsets.of(ahead) {
            if matches!(nfa.verdict(member), Some(Verdict::Veto(_))) {
                continue;
            }
            let rule = nfa.owner(member);
            let loss = match matching.contains(&rule) {
                true if end < winner_end => Loss::Shorter,
                true if end == winner_end => Loss::Priority,
                false if end >= winner_end => Loss::Context,
                _ => continue,
            };
            rivals.retain(|rival| rival.rule != rule);
            rivals.push(Rival { rule, end, loss });
        }
    }

    fn look_ahead(&self, mut state: StateId, bytes: &[u8], from: usize) -> Option<StateId> {
        let dfa = &self.loaded.stages.dfa.dfa;
        for (c, _) in self.symbols(bytes, from).take(HORIZON) {
            if !self.open.contains(&state) {
                break;
            }
            state = dfa.next(state, dfa.alphabet().class_of(c)?)?;
        }
        Some(state)
    }

    /// What the automata read from `position` on, and where each symbol lies.
    fn symbols<'b>(
        &self,
        bytes: &'b [u8],
        mut position: usize,
    ) -> impl Iterator<Item = (char, Range<usize>)> + use<'b> {
        let unit = self.loaded.grammar.unit;
        std::iter::from_fn(move || {
            let first = *bytes.get(position)?;
            let (c, length) = match unit {
                Unit::Char if !first.is_ascii() => {
                    let encoded = bytes.get(position..position + first.leading_ones() as usize)?;
                    (str::from_utf8(encoded).ok()?.chars().next()?, encoded.len())
                }
                _ => (char::from(first), 1),
            };
            position += length;
            Some((c, position - length..position))
        })
    }
}

/// Whether `byte` continues a UTF-8 sequence.
fn is_tail(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
