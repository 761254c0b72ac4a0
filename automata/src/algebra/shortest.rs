//! The search behind every witness: shortest words, and among those the most readable.

use std::ops::Add;

use crate::charset::{PREFERRED, is_printable};
use crate::{Alphabet, Dfa, StateId};

/// What makes one word a worse example than another, most important first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    length: u32,
    unprintable: u32,
    awkwardness: u32,
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            length: self.length.saturating_add(other.length),
            unprintable: self.unprintable.saturating_add(other.unprintable),
            awkwardness: self.awkwardness.saturating_add(other.awkwardness),
        }
    }
}

/// The character that stands for a class in a witness.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Letter {
    pub(crate) c: char,
    pub(crate) cost: Cost,
}

/// The letter of each class. The marker of a lexer's alphabet has none.
pub(crate) fn letters(alphabet: &Alphabet) -> Vec<Option<Letter>> {
    let letter = |c| {
        let unprintable = u32::from(!is_printable(c));
        Letter { c, cost: Cost { length: 1, unprintable, awkwardness: awkwardness(c) } }
    };
    alphabet.classes().map(|class| alphabet.members(class).example().map(letter)).collect()
}

/// A breadth-first search of any graph with numbered nodes and lettered edges. The caller takes
/// nodes with [`pop`](Self::pop) and [`offer`](Self::offer)s their edges.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    best: Vec<Option<Arrival>>,
    queue: Vec<u32>,
    popped: usize,
}

#[derive(Clone, Copy, Debug)]
struct Arrival {
    cost: Cost,
    /// The node before and the character from there, unless this is a source.
    from: Option<(u32, char)>,
}

impl Search {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { best: vec![None; nodes], queue: Vec::new(), popped: 0 }
    }

    /// Adds a source. All must come before the first `pop`.
    pub(crate) fn start_at(&mut self, node: usize) {
        self.arrive(node, Arrival { cost: Cost::default(), from: None });
    }

    /// The next node, with its final cost: all nodes that are nearer have been popped.
    pub(crate) fn pop(&mut self) -> Option<(usize, Cost)> {
        let node = *self.queue.get(self.popped)? as usize;
        self.popped += 1;
        Some((node, self.cost(node)?))
    }

    pub(crate) fn offer(&mut self, from: usize, letter: Option<Letter>, to: usize) {
        if let (Some(cost), Some(letter)) = (self.cost(from), letter) {
            let from = Some((from as u32, letter.c));
            self.arrive(to, Arrival { cost: cost + letter.cost, from });
        }
    }

    fn arrive(&mut self, node: usize, arrival: Arrival) {
        match self.best[node] {
            None => self.queue.push(node as u32),
            Some(known) if known.cost <= arrival.cost => return,
            Some(_) => {}
        }
        self.best[node] = Some(arrival);
    }

    /// Forgets the search, in time that depends only on the nodes it reached. Returns how many.
    pub(crate) fn clear(&mut self) -> usize {
        self.popped = 0;
        self.queue.iter().for_each(|&node| self.best[node as usize] = None);
        self.queue.drain(..).len()
    }

    pub(crate) fn cost(&self, node: usize) -> Option<Cost> {
        self.best[node].map(|arrival| arrival.cost)
    }

    /// The characters on the way from `node` back to a source.
    pub(crate) fn word_from(&self, mut node: usize) -> Option<String> {
        let mut word = String::new();
        while let Some((before, c)) = self.best[node]?.from {
            word.push(c);
            node = before as usize;
        }
        Some(word)
    }

    /// The characters on the way from a source to `node`.
    pub(crate) fn word_to(&self, node: usize) -> Option<String> {
        Some(self.word_from(node)?.chars().rev().collect())
    }
}

/// A shortest word to each state of a DFA. See [`Dfa::shortest_words`].
#[derive(Clone, Debug)]
pub(crate) struct ShortestWords(pub(crate) Search);

impl ShortestWords {
    /// A shortest word that leads to `state`, if any does.
    pub(crate) fn to(&self, state: StateId) -> Option<String> {
        self.0.word_to(state.index())
    }

    /// The best of the words that lead to one of `states`.
    pub(crate) fn to_any(&self, states: impl IntoIterator<Item = StateId>) -> Option<String> {
        let reached = states.into_iter().filter_map(|s| Some((self.0.cost(s.index())?, s)));
        self.to(reached.min()?.1)
    }
}

impl Dfa {
    /// A shortest word from `from` to each state. Among the shortest it has as few unprintable
    /// characters as can be, and after that it favours letters and digits.
    pub(crate) fn shortest_words(&self, from: StateId) -> ShortestWords {
        let letters = letters(&self.alphabet);
        let mut search = Search::new(self.state_count());
        search.start_at(from.index());
        while let Some((node, _)) = search.pop() {
            for (class, to) in self.edges(StateId::new(node)) {
                search.offer(node, letters[class.index()], to.index());
            }
        }
        ShortestWords(search)
    }
}

/// How badly `c` reads in an example, in the order that `CharSet::example` chooses.
fn awkwardness(c: char) -> u32 {
    match PREFERRED.iter().position(|&(low, high)| (low..=high).contains(&c)) {
        Some(tier) => tier as u32 * 128 + (c as u32 - PREFERRED[tier].0 as u32),
        None => PREFERRED.len() as u32 * 128,
    }
}
