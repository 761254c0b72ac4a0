//! Finds many tokens at once, for `Tokens`, in four passes over up to 2 kB at a time.
//!
//! ```text
//! text       let x=&-y;//ok
//! joined     11...11...1.1.      1. classify the bytes of each block into masks such as this
//! starts     1...11..111...      2. carve them into candidates, up to a comment or the like
//! offsets    0 4 5 8 9 10        3. flatten those into lists
//! named      Let Name ?          4. name each by its hash or its first byte, until one is unconfirmed
//! walked          Eq And Minus      walk the DFA from there, until a token ends between two candidates
//! named              Name Semi      and so on; a skipped match, such as the comment, gives no item
//! ```
//!
//! Each pass is a short loop, and only the walk branches on every token.

use core::ops::Range;

use lexgen_table::accel::{ByteSet, Plan};

use super::candidates::{Candidate, Candidates};
use super::direct::Walk;
use super::{forward, indent};
use crate::rarely::rarely;
use crate::scan::simd::{Classifier, Simd};
use crate::scan::{Ending, Engine};

/// Where the passes put items, each with its start and its end.
pub trait Sink<Item> {
    /// Adds one, if there is room for it and `make` gives one.
    fn push(&mut self, make: impl FnOnce() -> Option<(Item, Range<u32>)>) -> bool;

    /// Adds as many as there is room for, up to the first `None`, and says how many.
    fn extend(&mut self, items: impl Iterator<Item = Option<(Item, Range<u32>)>>) -> usize;
}

/// What the passes have done in one batch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    /// The candidates that a lookup has confirmed.
    pub(crate) named: usize,
    /// The times that naming has given way to the walk.
    pub(crate) misses: usize,
    /// The rounds that were carved.
    pub(crate) rounds: usize,
    /// Their bytes.
    pub(crate) bytes: usize,
}

impl Tally {
    const NONE: Self = Self { named: 0, misses: 0, rounds: 0, bytes: 0 };
    const PERFECT: Self = Self { named: Batch::WINDOW, ..Self::NONE };
}

/// A stretch of text for the passes, and what they have learnt beyond the last.
#[derive(Debug)]
pub struct Batch {
    /// What the offsets count from.
    pub(crate) base: usize,
    /// Where in the input the passes start, and then where they have stopped.
    pub(crate) end: usize,
    /// They stop soon after this.
    until: usize,
    pub(crate) tally: Tally,
    /// The addresses of the text that the candidates are of.
    text: Range<usize>,
    candidates: Candidates,
}

impl Batch {
    /// The most text that one batch reads. A longer token is left to the ordinary scanner.
    pub(crate) const WINDOW: usize = 1 << 16;

    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            base: 0,
            end: 0,
            until: 0,
            tally: Tally::NONE,
            text: 0..0,
            candidates: Candidates::NONE,
        }
    }

    /// Prepares for matches from `at` on. Their offsets will count from `base`, which must lie no
    /// further before the end of the window than 32 bits reach.
    #[inline(always)]
    pub(crate) fn prepare(&mut self, base: usize, at: usize, until: usize) {
        (self.base, self.end, self.until, self.tally) = (base, at, until, Tally::NONE);
    }

    /// Gives `sink` the `item` of each match in `mode`, from its action and its offsets. It stops before
    /// a match that it cannot prove, that has no item, or that there is no room for.
    #[inline(never)]
    pub(crate) fn fill<E: Engine, Item>(
        &mut self,
        engine: E,
        input: &[u8],
        mode: u8,
        sink: &mut impl Sink<Item>,
        item: impl Fn(u16, Range<u32>) -> Option<Item> + Copy,
    ) {
        let Some(plan) = &engine.table().accelerators.plan else { return };
        if !(E::ACCELERATED && E::Simd::CLASSIFIES && plan.has_passes && plan.mode == mode) {
            return;
        }
        let window = self.window(input);
        let (start, until) = (self.end - self.base, self.until.saturating_sub(self.base));
        let candidates = &mut self.candidates;
        let mut passes = Passes {
            engine,
            plan,
            window,
            candidates,
            sink,
            item,
            tally: Tally::NONE,
            taken: start,
        };
        let end = passes.run(start, until);
        // If the next byte could extend the blanks before it, they must be scanned again with it.
        let end = if plan.dependent == ByteSet::EMPTY { end } else { passes.taken };
        self.tally = if engine.may_pause() { passes.tally } else { Tally::PERFECT };
        self.end = self.base + end;
    }

    /// The text from the base to the end of the window. It forgets candidates that are not of that,
    /// as when a callback has given the lexer another source or moved it back.
    #[inline(always)]
    fn window<'a>(&mut self, input: &'a [u8]) -> &'a [u8] {
        let text = input.get(self.base..).unwrap_or_default();
        let window = &text[..text.len().min(self.end - self.base + Self::WINDOW)];
        let addresses = text.as_ptr().addr()..text.as_ptr_range().end.addr();
        if self.text != addresses || !self.candidates.lie_within(window) {
            rarely();
            self.text = addresses;
            self.candidates.clear();
        }
        window
    }
}

