//! Brings the three stages to one form, and takes out the marker and all that is dead.

use lexgen_automata::{Alphabet, ClassId, Dfa, Label, StateId};
use lexgen_codegen::__private::automaton::{RuleNfa, Verdict};
use lexgen_codegen::__private::grammar::{ModeId, RuleId};
use lexgen_codegen::__private::pipeline::Stages;

use super::{Selection, Stage};
use crate::loaded::Loaded;

pub(super) struct Graph {
    pub alphabet: Alphabet,
    pub entries: Vec<Entry>,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub mode: ModeId,
    /// The class of the previous token.
    pub previous: usize,
    /// An index into the kinds of preceding character.
    pub kind: usize,
    pub state: StateId,
}

#[derive(Default)]
pub(super) struct Node {
    pub edges: Vec<(ClassId, StateId)>,
    pub epsilons: Vec<StateId>,
    /// Where the marker leads.
    pub ahead: Vec<StateId>,
    pub verdicts: Vec<Verdict>,
    pub past_marker: bool,
    /// Its verdicts hold whatever follows.
    pub is_decided: bool,
}

impl Node {
    fn targets(&self) -> impl Iterator<Item = StateId> + '_ {
        let unread = self.epsilons.iter().chain(&self.ahead).copied();
        self.edges.iter().map(|&(_, to)| to).chain(unread)
    }
}

impl Graph {
    pub fn new(loaded: &Loaded, selection: Selection) -> Self {
        let Stages { nfa, dfa, automaton } = &loaded.stages;
        let wanted = |rule: &RuleId| selection.rules.is_none_or(|rules| rules.contains(rule));
        let (mut nodes, entries) = match selection.stage {
            Stage::Nfa => (nfa_nodes(nfa, wanted), nfa.entries.clone()),
            Stage::Dfa => dfa_nodes(&dfa.dfa, |state| {
                let rules = dfa.rules_at(state);
                if rules.first().is_some_and(wanted) { rules.to_vec() } else { Vec::new() }
            }),
            Stage::Min if selection.rules.is_some() => min_nodes(&only(&automaton.dfa, wanted)),
            Stage::Min => min_nodes(&automaton.dfa),
        };
        let alphabet = automaton.dfa.alphabet().clone();
        split_off_marker(&mut nodes, ClassId::new(alphabet.len() - 1));
        let kinds = automaton.neighbors.kinds().len();
        let contexts = loaded.grammar.mode_ids().flat_map(|mode| {
            (0..automaton.previous.count() * kinds).map(move |at| (mode, at / kinds, at % kinds))
        });
        let entries = contexts
            .zip(entries)
            .filter(|((mode, ..), _)| selection.mode.is_none_or(|only| only == *mode))
            .flat_map(|((mode, previous, kind), states)| {
                states.into_iter().map(move |state| Entry { mode, previous, kind, state })
            });
        let mut graph = Self { alphabet, entries: entries.collect(), nodes };
        graph.drop_dead();
        graph.resolve_markers();
        graph
    }

