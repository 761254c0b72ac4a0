//! Follows an unfinished match as input arrives, to tell when scanning it again is worthwhile.
//!
//! A scan cannot be resumed. Repeating it after every read would be quadratic in a long token,
//! and waiting for the input to double would block for text that the token does not need.

use alloc::vec::Vec;

use lexgen_table::{Accept, DEAD, Table};

use crate::scan::Engine;

pub(super) struct Probe {
    start: usize,
    at: usize,
    /// The state that reads the token's text.
    state: u32,
    /// The lookahead state of each possible match that is longer than the longest certain one,
    /// the longest match last.
    ahead: Vec<u32>,
}

impl Probe {
    #[inline]
    pub(super) fn new(start: usize, state: u32) -> Self {
        Self { start, at: start, state, ahead: Vec::new() }
    }

    /// Reads what is new in `input`, and says whether no further input can change the match.
    pub(super) fn is_decided<E: Engine>(&mut self, engine: E, input: &[u8]) -> bool {
        let table = engine.table();
        while let Some((class, after)) = table.read(input, self.at) {
            engine.count_steps(1 + self.ahead.len());
            self.step(table, class);
            self.at = after;
            if self.state == DEAD && self.ahead.is_empty() {
                return true;
            }
        }
        self.at > self.start && self.ahead.is_empty() && !table.can_continue(self.state)
    }

    #[inline]
    fn step(&mut self, table: &Table, class: u32) {
        if !self.ahead.is_empty() {
            self.ahead.iter_mut().for_each(|state| *state = table.next(*state, class));
            let is_decided = |&state: &u32| matches!(table.accept(state), Accept::Decided(_));
            if let Some(longest) = self.ahead.iter().rposition(is_decided) {
                self.ahead.drain(..=longest);
            }
            self.ahead.retain(|&state| state != DEAD);
        }
        self.state = table.next(self.state, class);
        match table.accept(self.state) {
            Accept::Action(_) => self.ahead.clear(),
            Accept::Ahead(state) => self.ahead.push(state),
            Accept::No | Accept::Decided(_) => {}
        }
        // Matches in the same state share their fate, so only the longest matters.
        for index in (0..self.ahead.len()).rev() {
            if self.ahead[index + 1..].contains(&self.ahead[index]) {
                self.ahead.remove(index);
            }
        }
    }
}
