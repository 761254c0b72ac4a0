//! One stage of a grammar's automaton as plain data. Tables, JSON and diagrams all draw this.
//!
//! The compiler's automata read `text · marker · rest`. A view hides that: a state *accepts* if
//! the rest cannot matter, and otherwise points to the *lookahead* states that decide. It has no
//! dead state, and its classes are the coarsest that its own transitions tell apart.

mod graph;
mod label;

use std::collections::{BTreeMap, HashMap};

use lexgen_automata::thompson::Neighbor;
use lexgen_automata::{CharSet, ClassId, StateId};
use lexgen_codegen::automaton::Verdict;
use lexgen_codegen::grammar::{Grammar, ModeId, RuleId, Unit};

use crate::loaded::Loaded;
use graph::Graph;
pub use label::label;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Stage {
    /// Thompson's construction.
    Nfa,
    /// The subset construction.
    Dfa,
    /// The minimal DFA.
    #[default]
    Min,
}

/// The part of an automaton to look at. The default is all of the minimal DFA.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selection<'a> {
    pub stage: Stage,
    /// Only what leads to these rules: see [`Loaded::rules_named`].
    pub rules: Option<&'a [RuleId]>,
    pub mode: Option<ModeId>,
}

#[derive(Clone, Debug)]
pub struct View {
    pub stage: Stage,
    pub unit: Unit,
    /// Disjoint. A character in none of them has no transition.
    pub classes: Vec<Class>,
    /// A state's number is its index. Text states come before lookahead states.
    pub states: Vec<State>,
}

#[derive(Clone, Debug)]
pub struct Class {
    /// In a byte lexer, a byte is the character of the same number.
    pub members: CharSet,
    pub label: String,
}

#[derive(Clone, Debug)]
pub struct State {
    /// Its id in the stage's automaton; meaningless in the minimal DFA of some rules only.
    pub source: StateId,
    /// When scanning begins here. Empty for most states.
    pub starts: Vec<Start>,
    /// It reads past a token, consuming nothing. `accepts` then holds if the input ends here,
    /// or, in a state without edges that `is_final`, whatever follows.
    pub is_lookahead: bool,
    /// A lookahead state whose verdict no further input can change.
    pub is_final: bool,
    /// The winner first. Only the subset DFA lists the rules that lose.
    pub accepts: Vec<Accept>,
    /// If acceptance depends on what follows, the lookahead states that decide. A DFA has one.
    pub lookahead: Vec<usize>,
    /// One for each target, in the order of their first classes.
    pub edges: Vec<Edge>,
    pub epsilons: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    /// The mode's name, if the grammar declares modes.
    pub mode: Option<String>,
    /// The kinds of preceding character, in words; empty if they make no difference.
    pub after: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Accept {
    pub rule: RuleId,
    /// The variant, `skip` or `more`.
    pub name: String,
    /// Only in the NFA: the rule's `except` or `not_followed_by` matched, which cancels it.
    pub veto: bool,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub to: usize,
    /// Indices into [`View::classes`].
    pub classes: Vec<usize>,
    /// All those classes as a person would write them. Not escaped for any format, but free of
    /// control characters.
    pub label: String,
}

impl Selection<'_> {
    /// How many states its view has, without the work of naming their classes.
    pub fn count_states(self, loaded: &Loaded) -> usize {
        Graph::new(loaded, self).shown().len()
    }
}

impl Start {
    /// Such as `Text after start of input or \n`; empty if there is nothing to say.
    pub fn label(&self) -> String {
        let after = (!self.after.is_empty()).then(|| format!("after {}", self.after.join(" or ")));
        self.mode.iter().cloned().chain(after).collect::<Vec<_>>().join(" ")
    }
}

impl Accept {
    pub fn label(&self) -> String {
        if self.veto { format!("not {}", self.name) } else { self.name.clone() }
    }
}

