//! Fills a [`Batch`] in four passes, each a short loop with few branches on the text.
//!
//! ```text
//! text       let x=10;//ok
//! starts     1...111.1        1. classify 64 bytes into masks, and 2. carve them
//! ends       ..1.11.11           `10` and the comment are walked; a skipped match is erased
//! offsets    0..3 4..5 5..6 6..8 8..9                    3. flatten
//! actions    Let  Name Eq   Int  Semi                    4. name, by hash or by first byte
//! ```
//!
//! Each block starts where a token may, so no state is carried from one to the next.

use lexgen_table::accel::{ByteSet, Entry, Plan};

use super::batch::{Batch, CAPACITY};
use super::carve::carve;
use super::flatten::flatten;
use super::forward;
use crate::scan::dfa::SHORT_OVERSHOOT;
use crate::scan::simd::{BLOCK, Classifier, Simd};
use crate::scan::{Ending, Engine};

/// The most text that one batch reads, which bounds the work that is lost if it is dropped.
const WINDOW: usize = 4096;
/// Naming reads this far from the start of a token.
const KEY: usize = 16;
/// With less room than this, the tokens of another block would often not fit.
const USUAL_BLOCK: usize = 20;

/// The passes over one window.
struct Passes<'a, E> {
    engine: E,
    plan: &'a Plan<'a>,
    window: &'a [u8],
    batch: &'a mut Batch,
    /// The index and the action of each entry that was walked, which naming must not change.
    walked: [(u8, u16); CAPACITY],
    walked_len: usize,
}

/// What walking from an opener has found.
enum Walked {
    Token {
        action: u16,
        end: usize,
    },
    Skipped {
        end: usize,
    },
    /// It read far without a match, and the walks after it might read the same text again.
    Lost,
}

impl Batch {
    /// Whether enough input is left for the passes.
    #[inline(always)]
    pub(crate) fn can_fill(input: &[u8], at: usize) -> bool {
        input.len().saturating_sub(at) >= BLOCK + KEY
    }

    /// Replaces the entries with the matches from `at` on. It never relies on where the input ends.
    #[inline(never)]
    pub(crate) fn fill<E: Engine>(&mut self, engine: E, input: &[u8], at: usize) {
        self.restart(at);
        E::Simd::with_classifier(
            #[inline(always)]
            |classifier| {
                let (Some(plan), Some(rest)) = (&engine.table().accelerators.plan, input.get(at..))
                else {
                    return;
                };
                let window = &rest[..rest.len().min(WINDOW)];
                self.mode = plan.mode;
                let walked = [(0, 0); CAPACITY];
                let mut passes =
                    Passes { engine, plan, window, batch: self, walked, walked_len: 0 };
                passes.delimit(classifier);
                passes.name();
            },
        );
    }
}

impl<E: Engine> Passes<'_, E> {
    /// Passes 1 to 3, block by block.
    #[inline(always)]
    fn delimit(&mut self, classifier: impl Classifier) {
        let (mut base, mut len) = (0, 0);
        'blocks: while len + USUAL_BLOCK < CAPACITY
            && let Some(bytes) =
                self.window.get(base..base + BLOCK + KEY).and_then(<[u8]>::first_chunk)
        {
            self.engine.count_steps(4);
            let masks = classifier.classify(self.plan, bytes);
            let (mut starts, mut ends, mut from) = (0, 0, 0);
            // The end of a token that starts in this block and ends beyond it.
            let mut long_end = None;
            let next = loop {
                let cut = carve(&masks, from);
                (starts, ends) = (starts | cut.starts, ends | cut.ends);
                if !cut.is_opener {
                    break Some(base + cut.next);
                }
                let end = match self.walk(base + cut.next) {
                    Walked::Lost => break None,
                    Walked::Skipped { end } => end,
                    Walked::Token { action, end } => {
                        let index = len + starts.count_ones() as usize;
                        if index + 1 >= CAPACITY {
                            break None;
                        }
                        self.walked[self.walked_len % CAPACITY] = (index as u8, action);
                        self.walked_len += 1;
                        starts |= 1 << cut.next;
                        if end - base <= BLOCK {
                            ends |= 1 << (end - base - 1);
                        } else {
                            long_end = Some((index, end));
                        }
                        end
                    }
                };
                from = end - base;
                if from >= BLOCK {
                    break Some(end);
                }
            };
            if starts != 0 {
                let count = starts.count_ones() as usize;
                if len + count >= CAPACITY {
                    break 'blocks;
                }
                flatten(starts, base, &mut self.batch.starts, len);
                flatten(ends, base + 1, &mut self.batch.ends, len);
                if let Some((index, end)) = long_end {
                    self.batch.ends[index % CAPACITY] = end as u16;
                }
                len += count;
            }
            let Some(next) = next else { break };
            base = next;
        }
        self.batch.len = len;
    }

    #[inline(always)]
    fn walk(&mut self, start: usize) -> Walked {
        let (plan, table) = (self.plan, self.engine.table());
        // The byte after the token has to be in the window, as naming reads it.
        let window = &self.window[..self.window.len() - 1];
        let is_dependent =
            plan.dependent != ByteSet::EMPTY && plan.dependent.contains(self.window[start]);
        match forward::longest_match(self.engine, window, plan.start, start, Ending::Chunk) {
            Ok((_, end)) if is_dependent => Walked::Token { action: Entry::UNCONFIRMED, end },
            Ok((action, end)) if table.only_skips(action) => Walked::Skipped { end },
            Ok((action, end)) => Walked::Token { action: action as u16, end },
            Err(reach) if reach - start > SHORT_OVERSHOOT => Walked::Lost,
            Err(_) => Walked::Token { action: Entry::UNCONFIRMED, end: start + 1 },
        }
    }

    /// Pass 4.
    #[inline(always)]
    fn name(&mut self) {
        let Batch { starts, ends, actions, len, walks, .. } = self.batch;
        let (len, window) = (*len % CAPACITY, self.window);
        self.engine.count_steps(len);
        for index in 0..len {
            let (start, end) = (usize::from(starts[index]), usize::from(ends[index]));
            let text = window[start..start + KEY].first_chunk().unwrap_or(&[0; KEY]);
            let (entry, _) = self.plan.entry(text, end.wrapping_sub(start));
            actions[index] = self.plan.confirm(entry, window[end]);
        }
        for &(index, action) in &self.walked[..self.walked_len.min(CAPACITY)] {
            actions[usize::from(index) % CAPACITY] = action;
        }
        actions[len] = Entry::UNCONFIRMED;
        *walks = self.walked_len;
    }
}
