//! Finds many tokens at once, for `Tokens`, in four passes over each block of 64 bytes.
//!
//! ```text
//! text       let x=1.5;//ok
//! starts     1...111111111.      1. classify the bytes into masks, and 2. carve those into candidates
//! named      Let Name Eq ?       3. name each by its hash or its first byte, until one is unconfirmed
//! walked               Float     4. walk the DFA from there, and drop the candidates that it passes
//! named                   Semi ?    and so on; a skipped match, such as the comment, gets no entry
//! ```
//!
//! Only pass 4 branches on what the text holds. Each block starts where a token may, so no state is
//! carried from one to the next.

use core::ops::Range;

use lexgen_table::accel::{ByteSet, Plan};

use super::batch::Batch;
use super::block::VIEW;
use super::carve::{Cut, carve};
use super::direct::Walk;
use super::forward;
use crate::rarely::rarely;
use crate::scan::simd::{BLOCK, Classifier, Simd};
use crate::scan::{Ending, Engine};

/// After a walk that ends this far into a block, the rest is not worth carving.
const LATE: usize = 40;

impl Batch {
    /// Replaces the matches with those in `mode` from [`end`](Self::end) on. It stops before one
    /// that it cannot prove, and before one whose action is not plain unless it takes `ALL`.
    #[inline(never)]
    pub(crate) fn fill<E: Engine, const ALL: bool>(&mut self, engine: E, input: &[u8], mode: u8) {
        let plan = engine.table().accelerators.plan.as_ref();
        if !E::ACCELERATED
            || !E::Simd::CLASSIFIES
            || !plan.is_some_and(|plan| plan.has_passes && plan.mode == mode)
        {
            return;
        }
        let window = &input[..input.len().min(self.end.saturating_add(Self::WINDOW))];
        E::Simd::with_classifier(
            self,
            window,
            #[inline(always)]
            move |cpu, batch, window| {
                let Some(plan) = &engine.table().accelerators.plan else { return };
                let (start, window) = (batch.end, window.get(batch.base..).unwrap_or_default());
                let mut passes = Passes::<_, ALL> { engine, plan, window, batch, len: 0 };
                let end = passes.run(cpu, start - passes.batch.base);
                (batch.len, batch.end) = (passes.len, passes.batch.base + end);
                // If the next byte could extend the blanks before it, they must be scanned again with it.
                if plan.dependent != ByteSet::EMPTY {
                    let last = batch.spans().next_back();
                    batch.end = last.map_or(start, |last| last.end);
                }
            },
        );
    }
}

/// The passes over one window.
struct Passes<'a, E, const ALL: bool> {
    engine: E,
    plan: &'a Plan<'a>,
    window: &'a [u8],
    batch: &'a mut Batch,
    len: usize,
}

impl<E: Engine, const ALL: bool> Passes<'_, E, ALL> {
    /// Adds the tokens from `at` on, and says where it has stopped.
    #[inline(always)]
    fn run(&mut self, cpu: impl Classifier, mut at: usize) -> usize {
        while self.len < Batch::CAPACITY - BLOCK {
            match self.block(cpu, at) {
                Ok(next) => at = next,
                Err(stop) => return stop,
            }
        }
        at
    }

    /// Adds the tokens of the block at `base`. Gives the start of the next, or else where it stopped.
    #[inline(always)]
    fn block(&mut self, cpu: impl Classifier, base: usize) -> Result<usize, usize> {
        let view: &[u8; VIEW] =
            self.window.get(base..).and_then(<[u8]>::first_chunk).ok_or(base)?;
        self.engine.count_steps(4);
        let masks = cpu.classify(self.plan, view.first_chunk().ok_or(base)?);
        let mut cut = carve(cpu, &masks, 0);
        loop {
            let start = match self.name(view, base, cut) {
                Some(unconfirmed) => unconfirmed,
                // A string with a stop in it, or a candidate that fills the block.
                None if cut.next == 0 => 0,
                None => return Ok(base + cut.next),
            };
            let end = self.walk(base + start).ok_or(base + start)? - base;
            if end >= LATE {
                return Ok(base + end);
            }
            let rest = u64::MAX << end;
            cut = match cut.ends >> end & 1 {
                1 => Cut { starts: cut.starts & rest, ends: cut.ends & rest << 1, ..cut },
                _ => carve(cpu, &masks, end),
            };
        }
    }

    /// Pass 3. Gives the start of the first candidate that it cannot take.
    #[inline(always)]
    fn name(
        &mut self,
        view: &[u8; VIEW],
        base: usize,
        Cut { mut starts, mut ends, .. }: Cut,
    ) -> Option<usize> {
        while starts != 0 {
            self.engine.count_steps(1);
            let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
            let (entry, _) =
                self.plan.entry(view[start..].first_chunk()?, end.wrapping_sub(start), true);
            let Some(action) =
                self.plan.confirm(entry, view[end]).filter(|&action| self.takes(action.into()))
            else {
                rarely();
                return Some(start);
            };
            self.push(action, base + start..base + end);
            (starts, ends) = (starts & (starts - 1), ends & ends.wrapping_sub(1));
        }
        None
    }

    /// Pass 4. Gives the end of the match at `start`, if it can take it.
    #[inline(always)]
    fn walk(&mut self, start: usize) -> Option<usize> {
        let Self { engine, plan, window, .. } = *self;
        if plan.dependent != ByteSet::EMPTY && plan.dependent.contains(window[start]) {
            return None;
        }
        let stop = engine.direct(Walk::new(engine.table(), window, start), plan.start);
        let (action, end) = forward::go_on(engine, window, start, stop, Ending::Chunk)?;
        if !engine.table().only_skips(action) {
            self.takes(action).then_some(())?;
            self.push(action as u16, start..end);
            self.batch.walks += 1;
        }
        Some(end)
    }

    #[inline(always)]
    fn takes(&self, action: u32) -> bool {
        ALL || action < self.engine.table().plain_actions
    }

    #[inline(always)]
    fn push(&mut self, action: u16, span: Range<usize>) {
        let index = self.len % Batch::CAPACITY;
        (self.batch.spans[index][0], self.batch.spans[index][1]) =
            (span.start as u32, span.end as u32);
        self.batch.actions[index] = action;
        self.len += 1;
    }
}
