//! From an automaton to a regular expression, by state elimination.

mod simplify;
mod term;

use std::collections::{BTreeMap, BTreeSet};

use super::pattern::check_nesting;
use crate::thompson::Unit;
use crate::{CharSet, ClassId, Dfa, LimitError, Limits, Nfa, Resource, StateId};
use term::{EPSILON, TermId, Terms};

impl Dfa {
    /// A pattern for the language, by state elimination. [`Dfa::from_pattern`] reads it back.
    ///
    /// It can be exponentially longer than the automaton is large, so it must keep within
    /// [`Limits::pattern_length`] and [`Limits::nesting`].
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa, Limits};
    /// let thirds = Dfa::from_table(Alphabet::from_chars("01"), &[[0, 1], [2, 0], [1, 2]], &[0]);
    /// assert_eq!(thirds.to_pattern(&Limits::default())?, "(0|1(01*0)*1)*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_pattern(&self, limits: &Limits) -> Result<String, LimitError> {
        self.shorter_pattern(Unit::Char, limits)
    }

    /// Like [`to_pattern`](Self::to_pattern), for an automaton whose characters
    /// [stand for bytes](CharSet::describe_bytes). It starts with `(?-u)` if it needs to.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern(r"\u{FF}+", &Limits::default())?;
    /// assert_eq!(dfa.to_byte_pattern(&Limits::default())?, r"(?-u)\xFF+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_byte_pattern(&self, limits: &Limits) -> Result<String, LimitError> {
        self.over(&CharSet::from('\0'..='\u{FF}')).shorter_pattern(Unit::Byte, limits)
    }

    /// A language such as `[ab]*abb` has a tangled DFA, but a plain one when read backwards.
    fn shorter_pattern(&self, unit: Unit, limits: &Limits) -> Result<String, LimitError> {
        let forwards = self.minimal_recognizer().to_nfa();
        let modest = Limits {
            dfa_states: limits.dfa_states.min(2 * forwards.state_count() + 64),
            ..*limits
        };
        let backwards = forwards.reverse().determinize(&modest);
        let second =
            backwards.and_then(|dfa| write(&dfa.minimize().to_nfa().reverse(), unit, limits));
        match (write(&forwards, unit, limits), second) {
            (Ok(first), Ok(second)) if clutter(&second) < clutter(&first) => Ok(second),
            (Err(_), Ok(second)) => Ok(second),
            (first, _) => first,
        }
    }
}

impl Nfa {
    /// Like [`Dfa::to_pattern`], straight from these states, without building a DFA.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let nfa = Nfa::from_pattern("(a|b)*a(a|b){40}", &Limits::default())?;
    /// assert_eq!(nfa.reverse().to_pattern(&Limits::default())?, "[ab]{40}a[ab]*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_pattern(&self, limits: &Limits) -> Result<String, LimitError> {
        write(self, Unit::Char, limits)
    }
}

/// How hard a pattern is to read: a group is worse than its two brackets.
fn clutter(pattern: &str) -> usize {
    pattern.len() + 2 * pattern.matches('(').count()
}

fn write(nfa: &Nfa, unit: Unit, limits: &Limits) -> Result<String, LimitError> {
    let mut graph = Graph::new(&nfa.trim());
    let whole = graph.eliminate_all(limits)?;
    let pattern = graph.terms.write(whole, unit, limits.pattern_length)?;
    check_nesting(&pattern, limits)?;
    Ok(pattern)
}

/// Simplification works on terms that it then drops. This bounds that work, for each edge of the
/// automaton and each character that the pattern may have.
const WORK_PER_UNIT: usize = 64;

/// An automaton with terms on its edges. Its last two nodes are a new start and a new end.
struct Graph {
    terms: Terms,
    nodes: Vec<Node>,
}

/// The maps are ordered, so that the pattern is the same on every run.
#[derive(Clone, Default)]
struct Node {
    incoming: BTreeMap<usize, TermId>,
    outgoing: BTreeMap<usize, TermId>,
    self_loop: Option<TermId>,
    /// The sizes of the terms in `incoming` and in `outgoing`, summed.
    incoming_size: usize,
    outgoing_size: usize,
}

impl Graph {
    fn new(nfa: &Nfa) -> Self {
        let (start, end) = (nfa.state_count(), nfa.state_count() + 1);
        let mut graph = Self { terms: Terms::new(), nodes: vec![Node::default(); end + 1] };
        nfa.starts().iter().for_each(|state| graph.connect(start, EPSILON, state.index()));
        for state in nfa.states() {
            for (to, set) in sets_by_target(nfa, state) {
                let term = graph.terms.set(set);
                graph.connect(state.index(), term, to.index());
            }
            nfa.epsilons(state)
                .iter()
                .for_each(|to| graph.connect(state.index(), EPSILON, to.index()));
            if nfa.label(state).is_some() {
                graph.connect(state.index(), EPSILON, end);
            }
        }
        graph
    }

