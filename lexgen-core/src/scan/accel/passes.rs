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

use super::batch::{Sink, Tally};
use super::candidates::{Candidate, Candidates};
use super::direct::Walk;
use super::{forward, indent};
use crate::rarely::rarely;
use crate::scan::simd::{Classifier, Simd};
use crate::scan::{Ending, Engine};

/// The passes over one window.
pub(super) struct Passes<'a, E, S, F> {
    pub(super) engine: E,
    pub(super) plan: &'a Plan<'a>,
    pub(super) window: &'a [u8],
    pub(super) candidates: &'a mut Candidates,
    pub(super) sink: &'a mut S,
    pub(super) item: F,
    pub(super) tally: Tally,
    /// Where the last item ends.
    pub(super) taken: usize,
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
    pub(super) fn run(&mut self, mut at: usize, until: usize) -> usize {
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
