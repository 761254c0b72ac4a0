//! Numbers lists of states in the order they are first seen.
//!
//! This is the inner loop of the subset construction, which runs unoptimized inside a
//! procedural macro. There the standard `HashMap` and its hasher cost several times as much.

use crate::StateId;

const EMPTY: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Interner {
    items: Vec<StateId>,
    /// List `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u64>,
    /// Open addressing, at most half full.
    slots: Vec<u32>,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Self { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![EMPTY; 64] }
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    pub(crate) fn get(&self, index: usize) -> &[StateId] {
        &self.items[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The index of `list`, which is the old `len()` if the list is new.
    pub(crate) fn intern(&mut self, list: &[StateId]) -> usize {
        let hash = hash(list);
        let mut slot = self.home(hash);
        while self.slots[slot] != EMPTY {
            let index = self.slots[slot] as usize;
            if self.hashes[index] == hash && self.get(index) == list {
                return index;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let index = self.len();
        self.slots[slot] = index as u32;
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.hashes.push(hash);
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        index
    }

    fn home(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.slots.len() - 1)
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; self.slots.len() * 4];
        for (index, &hash) in self.hashes.iter().enumerate() {
            let mut slot = self.home(hash);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = index as u32;
        }
    }
}

fn hash(list: &[StateId]) -> u64 {
    let mut hash = 1u64;
    for state in list {
        hash = (hash ^ hash >> 29 ^ state.0 as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }
    hash
}
