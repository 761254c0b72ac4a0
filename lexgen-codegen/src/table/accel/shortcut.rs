//! Tells people which shortcut each rule takes. The scanner does not read this.

use std::fmt;

use lexgen_automata::StateId;

use super::byte_view::ByteView;
use super::plan::Plan;
use super::weight::{DIGITS, weight};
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
    /// Measured by the parity of its quotes.
    Quoted,
    /// Measured by the masks of its sign, digits and point.
    Decimal,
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
            Self::Quoted => "quoted",
            Self::Decimal => "decimal",
            Self::Run => "run",
            Self::Walk => "walk",
        })
    }
}

pub(super) fn of_rules(view: &ByteView, plan: Option<&Plan>) -> Vec<Shortcut> {
    let mut shortcuts = vec![Shortcut::Walk; view.grammar.rules.len()];
    // Later notes replace earlier ones.
    let mut note = |rule: RuleId, shortcut| shortcuts[rule.0] = shortcut;
    let has_run = |&state: &StateId| weight(view.run(state)) >= DIGITS;
    let loops: Vec<_> = view.automaton.text_states().filter(has_run).collect();
    for rule in view.reach(&loops, &|_| true).into_iter().flat_map(|state| winners(view, state)) {
        note(rule, Shortcut::Run);
    }
    let Some(plan) = plan else { return shortcuts };
    let is_named = |byte: u8| plan.has_passes() && plan.named.contains(byte);
    let is_hashed = |first| is_named(first) || plan.has_passes() && plan.words.are_rare;
    for keyword in plan.words.keywords.iter().filter(|keyword| is_hashed(keyword.text[0])) {
        let shortcut = if keyword.text.len() == 1 { Shortcut::Byte } else { Shortcut::Keyword };
        keyword.outcome.inspect(|outcome| note(outcome.rule, shortcut));
    }
    for (_, initial) in (0..=255).zip(&plan.words.initials).filter(|&(byte, _)| is_named(byte)) {
        let shortcut = if initial.set.is_empty() { Shortcut::Byte } else { Shortcut::Word };
        initial.outcome.inspect(|outcome| note(outcome.rule, shortcut));
    }
    if plan.has_passes() {
        let quoted = plan.quote.as_ref().map(|quote| quote.outcome);
        quoted.inspect(|outcome| note(outcome.rule, Shortcut::Quoted));
        plan.decimals.as_ref().inspect(|decimals| note(decimals.outcome.rule, Shortcut::Decimal));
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
