//! Thompson's construction proper.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::symbols::Symbols;
use crate::{LimitError, Limits, Nfa, StateId};

/// A pattern still to be built between two states. It alone adds edges out of the first, so
/// the order of each state's ε-edges is the order in which a backtracking search tries them.
type Task<'h> = (&'h Hir, StateId, StateId);

/// One end of a capturing group, which is given by its index in the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// Where its text starts.
    Open(u32),
    /// Where its text ends.
    Close(u32),
}

pub(super) struct Builder<'a> {
    pub(super) nfa: &'a mut Nfa,
    /// States that can only be entered where an assertion holds.
    pub(super) guards: HashMap<StateId, Look>,
    /// The tags to make states for. A group with none is mere parentheses.
    pub(super) wanted_tags: &'a [Tag],
    /// Those states, each with its index in `wanted_tags`.
    pub(super) tagged: Vec<(StateId, usize)>,
    transitions: &'a mut usize,
    symbols: &'a Symbols,
    limits: &'a Limits,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        nfa: &'a mut Nfa,
        transitions: &'a mut usize,
        symbols: &'a Symbols,
        limits: &'a Limits,
    ) -> Self {
        let (guards, tagged) = (HashMap::new(), Vec::new());
        Self { nfa, guards, wanted_tags: &[], tagged, transitions, symbols, limits }
    }

    pub(super) fn state(&mut self) -> Result<StateId, LimitError> {
        self.limits.check_nfa(self.nfa.state_count() + 1, *self.transitions)?;
        Ok(self.nfa.add_state())
    }

    pub(super) fn loop_on_everything(&mut self, state: StateId) {
        *self.transitions += self.symbols.alphabet.len();
        for class in self.symbols.alphabet.classes() {
            self.nfa.add_edge(state, class, state);
        }
    }

    /// Builds `hir`, and returns its start and its end, which has no edges out.
    pub(super) fn pattern(&mut self, hir: &Hir) -> Result<(StateId, StateId), LimitError> {
        let (start, end) = (self.state()?, self.state()?);
        let mut tasks = vec![(hir, start, end)];
        while let Some(task) = tasks.pop() {
            self.expand(task, &mut tasks)?;
        }
        Ok((start, end))
    }

    fn expand<'h>(
        &mut self,
        (hir, from, to): Task<'h>,
        tasks: &mut Vec<Task<'h>>,
    ) -> Result<(), LimitError> {
        match hir.kind() {
            HirKind::Empty => self.nfa.add_epsilon(from, to),
            HirKind::Literal(literal) => self.literal(&literal.0, from, to)?,
            HirKind::Class(class) => self.class(class, from, to)?,
            HirKind::Look(look) => {
                let guarded = self.state()?;
                self.guards.insert(guarded, *look);
                self.nfa.add_epsilon(from, guarded);
                self.nfa.add_epsilon(guarded, to);
            }
            HirKind::Capture(capture) => {
                let open = self.tagged_state(Tag::Open(capture.index))?;
                let close = self.tagged_state(Tag::Close(capture.index))?;
                if let Some(open) = open {
                    self.nfa.add_epsilon(from, open);
                }
                if let Some(close) = close {
                    self.nfa.add_epsilon(close, to);
                }
                tasks.push((&capture.sub, open.unwrap_or(from), close.unwrap_or(to)));
            }
            HirKind::Concat(parts) => {
                let mut at = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = if index + 1 == parts.len() { to } else { self.state()? };
                    tasks.push((part, at, next));
                    at = next;
                }
            }
            HirKind::Alternation(choices) => {
                for choice in choices {
                    let start = self.state()?;
                    self.nfa.add_epsilon(from, start);
                    tasks.push((choice, start, to));
                }
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, from, to, tasks)?,
        }
        Ok(())
    }

    fn tagged_state(&mut self, tag: Tag) -> Result<Option<StateId>, LimitError> {
        for index in 0..self.wanted_tags.len() {
            if self.wanted_tags[index] == tag {
                let state = self.state()?;
                self.tagged.push((state, index));
                return Ok(Some(state));
            }
        }
        Ok(None)
    }

    fn literal(&mut self, bytes: &[u8], mut at: StateId, to: StateId) -> Result<(), LimitError> {
        let classes = self.symbols.classes_of(bytes);
        for (index, &class) in classes.iter().enumerate() {
            let next = if index + 1 == classes.len() { to } else { self.state()? };
            self.nfa.add_edge(at, class, next);
            at = next;
        }
        Ok(())
    }

    fn class(&mut self, class: &Class, from: StateId, to: StateId) -> Result<(), LimitError> {
        let automaton = self.symbols.automaton(class);
        let mut states = vec![to];
        for edges in &automaton[1..] {
            *self.transitions += edges.len();
            self.limits.check_nfa(0, *self.transitions)?;
            let state = if states.len() + 1 == automaton.len() { from } else { self.state()? };
            for &(class, target) in edges {
                self.nfa.add_edge(state, class, states[target]);
            }
            states.push(state);
        }
        Ok(())
    }

    fn repetition<'h>(
        &mut self,
        repetition: &'h Repetition,
        mut at: StateId,
        to: StateId,
        tasks: &mut Vec<Task<'h>>,
    ) -> Result<(), LimitError> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        // An unbounded repeat ends in a loop, which serves as its last required copy.
        let copies = max.unwrap_or(min.saturating_sub(1));
        for copy in 0..copies {
            if copy >= min {
                let body = self.state()?;
                self.choice(at, body, to, greedy);
                at = body;
            }
            let next = self.state()?;
            tasks.push((sub, at, next));
            at = next;
        }
        if max.is_some() {
            self.nfa.add_epsilon(at, to);
            return Ok(());
        }
        let (body, again) = (self.state()?, self.state()?);
        tasks.push((sub, body, again));
        self.choice(again, body, to, greedy);
        match (min, sub.properties().minimum_len()) {
            (0, Some(1..)) => self.nfa.add_epsilon(at, again),
            // As `(x+)?`: an empty pass must still find the way out through `again` untried.
            (0, _) => self.choice(at, body, to, greedy),
            _ => self.nfa.add_epsilon(at, body),
        }
        Ok(())
    }

    fn choice(&mut self, from: StateId, more: StateId, done: StateId, greedy: bool) {
        for to in if greedy { [more, done] } else { [done, more] } {
            self.nfa.add_epsilon(from, to);
        }
    }
}