/// The passes over one window.
struct Passes<'a, E, S, F> {
    engine: E,
    plan: &'a Plan<'a>,
    window: &'a [u8],
    candidates: &'a mut Candidates,
    sink: &'a mut S,
    item: F,
    tally: Tally,
    /// Where the last item ends.
    taken: usize,
}

impl<E, Item, S, F> Passes<'_, E, S, F>
where
    E: Engine,
    S: Sink<Item>,
    F: Fn(u16, Range<u32>) -> Option<Item> + Copy,
{
    /// Adds the items from `at` on, and says where it has stopped. A round can end inside a run of
    /// blanks, and no walk may start there.
    #[inline(always)]
    fn run(&mut self, mut at: usize, until: usize) -> usize {
        while at < until {
            if at >= self.candidates.end() {
                match self.next_opener(at) {
                    Some(opener) => at = opener,
                    None if self.carve(at) => {}
                    None => break,
                }
            }
            if at < self.candidates.end() && self.candidates.seek(at) {
                at = self.name();
                if self.candidates.need_more() {
                    continue;
                }
                self.tally.misses += 1;
            }
            let Some(end) = self.walk(at) else { break };
            at = end;
        }
        at
    }

    /// Where to walk from, if a comment or the like comes next. Carving would stop there at once.
    #[inline(always)]
    fn next_opener(&self, at: usize) -> Option<usize> {
        let Self { plan, window, .. } = *self;
        let opens = |at| match window.get(at..) {
            Some(&[first, second, ..]) => plan.opens(first, second),
            _ => false,
        };
        // A lossless grammar has a token between one line's comment and the next.
        if window.get(at) == Some(&b'\n') && !plan.is_blank(b'\n') {
            return opens(indent::past_spaces(window, at)).then_some(at);
        }
        Some(indent::pass(plan, window, at)).filter(|&at| opens(at))
    }

    /// Passes 1 to 3.
    #[inline(always)]
    fn carve(&mut self, at: usize) -> bool {
        let engine = self.engine;
        E::Simd::with_classifier(
            self.candidates,
            (self.window, at),
            #[inline(always)]
            move |cpu, candidates, (window, at)| {
                let Some(plan) = &engine.table().accelerators.plan else { return };
                match cpu.wider().filter(|_| engine.may_widen()) {
                    Some(cpu) => candidates.carve(cpu, plan, window, at),
                    None => candidates.carve(cpu, plan, window, at),
                }
            },
        );
        let bytes = self.candidates.end().saturating_sub(at);
        engine.count_steps(bytes / 16 + 4);
        (self.tally.rounds, self.tally.bytes) = (self.tally.rounds + 1, self.tally.bytes + bytes);
        self.candidates.are_from(at)
    }

    /// Pass 4. Gives the start of the first candidate that it cannot take.
    #[inline(always)]
    fn name(&mut self) -> usize {
        let Self { engine, window, item, .. } = *self;
        let count = self.sink.extend(self.candidates.iter(window).map(
            #[inline(always)]
            move |candidate| Some((name(engine, &candidate, item)?, candidate.span)),
        ));
        engine.count_steps(count + 1);
        self.candidates.advance(count);
        self.tally.named += count;
        if count > 0 && self.plan.dependent != ByteSet::EMPTY {
            self.taken = self.candidates.last_end();
        }
        self.candidates.next_start()
    }

    /// Gives the end of the match at `start`, if it can take it.
    #[inline(always)]
    fn walk(&mut self, start: usize) -> Option<usize> {
        let Self { engine, plan, window, item, .. } = *self;
        if plan.dependent != ByteSet::EMPTY && plan.dependent.contains(*window.get(start)?) {
            return None;
        }
        let stop = engine.direct(Walk::new(engine.table(), window, start), plan.start);
        let (action, end) = forward::go_on(engine, window, start, stop, Ending::Chunk)?;
        if !engine.table().only_skips(action) {
            let span = start as u32..end as u32;
            self.sink
                .push(
                    #[inline(always)]
                    || Some((item(action as u16, span.clone())?, span)),
                )
                .then_some(())?;
            self.taken = end;
        }
        Some(end)
    }
}

/// The item of a candidate that a lookup confirms.
///
/// This ends up in a function of the sink's, so it must get the plan from the engine for that to be
/// a constant.
#[inline(always)]
fn name<Item>(
    engine: impl Engine,
    &Candidate { ref span, text, next }: &Candidate,
    item: impl Fn(u16, Range<u32>) -> Option<Item>,
) -> Option<Item> {
    let plan = engine.table().accelerators.plan.as_ref()?;
    if plan.keywords.is_second {
        if let Some(action) = plan.confirm(plan.usual_entry(text[0]), next)
            && let Some(item) = item(action, span.clone())
        {
            return Some(item);
        }
        rarely();
    }
    let len = span.end.wrapping_sub(span.start) as usize;
    let len = if plan.limits_words() { len } else { len.min(text.len() + 1) };
    item(plan.confirm(plan.entry(text, len, true).0, next)?, span.clone())
}
