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
use numbering::Numbering;
pub use numbering::action_order;
#[cfg(feature = "command")]
pub use shortcut::Shortcut;

/// What the scanner runs, owned.
#[derive(Debug)]
pub struct Table {
    pub dfa: Dfa,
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
        self.dfa.byte_classes.len() + packed + self.accelerators.len()
    }
}
