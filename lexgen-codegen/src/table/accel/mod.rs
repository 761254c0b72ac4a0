//! Proves from the minimal DFA how its tokens can be found sooner than by walking the table.

mod byte_view;
pub mod direct;
#[cfg(feature = "command")]
mod obstacle;
mod outcome;
mod plan;
#[cfg(feature = "command")]
mod shortcut;
mod weight;

use lexgen_table::accel::VERSION;

use super::numbering::Numbering;
use crate::automaton::Automaton;
use crate::grammar::{Grammar, Optimize};
use byte_view::ByteView;
use direct::Graph;
#[cfg(feature = "command")]
pub use obstacle::Obstacle;
use plan::Plan;
#[cfg(feature = "command")]
pub use shortcut::Shortcut;

#[derive(Debug, Default)]
pub struct Accelerators {
    /// Encoded, as `lexgen_table::accel` defines.
    pub bytes: Vec<u8>,
    /// What becomes direct code.
    pub graph: Graph,
    #[cfg(feature = "command")]
    pub(super) shortcuts: Vec<Shortcut>,
    #[cfg(feature = "command")]
    pub(crate) obstacles: Vec<(crate::grammar::RuleId, Obstacle)>,
}

impl Accelerators {
    pub(super) fn new(grammar: &Grammar, automaton: &Automaton, numbering: &Numbering) -> Self {
        if grammar.optimize == Optimize::Size {
            return Self::default();
        }
        let view = ByteView::new(grammar, automaton);
        let plan = Plan::new(&view);
        let mut bytes = vec![VERSION];
        if let Some(plan) = &plan {
            plan.encode(&view, numbering, &mut bytes);
        }
        let graph = Graph::new(&view, numbering, plan.as_ref());
        Self {
            #[cfg(feature = "command")]
            shortcuts: shortcut::of_rules(&view, plan.as_ref()),
            #[cfg(feature = "command")]
            obstacles: obstacle::of_rules(&view, numbering, plan.as_ref(), &graph),
            bytes,
            graph,
        }
    }
}
