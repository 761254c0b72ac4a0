//! Follows an unfinished match as input arrives, to tell when scanning it again is worthwhile.
//!
//! A scan cannot be resumed. Repeating it after every read would be quadratic in a long token,
//! and waiting for the input to double would block for text that the token does not need.

use alloc::vec::Vec;

use lexgen_table::{Accept, DEAD, Table};

use crate::driver::closer::Search;
use crate::scan::{Ending, Engine};

pub(super) struct Probe {
    start: usize,
    at: usize,
    /// The state that reads the token's text.
    state: u32,
    /// The lookahead state of each possible match that is longer than the longest certain one,
    /// with the end of that match; the longest last.
    ahead: Vec<(u32, usize)>,
    /// The action and the end of the longest certain match.
    best: Option<(u32, usize)>,
    /// Once that has won, the search for its closer.
    search: Option<Search>,
}

impl Probe {
    #[inline]
    pub(super) fn new(start: usize, state: u32) -> Self {
        Self { start, at: start, state, ahead: Vec::new(), best: None, search: None }
    }

    /// Reads what is new in `input`, and says whether no further input can change the token.
    /// Anchors see the start of the text at the index `text_start`.
    pub(super) fn is_decided<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        text_start: usize,
    ) -> bool {
        if self.search.is_none() && !self.has_winner(engine, input) {
            return false;
        }
        let Some((action, end)) = self.best else { return true };
        let Some(closer) = engine.table().closer(action) else { return true };
        // The groups that the closer repeats may depend on the next character.
        if end == input.len() && closer.has_tags() {
            return false;
        }
        let start = || Search::new(closer, input, text_start, self.start..end);
        self.search.get_or_insert_with(start).run(engine, closer, input, Ending::Chunk).is_some()
    }

    fn has_winner<E: Engine>(&mut self, engine: E, input: &[u8]) -> bool {
        let table = engine.table();
        while let Some((class, after)) = table.read(input, self.at) {
            engine.count_steps(1 + self.ahead.len());
            self.at = after;
            self.step(table, class);
            if self.state == DEAD && self.ahead.is_empty() {
                return true;
            }
        }
        self.at > self.start && self.ahead.is_empty() && !table.can_continue(self.state)
    }

    #[inline]
    fn step(&mut self, table: &Table, class: u32) {
        if !self.ahead.is_empty() {
            self.ahead.iter_mut().for_each(|(state, _)| *state = table.next(*state, class));
            for (index, &(state, end)) in self.ahead.iter().enumerate().rev() {
                if let Accept::Decided(action) = table.accept(state) {
                    self.best = Some((action, end));
                    self.ahead.drain(..=index);
                    break;
                }
            }
            self.ahead.retain(|&(state, _)| state != DEAD);
        }
        self.state = table.next(self.state, class);
        match table.accept(self.state) {
            Accept::Action(action) => {
                self.best = Some((action, self.at));
                self.ahead.clear();
            }
            Accept::Ahead(state) => self.ahead.push((state, self.at)),
            Accept::No | Accept::Decided(_) => {}
        }
        // Matches in the same state share their fate, so only the longest matters.
        for index in (0..self.ahead.len()).rev() {
            if self.ahead[index + 1..].iter().any(|later| later.0 == self.ahead[index].0) {
                self.ahead.remove(index);
            }
        }
    }
}
