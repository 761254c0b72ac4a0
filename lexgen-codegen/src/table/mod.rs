//! Encodes the minimal automaton, and the accelerators proved from it, in the format that
//! `lexgen-table` defines.

mod action;
mod backup;
#[allow(dead_code)]
mod byte_set;
#[allow(dead_code)]
mod byte_view;
mod class_map;
mod dfa;
mod groups;
mod ints;
mod numbering;
#[allow(dead_code)]
mod runs;
#[allow(dead_code)]
mod shapes;
#[cfg(feature = "command")]
mod shortcut;

use crate::automaton::Automaton;
use crate::grammar::{Grammar, RuleId};
pub use dfa::Dfa;
pub use groups::{Closers, tagged};
use numbering::Numbering;
pub use numbering::action_order;
#[cfg(feature = "command")]
pub use shortcut::Shortcut;

/// What the scanner runs, owned.
#[derive(Debug)]
pub struct Table {
    pub dfa: Dfa,
    pub starts_after: ints::Ints,
    pub closers: Closers,
    /// Encoded, as `lexgen_table::accel` defines.
    pub accelerators: Vec<u8>,
    /// The rule of each action.
    pub rules: Vec<RuleId>,
    #[cfg(feature = "command")]
    shortcuts: Vec<Shortcut>,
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
            accelerators: Vec::new(),
            rules: numbering.rules,
            #[cfg(feature = "command")]
            shortcuts: {
                let view = byte_view::ByteView::new(grammar, automaton);
                let plans: Vec<_> =
                    grammar.mode_ids().map(|mode| shapes::plan(&view, mode)).collect();
                shortcut::of_rules(&view, &plans, &runs::find(&view))
            },
        }
    }

    /// A table that matches nothing, for a grammar with errors.
    pub fn empty(grammar: &Grammar) -> Self {
        Self {
            dfa: Dfa::default(),
            starts_after: Default::default(),
            closers: Closers::default(),
            accelerators: Vec::new(),
            rules: action_order(grammar),
            #[cfg(feature = "command")]
            shortcuts: Vec::new(),
        }
    }

    /// The same table as the scanner reads it.
    #[cfg(feature = "command")]
    pub fn borrow(&self) -> lexgen_table::Table<'_> {
        lexgen_table::Table::new(self.dfa.as_ref(), &self.accelerators)
            .with_starts_after(self.starts_after.as_ref())
            .with_closers(self.closers.as_ref())
    }

    /// The fastest way in which the scanner takes matches of `rule`.
    #[cfg(feature = "command")]
    pub fn shortcut(&self, rule: RuleId) -> Shortcut {
        self.shortcuts.get(rule.0).copied().unwrap_or(Shortcut::Walk)
    }

    /// The size of the data, accelerators included.
    #[cfg(feature = "command")]
    pub fn size_in_bytes(&self) -> usize {
        let Dfa {
            pages, leaves, char_classes, transitions, accepts, class_contexts, starts, ..
        } = &self.dfa;
        let arrays = [pages, leaves, char_classes, transitions, accepts, class_contexts, starts];
        let packed: usize = arrays.iter().map(|ints| ints.bytes.len()).sum();
        let optional = self.starts_after.bytes.len()
            + self.closers.cells.bytes.len()
            + self.closers.text.len();
        self.dfa.byte_classes.len() + packed + optional + self.accelerators.len()
    }
}
