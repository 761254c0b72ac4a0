//! Lexes the pieces of a text on several threads.
//!
//! Whichever thread is free takes the next piece, guesses that it starts between two tokens, and only
//! scans: it runs no callback and builds no token. The caller lexes on from the piece before until it
//! arrives, in the same mode, at the end of one of the piece's matches. From there both would find
//! the same, so it takes them over.
//!
//! ```text
//! text     a = "one|two"; b = 1        the seam lies inside a string
//! guess            |two "; b = 1…      wrong, until it happens to fall into step
//! caller   a = "one two" ; b = 1       goes on by itself until then
//! ```

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread::{self, Scope};

use lexgen_table::accel::Entry;

use super::Tokens;
use super::fill::{self, Arrays};
use super::pace::Pace;
use crate::derived::{Derived, Text, plain_token};
use crate::lexer::Lexer;
use crate::scan::simd::find_byte;
use crate::scan::{Batch, Ending, Engine, Match, Request, Scan, Scanner, Skips};

/// A shorter piece is lexed sooner than a thread is started.
const SHORTEST_PIECE: usize = 64 << 10;
/// The last pieces are this part of a thread's share, so that none waits long for another at the end.
const LAST_PIECES: usize = 32;
/// More threads than any machine has cores would only cost memory.
const MAX_THREADS: usize = 256;
/// A line is likelier to start between tokens, so a seam moves on to one that is this near.
const SEAM_SEARCH: usize = 4096;

impl<'source, Token: Derived<'source>> Tokens<'source, Token> {
    /// The same as [`new`](Self::new), on up to `threads` threads.
    ///
    /// Callbacks still run once each, in order and on the caller's thread, so neither tokens nor
    /// extras need be `Send`. A short text, or an enum with `pending`, gets one thread.
    pub fn parallel(source: &'source Token::Source, threads: usize) -> Self
    where
        Token::Extras: Default,
    {
        Self::parallel_with_extras(source, threads, Default::default())
    }

    /// [`parallel`](Self::parallel), starting with the given extras.
    pub fn parallel_with_extras(
        source: &'source Token::Source,
        threads: usize,
        extras: Token::Extras,
    ) -> Self {
        Self::__in_pieces(source, threads, SHORTEST_PIECE, extras)
    }

    /// Lets tests put seams in a short text.
    #[doc(hidden)]
    pub fn __in_pieces(
        source: &'source Token::Source,
        threads: usize,
        shortest_piece: usize,
        extras: Token::Extras,
    ) -> Self {
        let threads = threads.min(source.as_input().len() / shortest_piece).min(MAX_THREADS);
        if threads < 2 || Token::__HAS_PENDING {
            return Self::with_extras(source, extras);
        }
        let (input, mut lexer) = (source.as_input(), Lexer::with_extras(source, extras));
        let (mut arrays, mut pace) = (Arrays::new(), Pace::NEW);
        let seams = seams(input, threads, shortest_piece);
        let queue = Queue { input, seams: &seams, taken: 0.into(), density: 0.into() };
        thread::scope(|scope| {
            let pieces = queue.in_order(scope, Token::__engine(), threads - 1);
            _ = fill::fill(&mut lexer, &mut arrays, &mut pace, seams[0])
                && { pieces }.all(|piece| join(&mut lexer, &mut arrays, input, piece))
                && fill::fill(&mut lexer, &mut arrays, &mut pace, usize::MAX);
        });
        arrays.shrink_to_fit();
        Self { source, arrays, pace, extras: lexer.extras }
    }
}

/// The pieces between some seams.
struct Queue<'a> {
    input: &'a [u8],
    seams: &'a [usize],
    taken: AtomicUsize,
    /// The matches in each KiB of the last piece. Growing a large vector interrupts the other threads.
    density: AtomicUsize,
}

impl Queue<'_> {
    /// Scans the first piece that no thread has taken, and gives it with its index.
    fn work(&self, engine: impl Engine) -> Option<(usize, Arrays<u16>)> {
        let index = self.taken.fetch_add(1, Ordering::Relaxed);
        let &[start, end] = self.seams.get(index..)?.first_chunk()?;
        let (mut piece, kib) = (Arrays::new(), (end - start) / 1024 + 1);
        let expected = kib * self.density.load(Ordering::Relaxed);
        piece.reserve_exact(expected + expected / 16);
        scan(engine, &self.input[..end], start, &mut piece);
        self.density.store(piece.items.len() / kib, Ordering::Relaxed);
        Some((index, piece))
    }

    /// Starts the `workers`, or as many as the system allows. While the next piece is not ready, the
    /// iterator works like them. They stop once it is dropped.
    fn in_order<'scope>(
        &'scope self,
        scope: &'scope Scope<'scope, '_>,
        engine: impl Engine + Send + 'scope,
        workers: usize,
    ) -> impl Iterator<Item = Arrays<u16>> {
        let (sender, receiver) = mpsc::channel();
        for sender in core::iter::repeat_n(sender, workers) {
            let work =
                move || while self.work(engine).is_some_and(|done| sender.send(done).is_ok()) {};
            _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        let mut ready = Vec::from_iter(self.seams[1..].iter().map(|_| None));
        (0..ready.len()).map_while(move |next| {
            while ready[next].is_none() {
                // Nothing arrives only if a worker has panicked, which the scope passes on.
                let done = receiver.try_recv().ok().or_else(|| self.work(engine));
                let (index, piece) = done.or_else(|| receiver.recv().ok())?;
                ready[index] = Some(piece);
            }
            ready[next].take()
        })
    }
}

