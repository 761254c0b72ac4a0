//! The DFAs of a pattern's head and trail, and a way to build others from them.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use lexgen_automata::{Alphabet, Dfa, Label, LimitError, Limits, StateId};

use crate::pattern::{Pattern, all_bytes};

pub(super) struct Automata {
    /// Without the empty text.
    pub head: Dfa,
    /// Of the empty text, if the pattern has no trail.
    pub trail: Dfa,
}

/// Far less than the derive allows, since what comes of these automata must be read by people.
fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.dfa_states = 5000;
    limits
}

/// An automaton or its pattern outgrew the [`limits`].
pub(super) struct TooIntricate;

impl From<LimitError> for TooIntricate {
    fn from(_: LimitError) -> Self {
        Self
    }
}

impl Automata {
    pub(super) fn new(pattern: &Pattern) -> Result<Self, TooIntricate> {
        let dfa = |text: &str| -> Result<Dfa, TooIntricate> {
            let dfa = Dfa::from_pattern(text, &limits()).map_err(|_| TooIntricate)?;
            Ok(dfa.over(&all_bytes()))
        };
        let head = dfa(&pattern.head.to_plain())?.difference(&dfa("")?, &limits())?.minimize();
        let trail = pattern.trail.as_ref().map(|trail| trail.to_plain());
        Ok(Self { head, trail: dfa(&trail.unwrap_or_default())?.minimize() })
    }

    /// Whether a head and the start of a trail together can be a head again.
    pub(super) fn overlap(&self) -> bool {
        let Self { head, trail } = self;
        let letters = letters(&common_alphabet([head, trail]));
        let ends = head.states().filter(|&state| head.label(state).is_some());
        let mut todo: Vec<_> = ends.map(|end| (end, trail.start())).collect();
        let mut seen = HashSet::new();
        while let Some((in_head, in_trail)) = todo.pop() {
            let next = |&c: &char| step(head, in_head, c).zip(step(trail, in_trail, c));
            todo.extend(letters.iter().filter_map(next).filter(|&pair| seen.insert(pair)));
        }
        seen.iter().any(|&(in_head, _)| head.label(in_head).is_some())
    }
}

pub(super) fn step(dfa: &Dfa, state: StateId, c: char) -> Option<StateId> {
    dfa.next(state, dfa.alphabet().class_of(c)?)
}

pub(super) fn common_alphabet<'a>(automata: impl IntoIterator<Item = &'a Dfa>) -> Alphabet {
    let alphabets = automata.into_iter().map(Dfa::alphabet);
    let sets = alphabets.flat_map(|alphabet| alphabet.classes().map(|c| alphabet.members(c)));
    Alphabet::partition(&all_bytes(), sets)
}

/// One character of each class.
fn letters(alphabet: &Alphabet) -> Vec<char> {
    alphabet.classes().filter_map(|class| alphabet.members(class).example()).collect()
}

/// The minimal DFA whose states are the values that `next` reaches from `start`.
pub(super) fn explore<S: Clone + Eq + Hash>(
    alphabet: &Alphabet,
    start: S,
    next: impl Fn(&S, char) -> Option<S>,
    mut label: impl FnMut(&S) -> Result<Option<Label>, TooIntricate>,
) -> Result<Dfa, TooIntricate> {
    let (mut dfa, letters) = (Dfa::new(alphabet.clone()), letters(alphabet));
    let mut ids = HashMap::from([(start.clone(), dfa.start())]);
    let mut todo = vec![(start, dfa.start())];
    while let Some((state, from)) = todo.pop() {
        dfa.set_label(from, label(&state)?);
        for (class, &c) in alphabet.classes().zip(&letters) {
            let Some(target) = next(&state, c) else { continue };
            let to = *ids.entry(target).or_insert_with_key(|target| {
                todo.push((target.clone(), dfa.add_state()));
                todo[todo.len() - 1].1
            });
            dfa.set_next(from, class, Some(to));
        }
        if dfa.state_count() > limits().dfa_states {
            return Err(TooIntricate);
        }
    }
    Ok(dfa.minimize())
}

/// A pattern for the texts that lead to a wanted state. `None` if there are none.
pub(super) fn pattern_of(
    dfa: &Dfa,
    is_wanted: impl Fn(StateId) -> bool,
) -> Result<Option<String>, TooIntricate> {
    let mut texts = dfa.clone();
    dfa.states().for_each(|state| texts.set_label(state, is_wanted(state).then(Label::default)));
    let texts = texts.minimize();
    if texts.is_empty() {
        return Ok(None);
    }
    let pattern = texts.to_byte_pattern(&limits())?;
    Ok(Some(pattern.strip_prefix("(?-u)").unwrap_or(&pattern).to_owned()))
}
