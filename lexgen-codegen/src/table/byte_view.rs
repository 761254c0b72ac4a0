//! The automaton as the shortcuts see it: one byte at a time.

use lexgen_automata::{CharSet, ClassId, StateId};

use super::byte_set::ByteSet;
use crate::automaton::{Accept, Automaton, input_classes};
use crate::grammar::{Effect, Grammar, Rule, Unit};

pub(super) struct ByteView<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) automaton: &'a Automaton,
    /// The bytes that are a whole symbol: in a `str`, only ASCII.
    pub(super) whole: ByteSet,
    class_of_byte: Vec<Option<ClassId>>,
    /// For each class, the bytes that its members start with.
    first_bytes: Vec<ByteSet>,
    /// For each text state, the bytes that start a symbol on which it has a transition.
    onward: Vec<ByteSet>,
    /// For each text state, the same for the transitions that lead back to it.
    looping: Vec<ByteSet>,
    /// For each rule, whether a match has no effect at all.
    skips: Vec<bool>,
}

impl<'a> ByteView<'a> {
    pub(super) fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let (dfa, unit) = (&automaton.dfa, grammar.unit);
        let whole = if unit == Unit::Char { ByteSet::ASCII } else { ByteSet::ALL };
        let class_of =
            |byte| dfa.alphabet().class_of(char::from(byte)).filter(|_| whole.contains(byte));
        let first_bytes: Vec<_> = dfa
            .alphabet()
            .classes()
            .map(|class| first_bytes(dfa.alphabet().members(class), unit))
            .collect();
        let mut onward = vec![ByteSet::EMPTY; dfa.state_count()];
        let mut looping = onward.clone();
        for state in automaton.text_states() {
            let (mut any, mut back) = (ByteSet::EMPTY, ByteSet::EMPTY);
            for (class, next) in dfa.edges(state) {
                any = any | first_bytes[class.index()];
                if next.index() == state.index() {
                    back = back | first_bytes[class.index()];
                }
            }
            (onward[state.index()], looping[state.index()]) = (any, back);
        }
        let class_of_byte = (0..=255).map(class_of).collect();
        let skips = grammar.rules.iter().map(only_skips).collect();
        Self { grammar, automaton, whole, class_of_byte, first_bytes, onward, looping, skips }
    }

    /// Where `state` goes on `byte`, if that is a whole symbol.
    pub(super) fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.automaton.dfa.next(state, self.class_of_byte[usize::from(byte)]?)
    }

    pub(super) fn first_bytes(&self, class: ClassId) -> ByteSet {
        self.first_bytes[class.index()]
    }

    /// The bytes after which `state` may not be dead.
    pub(super) fn onward(&self, state: StateId) -> ByteSet {
        self.onward[state.index()]
    }

    /// The whole symbols on which `state` stays where it is.
    pub(super) fn looping(&self, state: StateId) -> ByteSet {
        self.looping[state.index()] & self.whole
    }

    /// The whole symbols on which `state` goes to `target`.
    pub(super) fn leading_to(&self, state: StateId, target: StateId) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        for (class, next) in self.automaton.dfa.edges(state) {
            if next.index() == target.index() {
                bytes = bytes | self.first_bytes[class.index()];
            }
        }
        bytes & self.whole
    }

    /// Whether `state` stays where it is on every character of several bytes.
    pub(super) fn loops_on_wide_characters(&self, state: StateId) -> bool {
        let dfa = &self.automaton.dfa;
        let mut wide =
            input_classes(dfa).filter(|&class| !self.first_bytes(class).is_subset(self.whole));
        wide.all(|class| dfa.next(state, class) == Some(state))
    }

    /// Whether `state` accepts a rule that does nothing, whatever follows.
    pub(super) fn skips(&self, state: StateId) -> bool {
        matches!(self.automaton.accept(state), Accept::Rule(rule) if self.skips[rule.0])
    }

    /// The text states that `from` can reach, itself included.
    pub(super) fn reach(&self, from: &[StateId], on: impl Fn(ClassId) -> bool) -> Vec<StateId> {
        let mut seen = vec![false; self.onward.len()];
        let mut first_visit = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
        let mut states: Vec<_> = from.iter().copied().filter(&mut first_visit).collect();
        let classes: Vec<_> =
            input_classes(&self.automaton.dfa).filter(|&class| on(class)).collect();
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            let targets = classes.iter().filter_map(|&class| self.automaton.dfa.next(state, class));
            states.extend(targets.filter(&mut first_visit));
            done += 1;
        }
        states
    }
}

/// Older logos grammars skip blanks by a callback. Only its full path is proof of what it does.
fn only_skips(rule: &Rule) -> bool {
    let Some(callback) = &rule.callback else { return rule.is_plain_skip() };
    let code = callback.code.to_string().replace(' ', "");
    let is_skip = matches!(
        code.trim_start_matches("::"),
        "logos::skip" | "|_|logos::Skip" | "lexgen_runtime::skip" | "|_|lexgen_runtime::Skip"
    );
    is_skip && rule.then.is_none() && rule.effect != Effect::More
}

fn first_bytes(members: &CharSet, unit: Unit) -> ByteSet {
    let first_byte = |c: char| match unit {
        Unit::Char => c.encode_utf8(&mut [0; 4]).as_bytes()[0],
        Unit::Byte => c as u8,
    };
    members
        .ranges()
        .flat_map(|range| first_byte(*range.start())..=first_byte(*range.end()))
        .collect()
}