/// The end of each piece. One takes half a thread's share of what is left, so they get shorter.
fn seams(input: &[u8], threads: usize, shortest: usize) -> Vec<usize> {
    let shortest = shortest.max(input.len() / threads / LAST_PIECES);
    let (mut seams, mut at) = (Vec::new(), 0);
    while at < input.len() {
        let len = shortest.max((input.len() - at) / threads / 2);
        let is_last = input.len() - at < len + shortest;
        at = if is_last { input.len() } else { seam(input, at + len, SEAM_SEARCH.min(shortest)) };
        seams.push(at);
    }
    seams
}

/// The start of a line that is within `reach` after `at`, or else that of a character.
fn seam(input: &[u8], at: usize, reach: usize) -> usize {
    let line = find_byte(&input[..at + reach], at, b'\n').map(|at| at + 1);
    let starts_a_character = |&at: &usize| input[at] & 0xC0 != 0x80;
    line.or_else(|| (at..input.len()).find(starts_a_character)).unwrap_or(input.len())
}

/// The mode that most tokens are likely to be in.
fn likely_mode(engine: impl Engine) -> u8 {
    engine.table().accelerators.plan.map_or(0, |plan| plan.mode)
}

/// Adds the actions and spans of the matches from `first` on. Each is what a lexer in the likely mode finds
/// at the end of the one before, or else is [unconfirmed](Entry::UNCONFIRMED).
fn scan(engine: impl Engine, input: &[u8], first: usize, piece: &mut Arrays<u16>) {
    let (mut scanner, mut at) = (Scanner::new(), first);
    let (mode, mut batch, mut pace) = (likely_mode(engine), Batch::new(), Pace::NEW);
    // So that the first real match has one before it.
    piece.items.push(Entry::UNCONFIRMED);
    piece.spans.push(at..at);
    while at < input.len() {
        piece.reserve(first, at..input.len());
        let request = Request { at, mode, previous: 0, ending: Ending::Chunk, skips: Skips::Pass };
        let attempt = scanner.attempt(engine, input, request);
        let Match { scan, start, end } = scanner.complete(engine, input, request, attempt);
        // That match may go on in the next piece, so it is left to the caller.
        if scan == Scan::NEEDS_INPUT {
            return;
        }
        at = end;
        if engine.table().only_skips(scan.0) {
            continue;
        }
        // Only the passes' matches are known to hold after any token.
        let action = u16::try_from(scan.0).ok().filter(|_| !engine.table().has_after());
        piece.items.push(action.unwrap_or(Entry::UNCONFIRMED));
        piece.spans.push(start..end);
        pace.note_pulled(1);
        if pace.pause() == 0 && !scanner.has_failures(engine) {
            batch.prepare(piece.spans.base_for_batch(at), at, at + pace.reach());
            batch.fill(engine, input, mode, piece, |action, _| Some(action));
            pace.note_batch(batch.tally);
            at = batch.end;
        }
    }
}

/// Lexes to the end of a piece of `input`, taking its plain tokens wherever the two agree. False if the lexer
/// has ended.
fn join<'s, T: Derived<'s>>(
    lexer: &mut Lexer<'s, T>,
    arrays: &mut Arrays<Result<T, T::Error>>,
    input: &[u8],
    Arrays { items: actions, spans }: Arrays<u16>,
) -> bool {
    let span_of = |index| spans.get(index).unwrap_or_default();
    arrays.items.reserve_exact(actions.len());
    // The piece's spans that are ours too, and not yet copied. With luck they never need be.
    let (mut shared, mut next) = (0..0, 1);
    let mut goes_on = true;
    while goes_on && next < actions.len() {
        let position = &mut lexer.position;
        if span_of(next - 1).end < position.end {
            next += 1;
            continue;
        }
        // A callback may have given the lexer another text.
        let agrees = core::ptr::eq(lexer.source.as_input(), input)
            && span_of(next - 1).end == position.end
            && position.mode() == likely_mode(T::__engine());
        // The first token may follow a byte-order mark, which only the driver knows of.
        let plain = if agrees && !arrays.items.is_empty() && !position.is_inside_token() {
            count_plain::<T>(&actions[next..])
        } else {
            0
        };
        // The driver must yield the last, as what follows can depend on it.
        if plain > 1 {
            let row = next..next + plain - 1;
            if shared.end != row.start {
                arrays.spans.copy(&spans, shared);
                shared = row.start..row.start;
            }
            let span = |index| if T::__PLAIN_SLICES { span_of(index) } else { 0..0 };
            let token = |(&action, index)| {
                plain_token::<T>(u32::from(action), lexer.source, span(index))
                    .ok_or_else(Default::default)
            };
            arrays.items.extend(actions[row.clone()].iter().zip(row.clone()).map(token));
            (shared.end, next, lexer.position.end) = (row.end, row.end, span_of(row.end - 1).end);
        }
        let Some(item) = lexer.next() else {
            goes_on = false;
            continue;
        };
        arrays.items.push(item);
        if spans.get(shared.end) == Some(lexer.position.range()) {
            shared.end += 1;
        } else {
            arrays.spans.copy(&spans, core::mem::replace(&mut shared, 0..0));
            arrays.spans.push(lexer.position.range());
        }
    }
    arrays.spans.append(spans, shared);
    goes_on
}

/// How many `actions` in a row are plain.
fn count_plain<'s, T: Derived<'s>>(actions: &[u16]) -> usize {
    let limit = T::__engine().table().plain_actions.min(Entry::UNCONFIRMED.into()) as u16;
    // With no exit inside it, the test of a chunk is compiled to vector instructions.
    let are_plain =
        |chunk: &&[u16; 16]| chunk.iter().fold(true, |all, &action| all & (action < limit));
    let chunked = 16 * actions.as_chunks().0.iter().take_while(are_plain).count();
    chunked + actions[chunked..].iter().take_while(|&&action| action < limit).count()
}
