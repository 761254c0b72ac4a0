//! Searches of graphs whose edges read characters.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use lexgen_automata::sort::sort_by_key;

/// What an edge reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Char(char),
    /// The end of a token's text.
    Marker,
}

impl Symbol {
    /// How badly it reads in an example. Nothing printable adds up to one that is not.
    pub fn cost(self) -> u64 {
        match self {
            Self::Marker | Self::Char('a'..='z') => 0,
            Self::Char('A'..='Z' | '0'..='9') => 1,
            Self::Char('!'..='~') => 2,
            Self::Char(' ') => 3,
            Self::Char(c) if c.escape_debug().len() == 1 => 4,
            Self::Char('\n' | '\t') => 1 << 24,
            Self::Char(_) => 1 << 25,
        }
    }
}

/// A node that a [`Search`] has reached, numbered from 0 in the order of discovery.
#[derive(Clone, Copy)]
pub struct Visit(pub usize);

#[derive(Clone, Copy)]
struct Route {
    last: Option<(Visit, Symbol)>,
    length: usize,
    cost: u64,
}

/// A breadth-first search that finds, of the shortest paths to a node, the most readable.
///
/// The caller drives it: [`seed`](Self::seed) the roots, then [`pop`](Self::pop) a node and
/// [`reach`](Self::reach) its successors until it has seen enough.
pub struct Search<N> {
    nodes: Vec<N>,
    routes: Vec<Route>,
    visits: HashMap<N, Visit>,
    /// What is left of the current level, the best last.
    level: Vec<Visit>,
    /// Where the next level starts in `nodes`.
    next_level: usize,
}

impl<N> Default for Search<N> {
    fn default() -> Self {
        let (nodes, routes, level) = (Vec::new(), Vec::new(), Vec::new());
        Self { nodes, routes, visits: HashMap::new(), level, next_level: 0 }
    }
}

impl<N: Clone + Eq + Hash> Search<N> {
    /// Adds a root. Among paths of one length, those from cheap roots are preferred.
    pub fn seed(&mut self, node: N, cost: u64) -> Visit {
        self.add(node, Route { last: None, length: 0, cost })
    }

    /// Records an edge from the node that was popped last.
    pub fn reach(&mut self, from: Visit, symbol: Symbol, node: N) -> Visit {
        let Route { length, cost, .. } = self.routes[from.0];
        let cost = cost + symbol.cost();
        self.add(node, Route { last: Some((from, symbol)), length: length + 1, cost })
    }

    fn add(&mut self, node: N, route: Route) -> Visit {
        match self.visits.entry(node) {
            Entry::Occupied(known) => {
                let best = &mut self.routes[known.get().0];
                if route.length == best.length && route.cost < best.cost {
                    *best = route;
                }
                *known.get()
            }
            Entry::Vacant(new) => {
                self.nodes.push(new.key().clone());
                self.routes.push(route);
                *new.insert(Visit(self.nodes.len() - 1))
            }
        }
    }

    /// The nearest node that has not been popped yet.
    pub fn pop(&mut self) -> Option<(Visit, N)> {
        if self.level.is_empty() {
            for visit in (self.next_level..self.nodes.len()).rev() {
                self.level.push(Visit(visit));
            }
            sort_by_key(&mut self.level, |visit| std::cmp::Reverse(self.routes[visit.0].cost));
            self.next_level = self.nodes.len();
        }
        self.level.pop().map(|visit| (visit, self.nodes[visit.0].clone()))
    }

    /// Every node reached so far, by its [`Visit`].
    pub fn nodes(&self) -> &[N] {
        &self.nodes
    }

    /// The length of the path to a node.
    pub fn depth(&self, visit: Visit) -> usize {
        self.routes[visit.0].length
    }

    /// The root of the path to a node, and what the path reads.
    pub fn path(&self, mut visit: Visit) -> (Visit, Vec<Symbol>) {
        let mut symbols = Vec::new();
        while let Some((from, symbol)) = self.routes[visit.0].last {
            symbols.push(symbol);
            visit = from;
        }
        symbols.reverse();
        (visit, symbols)
    }
}

/// For each of `count` nodes, whether a path leads from it to a target.
pub fn reaching<I: Iterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
    is_target: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); count];
    for node in 0..count {
        let mut previous = node;
        for next in successors(node) {
            // Most of a row of a DFA goes to one state.
            if next != previous {
                predecessors[next].push(node);
                previous = next;
            }
        }
    }
    let (mut reaches, mut stack) = (Vec::new(), Vec::new());
    for node in 0..count {
        reaches.push(is_target(node));
        if reaches[node] {
            stack.push(node);
        }
    }
    while let Some(node) = stack.pop() {
        for &before in &predecessors[node] {
            if !std::mem::replace(&mut reaches[before], true) {
                stack.push(before);
            }
        }
    }
    reaches
}