    pub fn node(&self, id: StateId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The states that the entries reach, those before the marker first.
    pub fn shown(&self) -> Vec<StateId> {
        let seeds = self.entries.iter().map(|entry| entry.state);
        let reached = reach(self.nodes.len(), seeds, |id| self.node(id).targets());
        let mut shown: Vec<_> = self.ids().filter(|id| reached[id.index()]).collect();
        shown.sort_by_key(|&id| self.node(id).past_marker);
        shown
    }

    fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.nodes.len()).map(StateId::new)
    }

    fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.nodes.len()];
        for from in self.ids() {
            for to in self.node(from).targets() {
                if predecessors[to.index()].last() != Some(&from) {
                    predecessors[to.index()].push(from);
                }
            }
        }
        predecessors
    }

    /// Cuts off the states that lead to no verdict. One start stays even if nothing matches.
    fn drop_dead(&mut self) {
        let predecessors = self.predecessors();
        let accepting = self.ids().filter(|&id| !self.node(id).verdicts.is_empty());
        let live =
            reach(self.nodes.len(), accepting, |id| predecessors[id.index()].iter().copied());
        for node in &mut self.nodes {
            node.edges.retain(|(_, to)| live[to.index()]);
            node.epsilons.retain(|to| live[to.index()]);
            node.ahead.retain(|to| live[to.index()]);
        }
        if self.entries.iter().any(|entry| live[entry.state.index()]) {
            self.entries.retain(|entry| live[entry.state.index()]);
        } else if let Some(&first) = self.entries.first() {
            self.entries.retain(|entry| entry.state == first.state);
        }
    }

    /// Turns a marker edge into plain acceptance wherever the rest cannot change the verdict.
    fn resolve_markers(&mut self) {
        let seeds = self.nodes.iter().flat_map(|node| node.ahead.iter().copied());
        let past_marker = reach(self.nodes.len(), seeds, |id| self.node(id).targets());
        let predecessors = self.predecessors();
        let changing = self.ids().filter(|&id| past_marker[id.index()] && !self.keeps_verdict(id));
        let open = reach(self.nodes.len(), changing, |id| predecessors[id.index()].iter().copied());
        for (index, node) in self.nodes.iter_mut().enumerate() {
            node.past_marker = past_marker[index];
            node.is_decided = past_marker[index] && !open[index];
            if node.is_decided {
                node.edges.clear();
            }
        }
        for index in 0..self.nodes.len() {
            if let [ahead] = self.nodes[index].ahead[..]
                && self.node(ahead).is_decided
            {
                self.nodes[index].verdicts = self.node(ahead).verdicts.clone();
                self.nodes[index].ahead.clear();
            }
        }
    }

    /// Whether the state has a verdict, and every character leads to a state with the same.
    fn keeps_verdict(&self, id: StateId) -> bool {
        let node = self.node(id);
        !node.verdicts.is_empty()
            && node.edges.len() == self.alphabet.len() - 1
            && node.targets().all(|to| self.node(to).verdicts == node.verdicts)
    }
}

fn reach<I: Iterator<Item = StateId>>(
    count: usize,
    seeds: impl Iterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let (mut reached, mut todo) = (vec![false; count], seeds.collect::<Vec<_>>());
    while let Some(id) = todo.pop() {
        if !std::mem::replace(&mut reached[id.index()], true) {
            todo.extend(next(id));
        }
    }
    reached
}

fn split_off_marker(nodes: &mut [Node], marker: ClassId) {
    for node in nodes {
        node.ahead = node.edges.iter().filter(|edge| edge.0 == marker).map(|edge| edge.1).collect();
        node.edges.retain(|edge| edge.0 != marker);
    }
}

fn nfa_nodes(rules: &RuleNfa, wanted: impl Fn(&RuleId) -> bool) -> Vec<Node> {
    let node = |state| Node {
        edges: rules.nfa.edges(state).to_vec(),
        epsilons: rules.nfa.epsilons(state).to_vec(),
        verdicts: rules
            .verdict(state)
            .filter(|_| wanted(&rules.owner(state)))
            .into_iter()
            .collect(),
        ..Node::default()
    };
    rules.nfa.states().map(node).collect()
}

type NodesAndEntries = (Vec<Node>, Vec<Vec<StateId>>);

fn dfa_nodes(dfa: &Dfa, rules_at: impl Fn(StateId) -> Vec<RuleId>) -> NodesAndEntries {
    let node = |state| Node {
        edges: dfa.edges(state).collect(),
        verdicts: rules_at(state).into_iter().map(Verdict::Match).collect(),
        ..Node::default()
    };
    (dfa.states().map(node).collect(), dfa.entries().iter().map(|&entry| vec![entry]).collect())
}

fn min_nodes(dfa: &Dfa) -> NodesAndEntries {
    dfa_nodes(dfa, |state| dfa.label(state).map(rule_of).into_iter().collect())
}

/// The minimal DFA of what the wanted rules win.
fn only(whole: &Dfa, wanted: impl Fn(&RuleId) -> bool) -> Dfa {
    let mut dfa = whole.clone();
    for state in dfa.states() {
        dfa.set_label(state, whole.label(state).filter(|&label| wanted(&rule_of(label))));
    }
    dfa.minimize()
}

fn rule_of(label: Label) -> RuleId {
    RuleId(label.index())
}
