//! Encodes the minimal automaton, and the accelerators proved from it, in the format that
//! `lexgen-table` defines.

mod accel;
mod action;
mod backup;
mod class_map;
mod dfa;
mod groups;
mod ints;
mod numbering;

use crate::automaton::Automaton;
use crate::grammar::{Grammar, RuleId};
pub use accel::{Accelerators, direct};
#[cfg(feature = "command")]
pub use accel::{Obstacle, Shortcut};
pub use dfa::Dfa;
pub use groups::{Closers, tagged};
use numbering::Numbering;
pub use numbering::action_order;

/// What the scanner runs, owned.
#[derive(Debug)]
pub struct Table {
    pub dfa: Dfa,
    pub starts_after: ints::Ints,
    pub closers: Closers,
    pub accelerators: Accelerators,
    /// The rule of each action.
    pub rules: Vec<RuleId>,
}

impl Table {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let numbering = Numbering::new(grammar, automaton);
        Self {
            dfa: dfa::encode(grammar, automaton, &numbering),
            starts_after: dfa::starts(
                grammar,
                automaton,
                &numbering,
                &automaton.previous.examples[1..],
            ),
            closers: groups::closers(grammar, automaton, &numbering.rules),
            accelerators: Accelerators::new(grammar, automaton, &numbering),
            rules: numbering.rules,
        }
    }

    /// A table that matches nothing, for a grammar with errors.
    pub fn empty(grammar: &Grammar) -> Self {
        Self {
            dfa: Dfa::default(),
            starts_after: Default::default(),
            closers: Closers::default(),
            accelerators: Accelerators::default(),
            rules: action_order(grammar),
        }
    }

    /// The same table as the scanner reads it.
    #[cfg(feature = "command")]
    pub fn borrow(&self) -> lexgen_table::Table<'_> {
        lexgen_table::Table::new(self.dfa.as_ref(), &self.accelerators.bytes)
            .with_starts_after(self.starts_after.as_ref())
            .with_closers(self.closers.as_ref())
    }

    /// The fastest way in which the scanner takes matches of `rule`.
    #[cfg(feature = "command")]
    pub fn shortcut(&self, rule: RuleId) -> Shortcut {
        self.accelerators.shortcuts.get(rule.0).copied().unwrap_or(Shortcut::Walk)
    }

    /// The size of the data, accelerators included.
    #[cfg(feature = "command")]
    pub fn size_in_bytes(&self) -> usize {
        let dfa = &self.dfa;
        let class_map = [&dfa.pages, &dfa.leaves, &dfa.char_classes, &dfa.char_ranges];
        let states = [&dfa.transitions, &dfa.accepts, &dfa.class_contexts, &dfa.starts];
        let packed: usize = class_map.iter().chain(&states).map(|ints| ints.bytes.len()).sum();
        let optional = self.starts_after.bytes.len()
            + self.closers.cells.bytes.len()
            + self.closers.text.len();
        self.dfa.byte_classes.len() + packed + optional + self.accelerators.bytes.len()
    }
}
