//! Finds the alphabet of some patterns, and what each of their classes reads.

use std::cell::OnceCell;
use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind, LookSet};

use super::neighbor;
use super::utf8::{self, CharAutomaton};
use crate::sort::sort;
use crate::{Alphabet, CharSet, ClassId};

/// What one transition reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character. The patterns must match only valid UTF-8.
    Char,
    /// A byte, which stands in the alphabet as the character of the same number.
    Byte,
}

pub(super) struct Symbols {
    unit: Unit,
    pub(super) alphabet: Alphabet,
    pub(super) looks: LookSet,
    /// Each is split into classes on first use, where the limit on the NFA sees its cost.
    automata: HashMap<Key, (CharAutomaton<CharSet>, OnceCell<CharAutomaton<ClassId>>)>,
}

/// A class of a pattern, and whether it is read as UTF-8 sequences.
type Key = (Vec<(char, char)>, bool);

impl Symbols {
    pub(super) fn new(unit: Unit, patterns: &[&Hir]) -> Self {
        let looks =
            patterns.iter().fold(LookSet::empty(), |all, p| all.union(p.properties().look_set()));
        let (mut literals, mut automata) = (Vec::new(), HashMap::new());
        let mut stack = patterns.to_vec();
        while let Some(hir) = stack.pop() {
            match hir.kind() {
                HirKind::Literal(literal) => literals.append(&mut symbols(unit, &literal.0)),
                HirKind::Class(class) => {
                    automata
                        .entry(key(unit, class))
                        .or_insert_with_key(|key| (automaton(key), OnceCell::new()));
                }
                other => other.subs().iter().for_each(|sub| stack.push(sub)),
            }
        }
        sort(&mut literals);
        literals.dedup();
        let mut sets = neighbor::sets(looks);
        for &literal in &literals {
            sets.push(literal.into());
        }
        let mut all: Vec<&CharSet> = sets.iter().collect();
        for (automaton, _) in automata.values() {
            for edges in automaton {
                for (set, _) in edges {
                    all.push(set);
                }
            }
        }
        let universe = match unit {
            Unit::Char => CharSet::all(),
            Unit::Byte => CharSet::from('\0'..='\u{FF}'),
        };
        let alphabet = Alphabet::partition(&universe, all);
        Self { unit, alphabet, looks, automata }
    }

    pub(super) fn automaton(&self, class: &Class) -> &CharAutomaton<ClassId> {
        let (sets, classes) = &self.automata[&key(self.unit, class)];
        classes.get_or_init(|| over_classes(sets, &self.alphabet))
    }

    pub(super) fn classes_of(&self, literal: &[u8]) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &c in &symbols(self.unit, literal) {
            if let Some(class) = self.alphabet.class_of(c) {
                classes.push(class);
            }
        }
        classes
    }
}

fn symbols(unit: Unit, literal: &[u8]) -> Vec<char> {
    match unit {
        Unit::Char => String::from_utf8_lossy(literal).chars().collect(),
        Unit::Byte => literal.iter().copied().map(char::from).collect(),
    }
}

fn key(unit: Unit, class: &Class) -> Key {
    let mut ranges = Vec::new();
    match class {
        Class::Unicode(class) => {
            for range in class.ranges() {
                ranges.push((range.start(), range.end()));
            }
            (ranges, unit == Unit::Byte && !class.is_ascii())
        }
        Class::Bytes(class) => {
            for range in class.ranges() {
                ranges.push((range.start().into(), range.end().into()));
            }
            (ranges, false)
        }
    }
}

fn automaton((ranges, as_utf8): &Key) -> CharAutomaton<CharSet> {
    if *as_utf8 {
        return utf8::automaton(ranges);
    }
    let mut set = CharSet::default();
    ranges.iter().for_each(|&(first, last)| set.push(first, last));
    vec![Vec::new(), vec![(set, 0)]]
}

fn over_classes(automaton: &CharAutomaton<CharSet>, alphabet: &Alphabet) -> CharAutomaton<ClassId> {
    let mut split = vec![Vec::new(); automaton.len()];
    for state in 0..automaton.len() {
        for (set, to) in &automaton[state] {
            for &class in &alphabet.classes_in(set) {
                split[state].push((class, *to));
            }
        }
    }
    split
}
