//! What a state says of a token that is guessed to end in it.

use lexgen_automata::StateId;

use crate::automaton::{Accept, Role, input_classes};
use crate::grammar::RuleId;
use crate::table::byte_set::ByteSet;
use crate::table::byte_view::ByteView;

/// The guess is the longest match, for `rule`, unless the next byte is one of `hazards`.
/// Where an outcome is optional, `None` means to walk the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::table) struct Outcome {
    pub(in crate::table) rule: RuleId,
    pub(super) hazards: ByteSet,
}

impl Outcome {
    /// The outcome in `state`, given that the next byte is not in `word`.
    pub(super) fn of(view: &ByteView, state: StateId, word: ByteSet) -> Option<Self> {
        let Self { rule, hazards } = match view.automaton.accept(state) {
            Accept::No => return None,
            Accept::Rule(rule) => Self { rule, hazards: ByteSet::EMPTY },
            Accept::Ahead(ahead) => Self::by_next_character(view, ahead, word)?,
        };
        Some(Self { rule, hazards: (hazards | view.onward(state)) - word })
    }

    /// Bets on the rule that most next characters settle on.
    fn by_next_character(view: &ByteView, ahead: StateId, word: ByteSet) -> Option<Self> {
        let automaton = view.automaton;
        let settles_on = |class| match automaton.role(automaton.dfa.next(ahead, class)?) {
            Role::Settled(rule) => Some(rule),
            _ => None,
        };
        let classes = input_classes(&automaton.dfa);
        let possible = classes.clone().filter(|&class| !view.first_bytes(class).is_subset(word));
        let rule = most_common(possible.filter_map(settles_on))?;
        let others = classes.filter(|&class| settles_on(class) != Some(rule));
        // With no hazard at all, the scanner would not wait for a next character.
        Some(Self {
            rule,
            hazards: others.fold(ByteSet::of(0), |all, class| all | view.first_bytes(class)),
        })
    }

    /// An outcome that is right for both.
    pub(super) fn merge(a: Option<Self>, b: Option<Self>) -> Option<Self> {
        let (a, b) = (a?, b?);
        (a.rule == b.rule).then_some(Self { rule: a.rule, hazards: a.hazards | b.hazards })
    }
}

pub(super) fn most_common<T: Copy + Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.chunk_by(PartialEq::eq).max_by_key(|same| same.len()).map(|same| same[0])
}
