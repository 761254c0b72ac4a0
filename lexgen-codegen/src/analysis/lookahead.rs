//! Lookahead that can read without bound. Each token may then read the rest of the input again.

use std::convert::Infallible;

use lexgen_automata::StateId;

use super::graph::{Graph, cycle_before};
use super::outcome::Pump;
use crate::automaton::{Role, input_classes, marker};
use crate::check::example::{Letters, text_of};
use crate::check::search::Symbol;
use crate::grammar::{Grammar, Rule, RuleId};
use crate::pipeline::Stages;

/// A rule whose `followed_by` or `not_followed_by` can stay undecided for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnboundedLookahead {
    pub rule: RuleId,
    /// The text of its example fits the rule's pattern.
    pub pump: Pump,
}

/// The rules that put a grammar outside the promise of linear time, in order.
pub fn unbounded_lookaheads(grammar: &Grammar, stages: &Stages) -> Vec<UnboundedLookahead> {
    let suspects: Vec<_> = grammar.rule_ids().filter(|&id| has_loop(grammar.rule(id))).collect();
    if suspects.is_empty() {
        return Vec::new();
    }
    let dfa = &stages.dfa.dfa;
    let letters = Letters::new(&stages.automaton);
    let successors = |&state: &StateId| {
        let symbols = letters.iter().chain([(marker(dfa), Symbol::Marker)]);
        let edges = symbols.filter_map(|(class, symbol)| Some((symbol, dfa.next(state, class)?)));
        Ok::<_, Infallible>(edges.collect())
    };
    let starts = letters.starts(grammar, &stages.automaton);
    let Ok(graph) = Graph::explore(&starts, |s| dfa.entries()[s.entry], successors);
    let found = |rule| Some(UnboundedLookahead { rule, pump: pump(stages, &graph, rule)? });
    suspects.into_iter().filter_map(found).collect()
}

fn has_loop(rule: &Rule) -> bool {
    let mut aheads = rule.followed_by.iter().chain(&rule.not_followed_by);
    aheads.any(|ahead| ahead.properties().maximum_len().is_none())
}

/// A cycle on which the scanner reads ahead, and `rule` may yet match or fail.
fn pump(stages: &Stages, graph: &Graph<StateId>, rule: RuleId) -> Option<Pump> {
    let (dfa, automaton, states) = (&stages.dfa.dfa, &stages.automaton, graph.nodes());
    let matches = |node: usize| stages.dfa.rules_at(states[node]).contains(&rule);
    let can_die = |node: usize| input_classes(dfa).any(|c| dfa.next(states[node], c).is_none());
    let can_match = graph.reaching(matches);
    let can_fail = graph.reaching(|node| !matches(node) || can_die(node));
    let reads_ahead = |node: usize| {
        let merged = automaton.merged_into[states[node].index()];
        merged.is_some_and(|state| matches!(automaton.role(state), Role::Lookahead(_)))
    };
    let undecided: Vec<_> =
        (0..states.len()).map(|n| can_match[n] && can_fail[n] && reads_ahead(n)).collect();
    let longest = graph.longest_paths(&undecided);
    let node = (0..states.len()).find_map(|node| cycle_before(&longest, node))?;
    let (repeat, suffix) = (text_of(&graph.cycle(node)?), text_of(&graph.path(node, matches)?.0));
    Some(Pump { example: graph.example(node), repeat, suffix })
}
