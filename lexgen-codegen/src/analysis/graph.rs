//! The part of a product automaton that a search reaches, kept for questions about its paths.

use std::hash::Hash;

use crate::check::example::{Example, Start};
use crate::check::search::{Search, Symbol, Visit, reaching};

/// Nodes are numbered from 0, the roots first.
pub struct Graph<N> {
    search: Search<N>,
    roots: Vec<Start>,
    /// One edge to each successor: the most readable.
    edges: Vec<Vec<(Symbol, usize)>>,
}

/// The longest path that ends at a node.
#[derive(Clone, Copy)]
pub enum Longest {
    /// Its number of nodes, and its last edge.
    Finite(usize, Option<(usize, Symbol)>),
    /// A cycle leads here, through this predecessor.
    Unbounded(usize),
}

impl<N: Clone + Eq + Hash> Graph<N> {
    /// Explores all that `successors` leads to, unless it gives up.
    pub fn explore<E>(
        starts: &[Start],
        root: impl Fn(&Start) -> N,
        mut successors: impl FnMut(&N) -> Result<Vec<(Symbol, N)>, E>,
    ) -> Result<Self, E> {
        let (mut search, mut roots, mut edges) = (Search::default(), Vec::new(), Vec::new());
        let mut starts = starts.to_vec();
        starts.sort_by_key(Start::cost);
        for start in starts {
            if search.seed(root(&start), start.cost()).0 == roots.len() {
                roots.push(start);
            }
        }
        while let Some((visit, node)) = search.pop() {
            let mut next = successors(&node)?;
            next.sort_by_key(|(symbol, _)| symbol.cost());
            next.dedup_by(|a, b| a.1 == b.1);
            let reach = |(symbol, node)| (symbol, search.reach(visit, symbol, node).0);
            let mut row: Vec<_> = next.into_iter().map(reach).collect();
            row.sort_by_key(|&(_, to)| to);
            row.dedup_by_key(|&mut (_, to)| to);
            edges.resize(search.nodes().len(), Vec::new());
            edges[visit.0] = row;
        }
        Ok(Self { search, roots, edges })
    }

    pub fn nodes(&self) -> &[N] {
        self.search.nodes()
    }

    /// A shortest input that leads to `node`.
    pub fn example(&self, node: usize) -> Example {
        let (root, symbols) = self.search.path(Visit(node));
        Example::new(&self.roots[root.0], &symbols)
    }

    /// For each node, whether a path leads from it to a target.
    pub fn reaching(&self, is_target: impl Fn(usize) -> bool) -> Vec<bool> {
        reaching(self.edges.len(), |node| self.edges[node].iter().map(|edge| edge.1), is_target)
    }

    /// A shortest path from `from` to a target, which may be empty, and the target.
    pub fn path(
        &self,
        from: usize,
        is_target: impl Fn(usize) -> bool,
    ) -> Option<(Vec<Symbol>, usize)> {
        self.path_with(from, |node, _| is_target(node))
    }

    /// A shortest path from `node` back to itself.
    pub fn cycle(&self, node: usize) -> Option<Vec<Symbol>> {
        Some(self.path_with(node, |end, moved| moved && end == node)?.0)
    }

    fn path_with(
        &self,
        from: usize,
        is_target: impl Fn(usize, bool) -> bool,
    ) -> Option<(Vec<Symbol>, usize)> {
        let mut search = Search::default();
        search.seed((from, false), 0);
        while let Some((visit, (node, moved))) = search.pop() {
            if is_target(node, moved) {
                return Some((search.path(visit).1, node));
            }
            for &(symbol, next) in &self.edges[node] {
                search.reach(visit, symbol, (next, true));
            }
        }
        None
    }

    /// The longest path to each node that stays among those marked `within`, by Kahn's algorithm.
    pub fn longest_paths(&self, within: &[bool]) -> Vec<Option<Longest>> {
        let nodes = || (0..within.len()).filter(|&node| within[node]);
        let edges = |node: usize| self.edges[node].iter().copied().filter(|&(_, to)| within[to]);
        let mut waiting = vec![0usize; within.len()];
        nodes().flat_map(edges).for_each(|(_, to)| waiting[to] += 1);
        let mut best = vec![(1, None); within.len()];
        let mut ready: Vec<_> = nodes().filter(|&node| waiting[node] == 0).collect();
        let mut longest = vec![None; within.len()];
        while let Some(node) = ready.pop() {
            let (length, last) = best[node];
            longest[node] = Some(Longest::Finite(length, last));
            for (symbol, to) in edges(node) {
                if length + 1 > best[to].0 {
                    best[to] = (length + 1, Some((node, symbol)));
                }
                waiting[to] -= 1;
                if waiting[to] == 0 {
                    ready.push(to);
                }
            }
        }
        // Each node that is left over waits for another that is.
        for node in nodes().filter(|&node| waiting[node] > 0) {
            for (_, to) in edges(node) {
                longest[to].get_or_insert(Longest::Unbounded(node));
            }
        }
        longest
    }
}

/// A node on a cycle that leads to `node`, if the paths to it have no bound.
pub fn cycle_before(longest: &[Option<Longest>], mut node: usize) -> Option<usize> {
    let mut seen = std::collections::HashSet::new();
    while seen.insert(node) {
        let Some(Longest::Unbounded(before)) = longest[node] else { return None };
        node = before;
    }
    Some(node)
}
