//! Tells people which shortcut each rule takes. The scanner does not read this.

use std::fmt;

use lexgen_automata::StateId;

use super::byte_view::ByteView;
use super::runs::Run;
use super::shapes::Plan;
use crate::automaton::{Accept, Role};
use crate::grammar::RuleId;

/// The fastest way in which a rule's matches are taken. Some of them may need a slower one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    /// Passed over by a bit mask.
    Blank,
    /// One byte, known by lookup.
    Byte,
    /// Measured by a bit mask, and known by its first byte.
    Word,
    /// Measured by a bit mask, and known by a perfect hash.
    Keyword,
    /// Walked, crossing a loop with vectors.
    Run,
    /// Walked.
    Walk,
}

impl fmt::Display for Shortcut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Blank => "blank",
            Self::Byte => "byte",
            Self::Word => "word",
            Self::Keyword => "keyword",
            Self::Run => "run",
            Self::Walk => "walk",
        })
    }
}

pub(super) fn of_rules(view: &ByteView, plans: &[Option<Plan>], runs: &[Run]) -> Vec<Shortcut> {
    let mut shortcuts = vec![Shortcut::Walk; view.grammar.rules.len()];
    let mut note = |rule: RuleId, shortcut| shortcuts[rule.0] = shortcut;
    let plans = || plans.iter().flatten();
    // Later notes replace earlier ones.
    for keyword in
        plans().flat_map(|plan| &plan.words.keywords).filter_map(|keyword| keyword.outcome)
    {
        note(keyword.rule, Shortcut::Keyword);
    }
    for plan in plans() {
        for (byte, outcome) in (0..=255).zip(&plan.words.first) {
            if let (Some(outcome), false) =
                (outcome, plan.sets.iter().any(|set| set.contains(byte)))
            {
                note(outcome.rule, Shortcut::Byte);
            }
        }
    }
    let run_states: Vec<_> = runs.iter().map(|run| run.state).collect();
    for rule in
        view.reach(&run_states, &|_| true).into_iter().flat_map(|state| winners(view, state))
    {
        note(rule, Shortcut::Run);
    }
    for plan in plans() {
        for byte in plan.sets.iter().flat_map(|set| set.iter()) {
            if let Some(outcome) = plan.words.first[usize::from(byte)] {
                note(outcome.rule, Shortcut::Word);
            }
        }
        for rule in plan.blanks.states.iter().flat_map(|&state| winners(view, state)) {
            note(rule, Shortcut::Blank);
        }
    }
    shortcuts
}

/// The rules that can win in `state`, as far as one character of lookahead shows.
fn winners(view: &ByteView, state: StateId) -> Vec<RuleId> {
    let automaton = view.automaton;
    let rule_of = |(_, next)| match automaton.role(next) {
        Role::Decided(rule) => Some(rule),
        _ => None,
    };
    match automaton.accept(state) {
        Accept::No => Vec::new(),
        Accept::Rule(rule) => vec![rule],
        Accept::Ahead(ahead) => automaton.edges(ahead).filter_map(rule_of).collect(),
    }
}
