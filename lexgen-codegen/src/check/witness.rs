//! Finds shortest inputs on which chosen sets of rules match.

use lexgen_automata::{Dfa, StateId};

use super::attempt::Attempt;
use super::budget::Budget;
use super::example::{Example, Letters};
use super::search::{Search, Symbol, reaching};
use crate::automaton::{input_classes, marker};
use crate::grammar::{Grammar, RuleId};
use crate::pipeline::Stages;

/// What an input must do to count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    /// The rules match its text.
    Match,
    /// Moreover no longer match exists, so the token is one of theirs.
    Decide,
}

/// The result of looking for one goal.
#[derive(Clone)]
pub enum Witness {
    Found(Example),
    Impossible,
    /// The search ran out of its budget.
    Unknown,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    /// Nothing is read yet. A token cannot end here.
    Start(usize),
    /// A state of the subset construction, which still knows every rule that matches.
    At(StateId, Attempt),
}

/// Finds a shortest input with a nonempty text for each of `count` goals, in one search.
/// `goals_of` says which of them a set of matching rules meets.
pub fn find(
    grammar: &Grammar,
    stages: &Stages,
    demand: Demand,
    count: usize,
    goals_of: &dyn Fn(&[RuleId]) -> Vec<usize>,
) -> Vec<Witness> {
    if count == 0 {
        return Vec::new();
    }
    let dfa = &stages.dfa.dfa;
    let mut goals = Vec::new();
    for rules in &stages.dfa.matching {
        goals.push(goals_of(rules));
    }
    let goals_at = |state| dfa.label(state).map_or(&[][..], |label| &goals[label.index()]);
    let useful = states_reaching(dfa, |state| !goals_at(state).is_empty());
    let walker = Walker { stages, demand, useful, letters: Letters::new(&stages.automaton) };
    let starts = walker.letters.starts(grammar, &stages.automaton);
    let mut search = Search::default();
    for start in &starts {
        search.seed(Node::Start(start.entry), start.cost());
    }
    let mut found = vec![Witness::Impossible; count];
    let (mut missing, mut budget) = (count, Budget::new(dfa, 1));
    while missing > 0
        && !budget.is_spent()
        && let Some((visit, node)) = search.pop()
    {
        if let Node::At(state, attempt @ Attempt::Past(..)) = &node {
            budget.spend(attempt.pending());
            let counts = demand == Demand::Match || attempt.winner(&stages.automaton).is_some();
            for &goal in goals_at(*state) {
                if counts && matches!(found[goal], Witness::Impossible) {
                    missing -= 1;
                    let (root, symbols) = search.path(visit);
                    found[goal] = Witness::Found(Example::new(&starts[root.0], &symbols));
                }
            }
            if counts && is_absorbing(dfa, *state) {
                continue;
            }
        }
        walker.successors(node, |symbol, next| _ = search.reach(visit, symbol, next));
    }
    for witness in &mut found {
        if budget.is_spent() && matches!(witness, Witness::Impossible) {
            *witness = Witness::Unknown;
        }
    }
    found
}

struct Walker<'a> {
    stages: &'a Stages,
    demand: Demand,
    /// The states from which a goal can still be met.
    useful: Vec<bool>,
    letters: Letters,
}

impl Walker<'_> {
    fn successors(&self, node: Node, mut reach: impl FnMut(Symbol, Node)) {
        let (dfa, automaton) = (&self.stages.dfa.dfa, &self.stages.automaton);
        let next = |state, class| dfa.next(state, class).filter(|next| self.useful[next.index()]);
        let (state, attempt) = match node {
            Node::Start(entry) => {
                (dfa.entries()[entry], Attempt::Text(automaton.dfa.entries()[entry]))
            }
            Node::At(state, attempt) => {
                if let Some(past) = next(state, marker(dfa))
                    && let Some(cut) = attempt.cut(automaton)
                {
                    reach(Symbol::Marker, Node::At(past, self.forget_rivals(cut)));
                }
                (state, attempt)
            }
        };
        for (class, symbol) in self.letters.iter() {
            if let Some(state) = next(state, class)
                && let Some(attempt) = attempt.step(automaton, class)
            {
                reach(symbol, Node::At(state, attempt));
            }
        }
    }

    fn forget_rivals(&self, mut attempt: Attempt) -> Attempt {
        if let (Demand::Match, Attempt::Past(_, rivals)) = (self.demand, &mut attempt) {
            rivals.text = None;
        }
        attempt
    }
}

/// Whether no input leads out of `state`.
fn is_absorbing(dfa: &Dfa, state: StateId) -> bool {
    input_classes(dfa).all(|class| dfa.next(state, class) == Some(state))
}

/// For each state, whether some word leads from it to a target.
pub fn states_reaching(dfa: &Dfa, is_target: impl Fn(StateId) -> bool) -> Vec<bool> {
    let successors = |state| dfa.edges(StateId::new(state)).map(|(_, next)| next.index());
    reaching(dfa.state_count(), successors, |state| is_target(StateId::new(state)))
}

/// Describes an example for `rules`, with as much of its context as they need to match.
pub fn describe(grammar: &Grammar, stages: &Stages, example: &Example, rules: &[RuleId]) -> String {
    let dfa = &stages.dfa.dfa;
    let read = |state, text: &str| {
        text.chars().try_fold(state, |state, c| dfa.next(state, dfa.alphabet().class_of(c)?))
    };
    let end = |entry| read(dfa.next(read(entry, &example.text)?, marker(dfa))?, &example.after);
    let fails = |end: Option<StateId>| {
        !end.is_some_and(|state| rules.iter().all(|rule| stages.dfa.rules_at(state).contains(rule)))
    };
    let kinds = stages.automaton.neighbors.kinds().len();
    let entries = &dfa.entries()[stages.automaton.entry(example.mode, example.previous)..][..kinds];
    let needs_start = entries.iter().any(|&entry| fails(end(entry)));
    let needs_end = end(entries[example.kind_before(&stages.automaton)])
        .is_some_and(|end| input_classes(dfa).any(|class| fails(dfa.next(end, class))));
    example.describe_at(grammar, needs_start, needs_end)
}
