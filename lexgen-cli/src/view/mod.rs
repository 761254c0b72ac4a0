//! One stage of a grammar's automaton as plain data. Tables, JSON and diagrams all draw this.
//!
//! The compiler's automata read `text · marker · rest`. A view hides that: a state *accepts* if
//! the rest cannot matter, and otherwise points to the *lookahead* states that decide. It has no
//! dead state, and its classes are the coarsest that its own transitions tell apart.

mod graph;
mod machine;
mod words;

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use lexgen_automata::thompson::Neighbor;
use lexgen_automata::{CharSet, ClassId, StateId};
use lexgen_codegen::__private::automaton::Verdict;
use lexgen_codegen::__private::grammar::{Grammar, ModeId, RuleId, Unit, VariantId};

use crate::loaded::Loaded;
use graph::Graph;
pub use words::{Ways, moves};

/// Leaves room for a state and a target on a line of 100 columns.
const LONGEST_LABEL: usize = 56;

/// In the order of the construction, so a stage can index the three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stage {
    /// The derive's compact NFA, or an automaton as it is written.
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
    /// Disjoint. A character in none of them has no transition. In a byte lexer, a byte is the
    /// character of the same number.
    pub classes: Vec<CharSet>,
    /// A state's number is its index. Text states come before lookahead states.
    pub states: Vec<State>,
    /// For an automaton that is no lexer, the name of each state.
    pub names: Option<Vec<String>>,
    /// Naming a Unicode class takes a search, and many edges read the same classes.
    labels: RefCell<HashMap<Vec<usize>, String>>,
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Start {
    /// The mode's name, if the grammar declares modes.
    pub mode: Option<String>,
    /// The kinds of preceding character, in words; empty if they make no difference.
    pub after: Vec<&'static str>,
    pub previous: Previous,
}

/// The previous tokens after which scanning starts in a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Previous {
    /// Whether it starts there after anything but `variants`.
    pub is_negated: bool,
    pub variants: Vec<String>,
}

impl Default for Previous {
    /// After any token, or none.
    fn default() -> Self {
        Self { is_negated: true, variants: Vec::new() }
    }
}

impl Previous {
    /// Whether it holds after `variant`. `None` is the start of the input, or an error.
    pub fn holds(&self, variant: Option<&String>) -> bool {
        variant.is_some_and(|variant| self.variants.contains(variant)) != self.is_negated
    }

    /// One of the cases in which it holds.
    pub fn example(&self) -> Option<&String> {
        self.variants.first().filter(|_| !self.is_negated)
    }

    /// As the argument of a rule, unless it always holds.
    fn label(&self) -> Option<String> {
        let name = if self.is_negated { "not_after" } else { "after" };
        (!self.variants.is_empty()).then(|| format!("{name}({})", self.variants.join(", ")))
    }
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
}

impl Selection<'_> {
    /// How many states its view has, without the work of building it.
    pub fn count_states(self, loaded: &Loaded) -> usize {
        Graph::new(loaded, self).shown().len()
    }
}

impl State {
    /// For each of the view's `classes`, the states to which it leads.
    pub fn targets_by_class(&self, classes: usize) -> Vec<Vec<usize>> {
        let mut targets = vec![Vec::new(); classes];
        for edge in &self.edges {
            edge.classes.iter().for_each(|&class| targets[class].push(edge.to));
        }
        targets.iter_mut().for_each(|targets| targets.sort_unstable());
        targets
    }
}

impl Start {
    /// Whether it applies where nothing comes before.
    pub fn begins_input(&self) -> bool {
        self.after.is_empty() || self.after.contains(&neighbor_in_words(Neighbor::Edge))
    }

    /// Such as `Text after start of input or \n`; empty if there is nothing to say.
    pub fn label(&self) -> String {
        let after = (!self.after.is_empty()).then(|| format!("after {}", self.after.join(" or ")));
        self.mode
            .iter()
            .cloned()
            .chain(self.previous.label())
            .chain(after)
            .collect::<Vec<_>>()
            .join(" ")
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
        let (classes, column_of) = merge_classes(&graph, &shown);
        let mut states = Vec::new();
        for &source in &shown {
            let node = graph.node(source);
            let numbered = |ids: &[StateId]| ids.iter().map(|id| numbers[id]).collect();
            let moves = node.edges.iter().map(|(class, to)| (column_of[class], numbers[to]));
            states.push(State {
                source,
                starts: Vec::new(),
                is_lookahead: node.past_marker,
                is_final: node.is_decided,
                accepts: node.verdicts.iter().map(|&v| accept(&loaded.grammar, v)).collect(),
                lookahead: numbered(&node.ahead),
                edges: merge_edges(moves),
                epsilons: numbered(&node.epsilons),
            });
        }
        for (id, start) in starts(loaded, &graph) {
            states[numbers[&id]].starts.push(start);
        }
        let (stage, unit) = (selection.stage, loaded.grammar.unit);
        Self { stage, unit, classes, states, names: None, labels: RefCell::default() }
    }

