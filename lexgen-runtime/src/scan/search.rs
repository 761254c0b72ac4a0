//! Finds the next match by the fastest way that can prove it.

use super::block::{self, Guess};
use super::{Cursor, Ending, Engine, Scan, quick, walk};
use crate::table::v1::Shapes;

impl Cursor {
    /// Moves the range to the next match, possibly past some skipped blanks.
    #[inline(always)]
    pub(crate) fn scan<E: Engine>(&mut self, engine: E, input: &[u8]) -> Scan {
        let table = engine.table();
        if !E::SHORTCUTS {
            return self.walk_plainly(engine, input, self.end);
        }
        // Blanks would end `more` text, so they must not be passed in silence.
        if table.has_more && self.is_inside_token() {
            return self.walk(engine, input, self.end);
        }
        // Only the first mode's shapes are folded into the caller.
        if table.modes > 1 && self.mode() != 0 {
            return self.scan_in_other_mode(engine, input);
        }
        match table.shapes.first() {
            Some(Some(shapes)) => self.guess(engine, shapes, input, Self::load_first_mode),
            _ => self.walk(engine, input, self.end),
        }
    }

    #[inline(never)]
    fn scan_in_other_mode<E: Engine>(&mut self, engine: E, input: &[u8]) -> Scan {
        match engine.table().shapes.get(usize::from(self.mode())) {
            Some(Some(shapes)) => self.guess(engine, shapes, input, |cursor, engine, input| {
                cursor.block.load(engine, shapes, input, cursor.end);
            }),
            _ => self.walk(engine, input, self.end),
        }
    }

    #[inline(never)]
    fn load_first_mode<E: Engine>(&mut self, engine: E, input: &[u8]) {
        if let Some(Some(shapes)) = engine.table().shapes.first() {
            self.block.load(engine, shapes, input, self.end);
        }
    }

    #[inline(always)]
    fn guess<E: Engine>(
        &mut self,
        engine: E,
        shapes: &Shapes,
        input: &[u8],
        load: impl FnOnce(&mut Self, E, &[u8]),
    ) -> Scan {
        let at = self.end;
        let Guess { start, end } = match self.block.guess(at) {
            Some(guess) => guess,
            None => {
                if !self.block.is_last(input, at) {
                    load(self, engine, input);
                }
                match self.block.guess(at) {
                    Some(guess) => guess,
                    None => return self.walk(engine, input, at),
                }
            }
        };
        engine.count_steps(1);
        if let Some(action) = block::confirm(shapes, input, start, end) {
            (self.start, self.end) = (start, end);
            return Scan(action);
        }
        self.walk(
            engine,
            input,
            if block::rewalks_blanks(shapes, input, start) { at } else { start },
        )
    }

    /// Walks the table from `start`. Only blanks lie between the last match and there.
    #[inline(never)]
    fn walk<E: Engine>(&mut self, engine: E, input: &[u8], start: usize) -> Scan {
        // Only the plain walk stops at a doomed state.
        if !(engine.table().tracks_doomed && self.doomed.any())
            && let Some((action, end)) =
                quick::longest_match(engine, input, start, self.mode(), self.ending)
        {
            (self.start, self.end) = (start, end);
            return Scan(action);
        }
        // If the match has to wait, the blanks may belong to it.
        self.walk_plainly(
            engine,
            input,
            if self.ending == Ending::Final { start } else { self.end },
        )
    }

    #[inline(always)]
    fn walk_plainly<E: Engine>(&mut self, engine: E, input: &[u8], start: usize) -> Scan {
        self.start = start;
        if start >= input.len() {
            self.end = start;
            return if self.ending == Ending::Final { Scan::END } else { Scan::STARVED };
        }
        let (mode, ending) = (self.mode(), self.ending);
        let (scan, end) = walk::longest_match(engine, input, start, mode, ending, &mut self.doomed);
        self.end = end;
        scan
    }
}
