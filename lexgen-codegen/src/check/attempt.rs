//! Longest match as an automaton: whether a token ends at a chosen place in the input.
//!
//! That a rule matches `text · marker · rest` does not make it the token, since a longer match may
//! end inside `rest`. Without lookahead this never matters, as `rest` can be empty. With it,
//! `a` followed by `b` always loses to `ab`. An [`Attempt`] therefore carries, past the marker,
//! every longer match that is still open.

use lexgen_automata::sort::sort;
use lexgen_automata::{ClassId, StateId};

use super::example::Example;
use crate::automaton::{Automaton, Role, marker};
use crate::grammar::RuleId;

/// The matches that end later than some place in the input.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rivals {
    /// The state of the scanner, if it is still reading.
    pub text: Option<StateId>,
    /// For the places passed since, the states that decide whether a match ends there. Sorted.
    pending: Vec<StateId>,
}

impl Rivals {
    /// The matches that lie beyond the text state `text`.
    pub fn beyond(text: StateId) -> Self {
        Self { text: Some(text), pending: Vec::new() }
    }

    /// Reads a character. Returns `None` once a rival is sure to match.
    pub fn step(&self, automaton: &Automaton, class: ClassId) -> Option<Self> {
        let dfa = &automaton.dfa;
        let text = self.text.and_then(|state| dfa.next(state, class));
        let newest = text.and_then(|state| dfa.next(state, marker(dfa)));
        let older = self.pending.iter().filter_map(|&state| dfa.next(state, class));
        let mut pending = Vec::new();
        for state in newest.into_iter().chain(older) {
            if matches!(automaton.role(state), Role::Decided(_)) {
                return None;
            }
            pending.push(state);
        }
        sort(&mut pending);
        pending.dedup();
        Some(Self { text, pending })
    }

    /// How many of them wait for their lookahead to be decided.
    pub(crate) fn pending(&self) -> usize {
        self.pending.len()
    }

    /// Whether more input could still make one of them match.
    pub fn is_open(&self) -> bool {
        self.text.is_some() || !self.pending.is_empty()
    }

    /// Whether none of them matches if the input ends here.
    pub fn all_fail(&self, automaton: &Automaton) -> bool {
        self.pending.iter().all(|&state| automaton.dfa.label(state).is_none())
    }
}

/// A state in reading `text · marker · rest`, to learn whether the first token is exactly `text`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Attempt {
    /// Before the marker.
    Text(StateId),
    /// Past it: the state that decides whether `text` matches, and the longer matches.
    Past(StateId, Rivals),
}

impl Attempt {
    /// Reads a character. Returns `None` if the attempt fails whatever follows.
    pub fn step(&self, automaton: &Automaton, class: ClassId) -> Option<Self> {
        Some(match self {
            Self::Text(state) => Self::Text(automaton.dfa.next(*state, class)?),
            Self::Past(state, rivals) => {
                Self::Past(automaton.dfa.next(*state, class)?, rivals.step(automaton, class)?)
            }
        })
    }

    /// Reads the marker. Returns `None` if no match ends here, or if it was read before.
    pub fn cut(&self, automaton: &Automaton) -> Option<Self> {
        let Self::Text(state) = *self else { return None };
        Some(Self::Past(automaton.dfa.next(state, marker(&automaton.dfa))?, Rivals::beyond(state)))
    }

    /// See [`Rivals::pending`].
    pub(crate) fn pending(&self) -> usize {
        match self {
            Self::Text(_) => 0,
            Self::Past(_, rivals) => rivals.pending(),
        }
    }

    /// The rule of the token that ends at the marker, if the input ends here and there is one.
    pub fn winner(&self, automaton: &Automaton) -> Option<RuleId> {
        let Self::Past(state, rivals) = self else { return None };
        let label = automaton.dfa.label(*state).filter(|_| rivals.all_fail(automaton))?;
        Some(RuleId(label.index()))
    }
}

/// The rule and the text of the token that starts where the text of `example` does.
pub fn first_token(automaton: &Automaton, example: &Example) -> Option<(RuleId, String)> {
    let dfa = &automaton.dfa;
    let input = example.text.clone() + &example.after;
    let (mut classes, mut ends) = (Vec::new(), Vec::new());
    for (at, c) in input.char_indices() {
        classes.push(dfa.alphabet().class_of(c)?);
        ends.push(at + c.len_utf8());
    }
    let mut state =
        automaton.starts_after(example.mode, example.previous)[example.kind_before(automaton)];
    let mut token = None;
    for (index, &class) in classes.iter().enumerate() {
        let Some(next) = dfa.next(state, class) else { break };
        state = next;
        let mut rest = classes[index + 1..].iter();
        let mut ahead = dfa.next(state, marker(dfa));
        while let Some(open) = ahead.filter(|&s| matches!(automaton.role(s), Role::Lookahead(_)))
            && let Some(&class) = rest.next()
        {
            ahead = dfa.next(open, class);
        }
        if let Some(label) = ahead.and_then(|state| dfa.label(state)) {
            token = Some((RuleId(label.index()), ends[index]));
        }
    }
    token.map(|(rule, end)| (rule, input[..end].to_owned()))
}
