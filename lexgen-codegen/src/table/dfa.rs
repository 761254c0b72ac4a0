//! Encodes the minimal automaton.

use lexgen_table::{Accept as Cell, Action, Effect};

use super::action::{self, Kind};
use super::backup;
use super::class_map::ClassMap;
use super::ints::{self, Ints};
use super::numbering::Numbering;
use crate::automaton::{Accept, Automaton, Role, input_classes};
use crate::grammar::{Grammar, Unit, VariantId};

pub type Dfa = lexgen_table::Dfa<Vec<u8>, Vec<Action>>;

pub(super) fn encode(grammar: &Grammar, automaton: &Automaton, numbering: &Numbering) -> Dfa {
    let class_map = ClassMap::new(automaton.dfa.alphabet(), grammar);
    let (mut actions, mut routine_actions) = (Vec::new(), 0);
    for &id in &numbering.rules {
        let rule = grammar.rule(id);
        routine_actions += u32::from(action::kind(rule) <= Kind::Routine);
        if action::kind(rule) != Kind::Plain {
            let mut action = action::encode(rule);
            // Finding such groups reads past the match, as a callback may.
            action.callback |= automaton.submatchers[id.0].captures.looks_ahead();
            actions.push(action);
        }
    }
    Dfa {
        utf8: grammar.unit == Unit::Char,
        states: numbering.states.len() as u32 + 1,
        classes: input_classes(&automaton.dfa).len() as u32,
        byte_classes: class_map.bytes,
        pages: class_map.pages,
        leaves: class_map.leaves,
        char_classes: class_map.chars,
        char_ranges: class_map.ranges,
        transitions: transitions(automaton, numbering),
        accepts: accepts(automaton, numbering),
        modes: grammar.mode_ids().count() as u32,
        contexts: automaton.neighbors.kinds().len() as u32,
        class_contexts: class_contexts(automaton),
        starts: starts(grammar, automaton, numbering, &[None]),
        plain_actions: (grammar.rules.len() - actions.len()) as u32,
        routine_actions,
        has_more: actions.iter().any(|action| action.effect == Effect::More),
        actions,
        has_lookahead: has_lookahead(automaton, numbering),
        unbounded_backup: backup::is_unbounded(automaton),
    }
}

fn transitions(automaton: &Automaton, numbering: &Numbering) -> Ints {
    let height = numbering.states.len() + 1;
    let mut cells = ints::zeroed(height * input_classes(&automaton.dfa).len(), height as u32 - 1);
    for (row, &state) in numbering.states.iter().enumerate() {
        for (class, next) in automaton.edges(state) {
            ints::set(&mut cells, class.index() * height + row + 1, numbering.state(next));
        }
    }
    cells
}

fn accepts(automaton: &Automaton, numbering: &Numbering) -> Ints {
    let mut cells = vec![Cell::No.encode()];
    for &state in &numbering.states {
        let accept = match automaton.role(state) {
            Role::Text(Accept::No) | Role::Lookahead(None) => Cell::No,
            Role::Text(Accept::Rule(rule)) | Role::Lookahead(Some(rule)) => {
                Cell::Action(numbering.action(rule))
            }
            Role::Text(Accept::Ahead(ahead)) => Cell::Ahead(numbering.state(ahead)),
            Role::Decided(rule) => Cell::Decided(numbering.action(rule)),
        };
        cells.push(accept.encode());
    }
    ints::pack(&cells)
}

fn has_lookahead(automaton: &Automaton, numbering: &Numbering) -> bool {
    // The states that read lookahead come last.
    numbering.states.last().is_some_and(|&state| !matches!(automaton.role(state), Role::Text(_)))
}

fn class_contexts(automaton: &Automaton) -> Ints {
    let mut cells = Vec::new();
    for class in input_classes(&automaton.dfa) {
        cells.push(automaton.neighbors.of(class) as u32);
    }
    ints::pack(&cells)
}

/// The start states after each of `previous`.
pub(super) fn starts(
    grammar: &Grammar,
    automaton: &Automaton,
    numbering: &Numbering,
    previous: &[Option<VariantId>],
) -> Ints {
    let mut cells = Vec::new();
    for &previous in previous {
        for mode in grammar.mode_ids() {
            for &state in automaton.starts_after(mode, previous) {
                cells.push(numbering.state(state));
            }
        }
    }
    ints::pack(&cells)
}
