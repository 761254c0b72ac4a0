//! A B-tree of blocks. Each node sums up what is below it, and no offset is stored, so an edit
//! touches one path however much text comes after it.

use alloc::vec::Vec;
use core::mem;

use super::step::{Place, Summary};

/// The most children of a node. Nodes that run low are not merged, so a tree is as deep as its
/// largest text has made it.
const FANOUT: usize = 16;

/// The summaries lie apart from their nodes, so that a search reads few cache lines.
#[derive(Clone)]
pub(super) struct Tree<Leaf> {
    summaries: Vec<Summary>,
    nodes: Vec<Node<Leaf>>,
}

#[derive(Clone)]
enum Node<Leaf> {
    Leaf(Leaf),
    Branch(Tree<Leaf>),
}

impl<Leaf> Tree<Leaf> {
    pub(super) const EMPTY: Self = Self { summaries: Vec::new(), nodes: Vec::new() };

    pub(super) fn summary(&self) -> Summary {
        self.summaries.iter().fold(Summary::default(), |sum, next| sum.then(*next))
    }

    /// The first result of `search`, among the leaves that `may_hold` one. The tree starts at `place`.
    pub(super) fn find<'a, R>(
        &'a self,
        mut place: Place,
        may_hold: &impl Fn(Place, Summary) -> bool,
        search: &impl Fn(Place, &'a Leaf) -> Option<R>,
    ) -> Option<R> {
        for (summary, node) in self.summaries.iter().zip(&self.nodes) {
            let found = match node {
                _ if !may_hold(place, *summary) => None,
                Node::Leaf(leaf) => search(place, leaf),
                Node::Branch(tree) => tree.find(place, may_hold, search),
            };
            if found.is_some() {
                return found;
            }
            place = place.after(*summary);
        }
        None
    }

    /// The leaf that holds the step `index`, and where it starts.
    pub(super) fn leaf_of(&self, index: usize) -> Option<(Place, &Leaf)> {
        let holds = |place: Place, summary: Summary| index < place.index + summary.steps;
        self.find(Place::START, &holds, &|place, leaf| Some((place, leaf)))
    }

    /// Takes out the leaf that holds the step `index`, and says how far into it that is.
    pub(super) fn remove(&mut self, index: usize) -> Option<(usize, Leaf)> {
        let (child, index) = self.child_of(index)?;
        if let Node::Branch(tree) = &mut self.nodes[child] {
            let removed = tree.remove(index);
            self.summaries[child] = tree.summary();
            if tree.nodes.is_empty() {
                self.remove_child(child);
            }
            return removed;
        }
        match self.remove_child(child) {
            Node::Leaf(leaf) => Some((index, leaf)),
            Node::Branch(_) => None,
        }
    }

    /// Puts a leaf before the one that starts with the step `index`, or else at the end.
    pub(super) fn insert(&mut self, index: usize, summary: Summary, leaf: Leaf) {
        if let Some(second) = self.insert_below(index, summary, leaf) {
            let first = mem::replace(self, Self::EMPTY);
            self.summaries = Vec::from([first.summary(), second.summary()]);
            self.nodes = Vec::from([first, second].map(Node::Branch));
        }
    }

    /// Returns the second part of this node if it has to split.
    fn insert_below(&mut self, index: usize, summary: Summary, leaf: Leaf) -> Option<Self> {
        let last = (self.nodes.len().saturating_sub(1), usize::MAX);
        let (child, index) = self.child_of(index).unwrap_or(last);
        let (at, summary, node) = match self.nodes.get_mut(child) {
            Some(Node::Branch(tree)) => {
                let second = tree.insert_below(index, summary, leaf);
                self.summaries[child] = tree.summary();
                second.map(|second| (child + 1, second.summary(), Node::Branch(second)))?
            }
            Some(Node::Leaf(_)) if index > 0 => (child + 1, summary, Node::Leaf(leaf)),
            _ => (child, summary, Node::Leaf(leaf)),
        };
        self.summaries.insert(at, summary);
        self.nodes.insert(at, node);
        (self.nodes.len() > FANOUT)
            .then(|| Self { summaries: split(&mut self.summaries), nodes: split(&mut self.nodes) })
    }

    /// The child that holds the step `index`, and how far into it that is.
    fn child_of(&self, mut index: usize) -> Option<(usize, usize)> {
        for (child, summary) in self.summaries.iter().enumerate() {
            match index.checked_sub(summary.steps) {
                Some(rest) => index = rest,
                None => return Some((child, index)),
            }
        }
        None
    }

    fn remove_child(&mut self, child: usize) -> Node<Leaf> {
        self.summaries.remove(child);
        self.nodes.remove(child)
    }
}

fn split<T>(children: &mut Vec<T>) -> Vec<T> {
    let second = children.split_off(FANOUT / 2);
    children.shrink_to_fit();
    second
}
