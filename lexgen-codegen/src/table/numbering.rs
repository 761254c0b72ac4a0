//! What states and rules are called in the table.

use lexgen_automata::StateId;
use lexgen_automata::sort::sort_by_key;

use super::action;
use crate::automaton::{Automaton, Role};
use crate::grammar::{Grammar, RuleId};

pub(super) struct Numbering {
    /// The states after the dead one.
    pub(super) states: Vec<StateId>,
    /// The rule of each action.
    pub(super) rules: Vec<RuleId>,
    state_numbers: Vec<u32>,
    action_numbers: Vec<u32>,
}

impl Numbering {
    pub(super) fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let (states, rules) = (state_order(automaton), action_order(grammar));
        let mut state_numbers = vec![0; automaton.dfa.state_count()];
        for (index, state) in states.iter().enumerate() {
            state_numbers[state.index()] = index as u32 + 1;
        }
        let mut action_numbers = vec![0; rules.len()];
        for (action, rule) in rules.iter().enumerate() {
            action_numbers[rule.0] = action as u32;
        }
        Self { states, rules, state_numbers, action_numbers }
    }

    pub(super) fn state(&self, state: StateId) -> u32 {
        self.state_numbers[state.index()]
    }

    pub(super) fn action(&self, rule: RuleId) -> u32 {
        self.action_numbers[rule.0]
    }
}

/// The rule of each action, by its [`action::Kind`].
pub fn action_order(grammar: &Grammar) -> Vec<RuleId> {
    let mut rules = Vec::new();
    for id in grammar.rule_ids() {
        rules.push(id);
    }
    sort_by_key(&mut rules, |&id| action::kind(grammar.rule(id)));
    rules
}

fn state_order(automaton: &Automaton) -> Vec<StateId> {
    let (mut order, mut is_listed) = (Vec::new(), vec![false; automaton.dfa.state_count()]);
    let mut add = |state: StateId| {
        if !std::mem::replace(&mut is_listed[state.index()], true) {
            order.push(state);
        }
    };
    for state in automaton.text_states() {
        add(state);
    }
    let mut lookahead = Vec::new();
    for state in automaton.dfa.states() {
        if matches!(automaton.role(state), Role::Lookahead(_)) {
            lookahead.push(state);
            add(state);
        }
    }
    // Most decided states only stand for an `Accept::Rule`, and are never entered.
    for &state in &lookahead {
        for (_, next) in automaton.edges(state) {
            add(next);
        }
    }
    order
}
