//! Finds the next match by the fastest way that can prove it.

use super::block::Guess;
use super::trace::{self, Progress};
use super::{Cursor, Ending, Engine, Scan, blanks, entry, quick, walk};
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
        // Only the first mode's shortcuts are folded into the caller.
        if table.modes > 1 && self.mode() != 0 {
            return self.scan_in_other_mode(engine, input);
        }
        let Some(Some(shapes)) = table.shapes.first() else {
            return self.trace(engine, input, self.end);
        };
        match self.guess(engine, shapes, input, Self::load_first_mode) {
            Ok(scan) => scan,
            // Without words, strings and numbers are the usual tokens.
            Err(start) if shapes.sets.is_empty() => self.after_guess(engine, input, start),
            Err(start) => self.after_guess_out_of_line(engine, input, start),
        }
    }

    #[inline(never)]
    fn scan_in_other_mode<E: Engine>(&mut self, engine: E, input: &[u8]) -> Scan {
        let Some(Some(shapes)) = engine.table().shapes.get(usize::from(self.mode())) else {
            return self.walk(engine, input, self.end);
        };
        let guessed = self.guess(engine, shapes, input, |cursor, engine, input| {
            cursor.block.load(engine, shapes, input, cursor.end);
        });
        guessed.unwrap_or_else(|start| {
            let rewalks = entry::rewalks_blanks(shapes, input, start);
            self.walk(engine, input, if rewalks { self.end } else { start })
        })
    }

    #[inline(never)]
    fn load_first_mode<E: Engine>(&mut self, engine: E, input: &[u8]) {
        if let Some(Some(shapes)) = engine.table().shapes.first() {
            self.block.load(engine, shapes, input, self.end);
        }
    }

    /// Takes the next token if a guess at it stands, or else says where the blanks end.
    #[inline(always)]
    fn guess<E: Engine>(
        &mut self,
        engine: E,
        shapes: &Shapes,
        input: &[u8],
        load: impl FnOnce(&mut Self, E, &[u8]),
    ) -> Result<Scan, usize> {
        let at = self.end;
        engine.count_steps(1);
        let Guess { start, end } = if shapes.sets.is_empty() {
            let start = blanks::pass(shapes, input, at);
            Guess { start, end: start + 1 }
        } else if let Some(guess) = self.block.guess(at) {
            guess
        } else {
            load(self, engine, input);
            self.block.guess(at).ok_or(at)?
        };
        let action = entry::confirm(shapes, input, start, end).ok_or(start)?;
        (self.start, self.end) = (start, end);
        Ok(Scan(action))
    }

    #[inline(never)]
    fn after_guess_out_of_line<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        start: usize,
    ) -> Scan {
        self.after_guess(engine, input, start)
    }

    /// Goes on from a guess at `start` that failed in the first mode.
    #[inline(always)]
    fn after_guess<E: Engine>(&mut self, engine: E, input: &[u8], start: usize) -> Scan {
        match engine.table().shapes.first() {
            Some(Some(shapes)) if !entry::rewalks_blanks(shapes, input, start) => {
                self.trace(engine, input, start)
            }
            _ => self.rewalk(engine, input),
        }
    }

    /// Being cold, it is reached by a branch. A conditional move would make every trace wait.
    #[cold]
    #[inline(never)]
    fn rewalk<E: Engine>(&mut self, engine: E, input: &[u8]) -> Scan {
        self.walk(engine, input, self.end)
    }

    /// Finds the match at `start` in the first mode. Only blanks lie between the last and there.
    #[inline(always)]
    fn trace<E: Engine>(&mut self, engine: E, input: &[u8], start: usize) -> Scan {
        let progress =
            if self.is_wary(engine) { None } else { trace::follow(engine, input, start) };
        match progress {
            Some(Progress::Match(action, end)) => {
                (self.start, self.end) = (start, end);
                Scan(action)
            }
            Some(Progress::State(state, at)) => self.walk_on(engine, input, start, state, at),
            None => self.walk(engine, input, start),
        }
    }

    /// Walks the table from `start`.
    #[inline(always)]
    fn walk<E: Engine>(&mut self, engine: E, input: &[u8], start: usize) -> Scan {
        self.walk_on(engine, input, start, engine.table().start(self.mode(), input, start), start)
    }

    /// Walks on from `state` at `at`, in the match that begins at `start`.
    #[inline(never)]
    fn walk_on<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        start: usize,
        state: u32,
        at: usize,
    ) -> Scan {
        if !self.is_wary(engine)
            && let Some((action, end)) = quick::longest_match(engine, input, state, at, self.ending)
            && end > start
        {
            (self.start, self.end) = (start, end);
            return Scan(action);
        }
        // If the match has to wait, the blanks may belong to it.
        let start = if self.ending == Ending::Final { start } else { self.end };
        self.walk_plainly(engine, input, start)
    }

    /// Whether there are doomed states, at which only the plain walk stops.
    #[inline(always)]
    fn is_wary<E: Engine>(&self, engine: E) -> bool {
        engine.table().tracks_doomed && self.doomed.any()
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
