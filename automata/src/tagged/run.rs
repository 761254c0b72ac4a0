//! Builds a tagged DFA from a pattern's text, and runs it.

use std::ops::Range;

use super::determinize::determinize;
use super::dfa::{TaggedDfa, Value};
use crate::algebra::parse_pattern;
use crate::thompson::{Tag, Unit};
use crate::{Limits, PatternError};

impl TaggedDfa {
    /// The automaton for all the capturing groups of `pattern`, in the syntax of the `regex` crate.
    pub fn from_pattern(pattern: &str, limits: &Limits) -> Result<Self, PatternError> {
        let hir = parse_pattern(pattern, limits)?;
        // The parser drops a group that is repeated `{0}` times, but still counts it.
        let (mut last, mut stack) = (0, vec![&hir]);
        while let Some(node) = stack.pop() {
            if let regex_syntax::hir::HirKind::Capture(capture) = node.kind() {
                last = last.max(capture.index);
            }
            stack.extend(node.kind().subs());
        }
        let tags: Vec<_> =
            (1..=last).flat_map(|group| [Tag::Open(group), Tag::Close(group)]).collect();
        Ok(determinize(Unit::Char, &hir, &tags, limits)?)
    }

    /// If the pattern matches the whole of `text`, the bytes of each group, in the order of their
    /// opening parentheses. A group that took no part is `None`.
    pub fn captures(&self, text: &str) -> Option<Vec<Option<Range<usize>>>> {
        let (mut state, mut registers) = (&self.states[0], vec![None; self.registers]);
        let read = |value, registers: &[Option<usize>], here| match value {
            Value::Unset => None,
            Value::Here => Some(here),
            Value::Register(index) => registers[index],
        };
        for (at, c) in text.char_indices() {
            let edge = state.edges[self.alphabet.class_of(c)?.index()].as_ref()?;
            for &(register, value) in &edge.assignments {
                registers[register] = read(value, &registers, at);
            }
            state = &self.states[edge.target];
        }
        let position = |value| read(value, &registers, text.len());
        let groups = state.finals[0].as_ref()?.chunks(2);
        Some(groups.map(|ends| Some(position(ends[0])?..position(ends[1])?)).collect())
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The number of positions that it has to remember at once.
    pub fn register_count(&self) -> usize {
        self.registers
    }
}