    /// The number of the state that shows `source`, for each state of the stage's automaton.
    pub fn numbers(&self) -> HashMap<StateId, usize> {
        self.states.iter().enumerate().map(|(number, state)| (state.source, number)).collect()
    }

    pub fn name(&self, state: usize) -> String {
        self.names.as_ref().map_or_else(|| state.to_string(), |names| names[state].clone())
    }

    /// The characters of some classes together.
    pub fn members(&self, classes: &[usize]) -> CharSet {
        CharSet::from_ranges(classes.iter().flat_map(|&class| self.classes[class].ranges()))
    }

    /// The [`label`] of some classes together.
    pub fn label(&self, classes: &[usize]) -> String {
        let mut labels = self.labels.borrow_mut();
        let known = labels.entry(classes.to_vec());
        known.or_insert_with(|| label(&self.members(classes), self.unit)).clone()
    }

    /// The label of each class.
    pub fn class_labels(&self) -> Vec<String> {
        (0..self.classes.len()).map(|class| self.label(&[class])).collect()
    }
}

/// `set` as a person would write it. Not escaped for any format, but free of control characters.
pub fn label(set: &CharSet, unit: Unit) -> String {
    match unit {
        Unit::Char => set.describe(LONGEST_LABEL),
        Unit::Byte => set.describe_bytes(LONGEST_LABEL),
    }
}

/// One edge for each target of some moves, which are pairs of a class and a target.
fn merge_edges(moves: impl Iterator<Item = (usize, usize)>) -> Vec<Edge> {
    let mut by_target = BTreeMap::<usize, Vec<usize>>::new();
    moves.for_each(|(class, to)| by_target.entry(to).or_default().push(class));
    let mut edges: Vec<_> =
        by_target.into_iter().map(|(to, classes)| Edge { to, classes }).collect();
    for edge in &mut edges {
        edge.classes.sort_unstable();
        edge.classes.dedup();
    }
    edges.sort_by_key(|edge| edge.classes[0]);
    edges
}

/// Joins the classes that every shown state treats alike, and drops those that none reads.
fn merge_classes(graph: &Graph, shown: &[StateId]) -> (Vec<CharSet>, HashMap<ClassId, usize>) {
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
    (ranges.into_iter().map(CharSet::from_ranges).collect(), column_of)
}

fn accept(grammar: &Grammar, verdict: Verdict) -> Accept {
    let (Verdict::Match(rule) | Verdict::Veto(rule)) = verdict;
    let name = grammar.rule_name(rule).to_owned();
    Accept { rule, name, veto: matches!(verdict, Verdict::Veto(_)) }
}

fn starts(loaded: &Loaded, graph: &Graph) -> Vec<(StateId, Start)> {
    let (grammar, automaton) = (&loaded.grammar, &loaded.stages.automaton);
    let kinds = automaton.neighbors.kinds();
    let mut contexts = BTreeMap::<(ModeId, StateId, usize), Vec<&'static str>>::new();
    for entry in &graph.entries {
        let words = neighbor_in_words(kinds[entry.kind]);
        contexts.entry((entry.mode, entry.state, entry.previous)).or_default().push(words);
    }
    let mut classes = BTreeMap::<_, Vec<usize>>::new();
    for ((mode, state, class), after) in contexts {
        classes.entry((mode, state, after)).or_default().push(class);
    }
    let start = |((mode, state, after), classes): ((ModeId, StateId, Vec<_>), Vec<usize>)| {
        // Class 0 has no names of its own, so a start that it shares is told by the rest.
        let is_negated = classes.contains(&0);
        let is_named = |&(id, _): &(usize, _)| {
            classes.contains(&automaton.previous.of(Some(VariantId(id)))) != is_negated
        };
        let names = grammar.variants.iter().cloned().enumerate().filter(is_named);
        let previous = Previous { is_negated, variants: names.map(|(_, name)| name).collect() };
        let after = if after.len() == kinds.len() { Vec::new() } else { after };
        (state, Start { mode: grammar.mode_name(mode).map(str::to_owned), after, previous })
    };
    classes.into_iter().map(start).collect()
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
