//! A B-tree of blocks. Each node sums up what is below it, and no offset is stored, so an edit
//! touches one path however much text comes after it.

use alloc::vec::Vec;
use core::mem;

use super::step::{Place, Summary};

/// The most children of a node. Nodes that run low are not merged, so a tree is as deep as its
/// largest text has made it.
const FANOUT: usize = 24;

#[derive(Clone)]
pub(super) struct Tree<Leaf> {
    children: Vec<(Summary, Node<Leaf>)>,
}

#[derive(Clone)]
enum Node<Leaf> {
    Leaf(Leaf),
    Branch(Tree<Leaf>),
}

impl<Leaf> Tree<Leaf> {
    pub(super) const EMPTY: Self = Self { children: Vec::new() };

    pub(super) fn summary(&self) -> Summary {
        self.children.iter().fold(Summary::default(), |sum, (next, _)| sum.then(*next))
    }

    /// The first result of `search`, among the leaves that `may_hold` one. The tree starts at `place`.
    pub(super) fn find<'a, R>(
        &'a self,
        mut place: Place,
        may_hold: &impl Fn(Place, Summary) -> bool,
        search: &impl Fn(Place, &'a Leaf) -> Option<R>,
    ) -> Option<R> {
        for (summary, node) in &self.children {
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
        if let (summary, Node::Branch(tree)) = &mut self.children[child] {
            let removed = tree.remove(index);
            *summary = tree.summary();
            if tree.children.is_empty() {
                self.children.remove(child);
            }
            return removed;
        }
        match self.children.remove(child) {
            (_, Node::Leaf(leaf)) => Some((index, leaf)),
            (_, Node::Branch(_)) => None,
        }
    }

    /// Puts a leaf before the one that starts with the step `index`, or else at the end.
    pub(super) fn insert(&mut self, index: usize, summary: Summary, leaf: Leaf) {
        if let Some(second) = self.insert_below(index, summary, leaf) {
            self.children = Vec::from([mem::replace(self, Self::EMPTY).into_child(), second]);
        }
    }

    /// Returns the second half of this node if it has to split.
    fn insert_below(
        &mut self,
        index: usize,
        summary: Summary,
        leaf: Leaf,
    ) -> Option<(Summary, Node<Leaf>)> {
        let last = (self.children.len().saturating_sub(1), usize::MAX);
        let (child, index) = self.child_of(index).unwrap_or(last);
        let (at, new) = match self.children.get_mut(child) {
            Some((sum, Node::Branch(tree))) => {
                let second = tree.insert_below(index, summary, leaf);
                *sum = tree.summary();
                (child + 1, second?)
            }
            Some(_) if index > 0 => (child + 1, (summary, Node::Leaf(leaf))),
            _ => (child, (summary, Node::Leaf(leaf))),
        };
        self.children.insert(at, new);
        (self.children.len() > FANOUT).then(|| {
            let children = self.children.split_off(FANOUT * 2 / 3);
            self.children.shrink_to_fit();
            Self { children }.into_child()
        })
    }

    /// The child that holds the step `index`, and how far into it that is.
    fn child_of(&self, mut index: usize) -> Option<(usize, usize)> {
        for (child, (summary, _)) in self.children.iter().enumerate() {
            match index.checked_sub(summary.steps) {
                Some(rest) => index = rest,
                None => return Some((child, index)),
            }
        }
        None
    }

    fn into_child(self) -> (Summary, Node<Leaf>) {
        (self.summary(), Node::Branch(self))
    }
}