    /// Eliminates every state, cheapest first, and returns the term from start to end.
    fn eliminate_all(&mut self, limits: &Limits) -> Result<TermId, LimitError> {
        let states = self.nodes.len() - 2;
        let edges: usize = self.nodes.iter().map(|node| node.outgoing.len()).sum();
        let allowance = limits.pattern_length.saturating_add(edges).saturating_mul(WORK_PER_UNIT);
        let most_work = self.terms.work().saturating_add(allowance);
        let mut weights: Vec<_> = (0..states).map(|state| self.weight(state)).collect();
        let mut queue: BTreeSet<_> = weights.iter().copied().zip(0..).collect();
        while let Some((_, state)) = queue.pop_first() {
            for neighbor in self.eliminate(state, most_work, limits.pattern_length)? {
                if neighbor < states && queue.remove(&(weights[neighbor], neighbor)) {
                    weights[neighbor] = self.weight(neighbor);
                    queue.insert((weights[neighbor], neighbor));
                }
            }
        }
        let whole = self.nodes[states].outgoing.get(&(states + 1)).copied();
        Ok(whole.unwrap_or_else(|| self.terms.set(CharSet::default())))
    }

    /// Replaces each path `p → state → q` by an edge, and returns every such `p` and `q`.
    fn eliminate(
        &mut self,
        state: usize,
        most_work: usize,
        limit: usize,
    ) -> Result<Vec<usize>, LimitError> {
        let Node { incoming, outgoing, self_loop, .. } = self.nodes[state].clone();
        incoming.keys().for_each(|&from| _ = self.disconnect(from, state));
        outgoing.keys().for_each(|&to| _ = self.disconnect(state, to));
        let stay = self_loop.map_or(EPSILON, |term| self.terms.star(term));
        for (&from, &enter) in &incoming {
            for (&to, &leave) in &outgoing {
                let path = self.terms.concat(&[enter, stay, leave]);
                if self.terms.size(path) > limit || self.terms.work() > most_work {
                    return Err(LimitError { resource: Resource::PatternLength, limit });
                }
                self.connect(from, path, to);
            }
        }
        Ok(incoming.into_keys().chain(outgoing.into_keys()).collect())
    }

    /// How much text eliminating `state` would duplicate; then, so that a long chain is joined
    /// by halves, how much it would move.
    fn weight(&self, state: usize) -> (usize, usize) {
        let node = &self.nodes[state];
        let (ins, outs) = (node.incoming.len(), node.outgoing.len());
        let loop_size = node.self_loop.map_or(0, |term| self.terms.size(term));
        let copies = [
            (node.incoming_size, outs),
            (node.outgoing_size, ins),
            (loop_size, ins.saturating_mul(outs)),
        ];
        let added = copies.map(|(size, times)| size.saturating_mul(times.saturating_sub(1)));
        (added.into_iter().fold(0, usize::saturating_add), node.incoming_size + node.outgoing_size)
    }

    /// Adds `term` as one more way from `from` to `to`.
    fn connect(&mut self, from: usize, term: TermId, to: usize) {
        let known = if from == to { self.nodes[from].self_loop } else { self.disconnect(from, to) };
        let term = known.map_or(term, |known| self.terms.either(known, term));
        if from == to {
            self.nodes[from].self_loop = Some(term);
            return;
        }
        self.nodes[from].outgoing.insert(to, term);
        self.nodes[from].outgoing_size += self.terms.size(term);
        self.nodes[to].incoming.insert(from, term);
        self.nodes[to].incoming_size += self.terms.size(term);
    }

    fn disconnect(&mut self, from: usize, to: usize) -> Option<TermId> {
        let term = self.nodes[from].outgoing.remove(&to)?;
        self.nodes[from].outgoing_size -= self.terms.size(term);
        self.nodes[to].incoming.remove(&from);
        self.nodes[to].incoming_size -= self.terms.size(term);
        Some(term)
    }
}

/// The characters that lead from `state` to each of its targets.
pub(crate) fn sets_by_target(nfa: &Nfa, state: StateId) -> Vec<(StateId, CharSet)> {
    let mut classes = BTreeMap::<StateId, Vec<ClassId>>::new();
    for &(class, to) in nfa.edges(state) {
        classes.entry(to).or_default().push(class);
    }
    let sets = classes.into_iter().map(|(to, classes)| (to, nfa.alphabet().union_of(classes)));
    sets.filter(|(_, set)| !set.is_empty()).collect()
}
