//! How far the scanner can read past the token that it ends up with.

use lexgen_automata::StateId;

use super::graph::{Graph, Longest, cycle_before};
use super::outcome::{Pump, TooInvolved};
use crate::automaton::Automaton;
use crate::check::attempt::Attempt;
use crate::check::budget::Budget;
use crate::check::example::{Example, Letters, text_of};
use crate::check::search::Symbol;
use crate::grammar::{Grammar, RuleId};
use crate::pipeline::Stages;

/// A rule that can keep the scanner reading past a match, and then fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Backup {
    pub rule: RuleId,
    /// The rule of the token that the scanner returns to in the example.
    pub falls_back_to: RuleId,
    pub distance: Distance,
}

/// The most input past a match that can still be part of a longer one.
///
/// The one character that ends any scan does not count. The text of an example is the token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Distance {
    /// In characters, or in bytes for a lexer of bytes.
    Bounded(usize, Example),
    Unbounded(Pump),
}

/// The rules that can make the scanner back up, in order.
pub fn backups(grammar: &Grammar, stages: &Stages) -> Result<Vec<Backup>, TooInvolved> {
    let overshoots = Overshoots::new(grammar, &stages.automaton)?;
    let mut backups = vec![None; grammar.rules.len()];
    // A rule is to blame for the worst overshoot from which it can still win.
    let mut seen = vec![false; stages.automaton.dfa.state_count()];
    for node in overshoots.worst_first() {
        if overshoots.scanner(node).is_none_or(|state| seen[state.index()]) {
            continue;
        }
        let node = cycle_before(&overshoots.longest, node).unwrap_or(node);
        let Some(state) = overshoots.scanner(node) else { continue };
        let mut rules = winners_beyond(&stages.automaton, state, &mut seen);
        rules.retain(|rule| backups[rule.0].is_none());
        if !rules.is_empty()
            && let Some((falls_back_to, distance)) = overshoots.show(node)
        {
            for rule in rules {
                backups[rule.0] = Some(Backup { rule, falls_back_to, distance: distance.clone() });
            }
        }
    }
    Ok(backups.into_iter().flatten().collect())
}

/// The rules that win in the states that more input leads to, other than those already `seen`.
fn winners_beyond(automaton: &Automaton, from: StateId, seen: &mut [bool]) -> Vec<RuleId> {
    let mut stack: Vec<_> = automaton.edges(from).map(|(_, next)| next).collect();
    let mut rules = Vec::new();
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            rules.extend(automaton.dfa.label(state).map(|label| RuleId(label.index())));
            stack.extend(automaton.dfa.edges(state).map(|(_, next)| next));
        }
    }
    rules
}

/// Every way to read a token and go on past it.
struct Overshoots<'a> {
    automaton: &'a Automaton,
    graph: Graph<Attempt>,
    /// Over the nodes where the scanner still reads, though the token may have ended.
    longest: Vec<Option<Longest>>,
}

impl<'a> Overshoots<'a> {
    fn new(grammar: &Grammar, automaton: &'a Automaton) -> Result<Self, TooInvolved> {
        let letters = Letters::new(automaton);
        let mut budget = Budget::new(&automaton.dfa, 1);
        let successors = |attempt: &Attempt| {
            budget.spend(attempt.pending());
            if budget.is_spent() {
                return Err(TooInvolved);
            }
            let step = |(class, symbol)| Some((symbol, attempt.step(automaton, class)?));
            let cut = attempt.cut(automaton).map(|cut| (Symbol::Marker, cut));
            Ok(letters.iter().filter_map(step).chain(cut).collect())
        };
        let graph = Graph::explore(
            &letters.starts(grammar, automaton),
            |start| Attempt::Text(automaton.dfa.entries()[start.entry]),
            successors,
        )?;
        let mut within = graph.reaching(|node| graph.nodes()[node].winner(automaton).is_some());
        let mut overshoots = Self { automaton, graph, longest: Vec::new() };
        for (node, within) in within.iter_mut().enumerate() {
            *within &= overshoots.scanner(node).is_some();
        }
        overshoots.longest = overshoots.graph.longest_paths(&within);
        Ok(overshoots)
    }

    /// The state of a scanner that is still reading, at a node past the marker.
    fn scanner(&self, node: usize) -> Option<StateId> {
        match &self.graph.nodes()[node] {
            Attempt::Text(_) => None,
            Attempt::Past(_, rivals) => rivals.text,
        }
    }

    /// The nodes at least one character past the marker, the farthest first.
    fn worst_first(&self) -> Vec<usize> {
        let distance = |node: usize| match self.longest[node] {
            None => 0,
            Some(Longest::Finite(nodes, _)) => nodes - 1,
            Some(Longest::Unbounded(_)) => usize::MAX,
        };
        let mut nodes: Vec<_> = (0..self.longest.len()).filter(|&n| distance(n) > 0).collect();
        nodes.sort_by_key(|&node| std::cmp::Reverse(distance(node)));
        nodes
    }

    /// An input for the longest path to `node`, or for its cycle, and the rule of the token.
    fn show(&self, node: usize) -> Option<(RuleId, Distance)> {
        let winner = |node: usize| self.graph.nodes()[node].winner(self.automaton);
        let (suffix, end) = self.graph.path(node, |node| winner(node).is_some())?;
        let distance = if let Some(Longest::Unbounded(_)) = self.longest[node] {
            let (repeat, suffix) = (text_of(&self.graph.cycle(node)?), text_of(&suffix));
            Distance::Unbounded(Pump { example: self.graph.example(node), repeat, suffix })
        } else {
            let (mut first, mut symbols) = (node, Vec::new());
            while let Some(Longest::Finite(_, Some((before, symbol)))) = self.longest[first] {
                symbols.push(symbol);
                first = before;
            }
            symbols.reverse();
            let after = text_of(&symbols) + &text_of(&suffix);
            Distance::Bounded(symbols.len(), Example { after, ..self.graph.example(first) })
        };
        Some((winner(end)?, distance))
    }
}
