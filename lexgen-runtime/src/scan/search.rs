//! Finds the next match by the fastest way that can prove it.

use super::block::Guess;
use super::entry::Entry;
use super::trace::{self, Progress};
use super::{Cursor, Ending, Engine, Scan, blanks, entry, quick, walk};
use crate::table::v1::Shapes;

/// What a guess has shown.
enum Guessed {
    /// The match, which has been taken.
    Right(Scan),
    /// Where the match starts: only skipped blanks lie before.
    Start(usize),
    Nothing,
}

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
            Guessed::Right(scan) => scan,
            // Without words, strings and numbers are the usual tokens.
            Guessed::Start(start) if shapes.sets.is_empty() => self.trace(engine, input, start),
            Guessed::Start(start) => self.trace_out_of_line(engine, input, start),
            Guessed::Nothing => self.rewalk(engine, input),
        }
    }

    #[inline(never)]
    fn scan_in_other_mode<E: Engine>(&mut self, engine: E, input: &[u8]) -> Scan {
        let guessed = match engine.table().shapes.get(usize::from(self.mode())) {
            Some(Some(shapes)) => self.guess(engine, shapes, input, |cursor, engine, input| {
                cursor.block.load(engine, shapes, input, cursor.end);
            }),
            _ => Guessed::Nothing,
        };
        match guessed {
            Guessed::Right(scan) => scan,
            Guessed::Start(start) => self.walk(engine, input, start),
            Guessed::Nothing => self.walk(engine, input, self.end),
        }
    }

    #[inline(never)]
    fn load_first_mode<E: Engine>(&mut self, engine: E, input: &[u8]) {
        if let Some(Some(shapes)) = engine.table().shapes.first() {
            self.block.load(engine, shapes, input, self.end);
        }
    }

    /// Takes the next token if a guess at it stands.
    #[inline(always)]
    fn guess<E: Engine>(
        &mut self,
        engine: E,
        shapes: &Shapes,
        input: &[u8],
        load: impl FnOnce(&mut Self, E, &[u8]),
    ) -> Guessed {
        engine.count_steps(1);
        let at = self.end;
        if shapes.sets.is_empty() {
            return self.guess_by_first_byte(shapes, input);
        }
        let guess = self.block.guess(at).or_else(
            #[inline(always)]
            || {
                load(self, engine, input);
                self.block.guess(at)
            },
        );
        let Some(Guess { start, end }) = guess else { return Guessed::Start(at) };
        match entry::of_word(shapes, input, start, end) {
            Some(entry) => self.confirm(shapes, input, entry, start, end),
            None => Guessed::Nothing,
        }
    }

    /// Without words, tokens come in a regular order, so branches are cheaper than lookups.
    #[inline(always)]
    fn guess_by_first_byte(&mut self, shapes: &Shapes, input: &[u8]) -> Guessed {
        let Some((start, byte)) = blanks::pass(shapes, input, self.end) else {
            return Guessed::Nothing;
        };
        let entry = Entry::of_byte(shapes, byte);
        if entry.is_certain() {
            Guessed::Right(self.take(entry.action(), start, start + 1))
        } else if entry.only_walks() {
            Guessed::Start(start)
        } else {
            self.confirm(shapes, input, entry, start, start + 1)
        }
    }

    #[inline(always)]
    fn confirm(
        &mut self,
        shapes: &Shapes,
        input: &[u8],
        entry: Entry,
        start: usize,
        end: usize,
    ) -> Guessed {
        if input.get(end).is_some_and(|&next| entry.stands_before(shapes, next)) {
            Guessed::Right(self.take(entry.action(), start, end))
        } else if entry.rewalks_blanks() {
            Guessed::Nothing
        } else {
            Guessed::Start(start)
        }
    }

    #[inline(always)]
    fn take(&mut self, action: u32, start: usize, end: usize) -> Scan {
        (self.start, self.end) = (start, end);
        Scan(action)
    }

    #[inline(never)]
    fn trace_out_of_line<E: Engine>(&mut self, engine: E, input: &[u8], start: usize) -> Scan {
        self.trace(engine, input, start)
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
            Some(Progress::Match(action, end)) => self.take(action, start, end),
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
            return self.take(action, start, end);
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
            return if self.ending == Ending::Final { Scan::END } else { Scan::NEEDS_INPUT };
        }
        let (mode, ending) = (self.mode(), self.ending);
        let (scan, end) = walk::longest_match(engine, input, start, mode, ending, &mut self.doomed);
        self.end = end;
        scan
    }
}
