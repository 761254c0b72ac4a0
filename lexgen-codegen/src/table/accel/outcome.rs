//! What a state says of a candidate token that ends in it.

use lexgen_automata::StateId;
use lexgen_table::accel::ByteSet;

use super::byte_view::ByteView;
use crate::automaton::{Accept, Role, input_classes};
use crate::grammar::RuleId;

/// The candidate is the longest match, for `rule`, unless the next byte is in its `follow` set.
/// Where an outcome is optional, `None` means to walk the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Outcome {
    pub(super) rule: RuleId,
    pub(super) follow: ByteSet,
}

impl Outcome {
    /// The outcome in `state`, given that the next byte is not in `word`.
    pub(super) fn of(view: &ByteView, state: StateId, word: ByteSet) -> Option<Self> {
        let Self { rule, follow } = match view.automaton.accept(state) {
            Accept::No => return None,
            Accept::Rule(rule) => Self { rule, follow: ByteSet::EMPTY },
            Accept::Ahead(ahead) => Self::by_next_character(view, ahead, word)?,
        };
        Some(Self { rule, follow: (follow | view.onward(state)) - word })
    }

    /// Bets on the rule that most next characters decide for.
    fn by_next_character(view: &ByteView, ahead: StateId, word: ByteSet) -> Option<Self> {
        let automaton = view.automaton;
        let decides_on = |class| match automaton.role(automaton.dfa.next(ahead, class)?) {
            Role::Decided(rule) => Some(rule),
            _ => None,
        };
        let mut rules = Vec::new();
        for class in input_classes(&automaton.dfa) {
            if !view.first_bytes(class).is_subset(word)
                && let Some(rule) = decides_on(class)
            {
                rules.push(rule);
            }
        }
        let rule = most_common(&rules)?;
        let mut follow = ByteSet::EMPTY;
        for class in input_classes(&automaton.dfa) {
            if decides_on(class) != Some(rule) {
                follow = follow | view.first_bytes(class);
            }
        }
        Some(Self { rule, follow })
    }

    /// An outcome that is right for all of `outcomes`.
    pub(super) fn merge(outcomes: &[Option<Self>]) -> Option<Self> {
        let mut merged = (*outcomes.first()?)?;
        for &outcome in outcomes {
            let Self { follow, .. } = outcome.filter(|outcome| outcome.rule == merged.rule)?;
            merged.follow = merged.follow | follow;
        }
        Some(merged)
    }
}

/// Of those that are equally common, the greatest.
pub(super) fn most_common<T: Copy + Ord>(values: &[T]) -> Option<T> {
    // The values are many, but few of them differ.
    let mut counts: Vec<(usize, T)> = Vec::new();
    let mut best = None;
    for &value in values {
        let index = counts.iter().position(|count| count.1 == value).unwrap_or(counts.len());
        if index == counts.len() {
            counts.push((0, value));
        }
        counts[index].0 += 1;
        if best.is_none_or(|best| counts[index] > best) {
            best = Some(counts[index]);
        }
    }
    Some(best?.1)
}
