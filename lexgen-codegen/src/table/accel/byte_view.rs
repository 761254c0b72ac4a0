//! The automaton as the accelerators see it: one byte at a time.

use lexgen_automata::{CharSet, ClassId, StateId};
use lexgen_table::accel::ByteSet;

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
        let mut class_of_byte = vec![None; 256];
        for byte in whole.iter() {
            class_of_byte[usize::from(byte)] = dfa.alphabet().class_of(char::from(byte));
        }
        let (mut first_bytes, mut skips) = (Vec::new(), Vec::new());
        for class in dfa.alphabet().classes() {
            first_bytes.push(first_bytes_of(dfa.alphabet().members(class), unit));
        }
        for rule in &grammar.rules {
            skips.push(only_skips(rule));
        }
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
        Self { grammar, automaton, whole, class_of_byte, first_bytes, onward, looping, skips }
    }

    /// Where `state` goes on `byte`, if that is a whole symbol.
    pub(super) fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.automaton.dfa.next(state, self.class_of_byte[usize::from(byte)]?)
    }

    /// Where `state` goes on each of `bytes` that leads anywhere.
    pub(super) fn targets(&self, state: StateId, bytes: ByteSet) -> Vec<StateId> {
        let mut targets = Vec::new();
        for byte in bytes.iter() {
            if let Some(target) = self.step(state, byte) {
                targets.push(target);
            }
        }
        targets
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

    /// Where all of `starts` go on `byte`, if that is one state.
    pub(super) fn common_step(&self, starts: &[StateId], byte: u8) -> Option<StateId> {
        let target = self.step(*starts.first()?, byte);
        target.filter(|_| starts.iter().all(|&start| self.step(start, byte) == target))
    }

    /// The bytes that `state` can pass without decoding them: those it loops on, and all from 0x80
    /// up if it loops on every character of several bytes.
    pub(super) fn run(&self, state: StateId) -> ByteSet {
        let may_loop = !(self.looping[state.index()] - self.whole).is_empty();
        let is_wide = may_loop && self.wide_target(state) == Some(state);
        self.looping(state) | if is_wide { ByteSet::HIGH } else { ByteSet::EMPTY }
    }

    /// Whether `a` and `b` go to the same states on every symbol outside `except`.
    pub(super) fn step_alike(&self, a: StateId, b: StateId, except: ByteSet) -> bool {
        let dfa = &self.automaton.dfa;
        for class in input_classes(dfa) {
            if dfa.next(a, class) != dfa.next(b, class)
                && !self.first_bytes(class).is_subset(except)
            {
                return false;
            }
        }
        true
    }

    /// Where `state` goes on every character of several bytes, if that is one state.
    pub(super) fn wide_target(&self, state: StateId) -> Option<StateId> {
        let (dfa, mut target) = (&self.automaton.dfa, None);
        for class in input_classes(dfa) {
            if !self.first_bytes(class).is_subset(self.whole) {
                let next = dfa.next(state, class)?;
                if *target.get_or_insert(next) != next {
                    return None;
                }
            }
        }
        target
    }

    /// Whether `state` accepts a rule that does nothing, whatever follows.
    pub(super) fn skips(&self, state: StateId) -> bool {
        matches!(self.automaton.accept(state), Accept::Rule(rule) if self.skips[rule.0])
    }

    /// The text states that `from` can reach, itself included.
    pub(super) fn reach(&self, from: &[StateId], on: &dyn Fn(ClassId) -> bool) -> Vec<StateId> {
        let mut seen = vec![false; self.onward.len()];
        let (mut states, mut classes) = (Vec::new(), Vec::new());
        for &state in from {
            if !std::mem::replace(&mut seen[state.index()], true) {
                states.push(state);
            }
        }
        for class in input_classes(&self.automaton.dfa) {
            if on(class) {
                classes.push(class);
            }
        }
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            for &class in &classes {
                if let Some(next) = self.automaton.dfa.next(state, class)
                    && !std::mem::replace(&mut seen[next.index()], true)
                {
                    states.push(next);
                }
            }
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

fn first_bytes_of(members: &CharSet, unit: Unit) -> ByteSet {
    let first_byte = |c: char| match unit {
        Unit::Char => c.encode_utf8(&mut [0; 4]).as_bytes()[0],
        Unit::Byte => c as u8,
    };
    let mut bytes = ByteSet::EMPTY;
    for range in members.ranges() {
        for byte in first_byte(*range.start())..=first_byte(*range.end()) {
            bytes = bytes | ByteSet::of(byte);
        }
    }
    bytes
}