impl View {
    pub fn new(loaded: &Loaded, selection: Selection) -> Self {
        let graph = Graph::new(loaded, selection);
        let shown = graph.shown();
        let numbers: HashMap<_, _> = shown.iter().enumerate().map(|(n, &id)| (id, n)).collect();
        let unit = loaded.grammar.unit;
        let (classes, column_of) = merge_classes(&graph, &shown, unit);
        let mut view = Self { stage: selection.stage, unit, classes, states: Vec::new() };
        let mut labels = HashMap::new();
        for &source in &shown {
            let node = graph.node(source);
            let numbered = |ids: &[StateId]| ids.iter().map(|id| numbers[id]).collect();
            let moves = node.edges.iter().map(|(class, to)| (column_of[class], numbers[to]));
            let state = State {
                source,
                starts: Vec::new(),
                is_lookahead: node.past_marker,
                is_final: node.settled,
                accepts: node.verdicts.iter().map(|&v| accept(&loaded.grammar, v)).collect(),
                lookahead: numbered(&node.ahead),
                edges: view.merge_edges(moves, &mut labels),
                epsilons: numbered(&node.epsilons),
            };
            view.states.push(state);
        }
        for (id, start) in starts(loaded, &graph) {
            view.states[numbers[&id]].starts.push(start);
        }
        view
    }

    /// The number of the state that shows `source`, for each state of the stage's automaton.
    pub fn numbers(&self) -> HashMap<StateId, usize> {
        self.states.iter().enumerate().map(|(number, state)| (state.source, number)).collect()
    }

    /// The characters of some classes together.
    pub fn members(&self, classes: &[usize]) -> CharSet {
        CharSet::from_ranges(classes.iter().flat_map(|&class| self.classes[class].members.ranges()))
    }

    fn merge_edges(
        &self,
        moves: impl Iterator<Item = (usize, usize)>,
        labels: &mut HashMap<Vec<usize>, String>,
    ) -> Vec<Edge> {
        let mut by_target = BTreeMap::<usize, Vec<usize>>::new();
        moves.for_each(|(class, to)| by_target.entry(to).or_default().push(class));
        let mut edges = Vec::new();
        for (to, mut classes) in by_target {
            classes.sort_unstable();
            classes.dedup();
            let known = labels.entry(classes.clone());
            let label = known.or_insert_with(|| label(&self.members(&classes), self.unit)).clone();
            edges.push(Edge { to, classes, label });
        }
        edges.sort_by_key(|edge| edge.classes[0]);
        edges
    }
}

/// Joins the classes that every shown state treats alike, and drops those that none reads.
fn merge_classes(
    graph: &Graph,
    shown: &[StateId],
    unit: Unit,
) -> (Vec<Class>, HashMap<ClassId, usize>) {
    let mut columns = BTreeMap::<ClassId, Vec<(StateId, StateId)>>::new();
    for &from in shown {
        for &(class, to) in &graph.node(from).edges {
            columns.entry(class).or_default().push((from, to));
        }
    }
    let (mut known, mut column_of, mut ranges) = (HashMap::new(), HashMap::new(), Vec::new());
    for (class, column) in columns {
        let index = *known.entry(column).or_insert_with(|| {
            ranges.push(Vec::new());
            ranges.len() - 1
        });
        ranges[index].extend(graph.alphabet.members(class).ranges());
        column_of.insert(class, index);
    }
    let class = |members| Class { label: label(&members, unit), members };
    (ranges.into_iter().map(CharSet::from_ranges).map(class).collect(), column_of)
}

fn accept(grammar: &Grammar, verdict: Verdict) -> Accept {
    let (Verdict::Match(rule) | Verdict::Veto(rule)) = verdict;
    let name = grammar.rule_name(rule).to_owned();
    Accept { rule, name, veto: matches!(verdict, Verdict::Veto(_)) }
}

fn starts(loaded: &Loaded, graph: &Graph) -> Vec<(StateId, Start)> {
    let kinds = loaded.stages.automaton.neighbors.kinds();
    let mut contexts = BTreeMap::<(ModeId, StateId), Vec<&'static str>>::new();
    for entry in &graph.entries {
        let words = neighbor_in_words(kinds[entry.kind]);
        contexts.entry((entry.mode, entry.state)).or_default().push(words);
    }
    let start = |((mode, state), after): ((ModeId, StateId), Vec<_>)| {
        let mode = loaded.grammar.modes.get(usize::from(mode.0)).map(|mode| mode.name.clone());
        (state, Start { mode, after: if after.len() == kinds.len() { Vec::new() } else { after } })
    };
    contexts.into_iter().map(start).collect()
}

fn neighbor_in_words(kind: Neighbor) -> &'static str {
    match kind {
        Neighbor::Edge => "start of input",
        Neighbor::LineFeed => r"\n",
        Neighbor::CarriageReturn => r"\r",
        Neighbor::AsciiWord => "ASCII word character",
        Neighbor::UnicodeWord => "non-ASCII word character",
        Neighbor::Other => "other character",
    }
}
