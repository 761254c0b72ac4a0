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
            Role::Decided(rule) => Some(rule),
            _ => None,
        };
        let mut rules = Vec::new();
        for class in input_classes(&automaton.dfa) {
            if !view.first_bytes(class).is_subset(word)
                && let Some(rule) = settles_on(class)
            {
                rules.push(rule);
            }
        }
        let rule = most_common(&rules)?;
        // With no hazard at all, the scanner would not wait for a next character.
        let mut hazards = ByteSet::of(0);
        for class in input_classes(&automaton.dfa) {
            if settles_on(class) != Some(rule) {
                hazards = hazards | view.first_bytes(class);
            }
        }
        Some(Self { rule, hazards })
    }

    /// An outcome that is right for all of `outcomes`.
    pub(super) fn merge(outcomes: &[Option<Self>]) -> Option<Self> {
        let mut merged = (*outcomes.first()?)?;
        for &outcome in outcomes {
            let Self { hazards, .. } = outcome.filter(|outcome| outcome.rule == merged.rule)?;
            merged.hazards = merged.hazards | hazards;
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
