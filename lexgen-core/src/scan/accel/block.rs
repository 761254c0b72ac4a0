//! Finds one token from the masks of 64 bytes, with no branch on what kind it is.
//!
//! ```text
//! text         let x=10;
//! non-blank    111.11111
//! ends         ..1.11.11      the last byte of each word, and each byte outside a word
//!                 ^ from here, the first 1 of each mask gives the candidate `x`
//! ```
//!
//! The masks are facts about bytes, not tokens, so they hold from any position: also after a walk,
//! or after a callback's `bump`.

use lexgen_table::accel::{HALF_KEY, Plan};

use crate::rarely::rarely;
use crate::scan::simd::{BLOCK, Classifier, Simd};
use crate::scan::{Engine, Match, Scan};

/// A block, and as far beyond it as a key can reach.
pub(super) const VIEW: usize = BLOCK + 2 * HALF_KEY;

// Masks pay only if most candidates are confirmed, so a block's `credit` keeps score. Its unit is the
// time that one confirmed candidate saves over direct code.

/// A block earns one for each candidate up to this many, as the rest are mostly the words of a comment.
const MOST_EARNED: u32 = 12;
/// What it costs to classify a block.
const LOAD: i32 = 3;
/// What an unconfirmed candidate costs, with the few that the walk then passes.
const MISS: i32 = 5;
/// The credit never grows past this, so that a change in the text soon shows.
const MAX_CREDIT: i32 = 64;
/// When the credit runs out, this many bytes are left to the direct code.
const PAUSE: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// The offset of bit 0.
    base: usize,
    non_blank: u64,
    /// Never the last byte of the block, as what follows it is unknown.
    ends: u64,
    /// Whether the masks have lately been worth their cost.
    credit: i32,
    /// No block is classified before this offset.
    resume: usize,
}

impl Block {
    pub(crate) const NONE: Self = Self { base: 0, non_blank: 0, ends: 0, credit: 0, resume: 0 };

    /// The match after any blanks at `at`, if it is confirmed and its action is plain.
    #[inline(always)]
    pub(crate) fn find<E: Engine>(
        &mut self,
        engine: E,
        plan: &Plan,
        input: &[u8],
        at: usize,
    ) -> Option<Match> {
        let offset = at.wrapping_sub(self.base);
        let mut rest = u64::MAX.wrapping_shl(offset as u32);
        if offset >= BLOCK || self.ends & rest == 0 {
            rarely();
            if at < self.resume || !self.load(engine, input, at) {
                return None;
            }
            rest = u64::MAX;
        }
        engine.count_steps(1);
        // `end` does not depend on `start`, which shortens the chain of dependencies from token to token.
        let end = (self.ends & rest).trailing_zeros() as usize + 1;
        let start = (self.non_blank & rest).trailing_zeros() as usize;
        // No offset is that large. Told so, the optimizer checks the bounds in one comparison.
        let base = self.base & isize::MAX as usize;
        let view: &[u8; VIEW] = input.get(base..base + VIEW).and_then(<[u8]>::first_chunk)?;
        let (entry, _) = plan.entry(view[start..].first_chunk()?, end.wrapping_sub(start), false);
        let action = plan.confirm(entry, view[end]).map(u32::from);
        let Some(action) = action.filter(|&action| action < engine.table().plain_actions) else {
            rarely();
            self.credit -= MISS;
            return None;
        };
        Some(Match { scan: Scan(action), start: base + start, end: base + end })
    }

    /// Classifies the bytes from `at`, and says whether a candidate ends among them.
    #[inline(never)]
    fn load<E: Engine>(&mut self, engine: E, input: &[u8], at: usize) -> bool {
        let view = input.get(at..).and_then(<[u8]>::first_chunk::<VIEW>);
        let Some(view) = view.filter(|_| self.credit > -MAX_CREDIT / 2) else {
            // Out of credit, pause. Too near the end for a block, wait until a stream has added one.
            *self = Self {
                resume: at.saturating_add(if view.is_some() { PAUSE } else { VIEW }),
                ..Self::NONE
            };
            return false;
        };
        engine.count_steps(4);
        (self.base, self.ends, self.credit) = (at, 0, self.credit.min(MAX_CREDIT) - LOAD);
        E::Simd::with_classifier(
            self,
            view,
            #[inline(always)]
            move |cpu, block, view| {
                let (Some(plan), Some(bytes)) =
                    (&engine.table().accelerators.plan, view.first_chunk())
                else {
                    return;
                };
                let masks = cpu.classify(plan, bytes);
                (block.non_blank, block.ends) =
                    (!masks.blanks, !masks.blanks & !masks.joined & u64::MAX >> 1);
                block.credit += block.ends.count_ones().min(MOST_EARNED) as i32;
            },
        );
        self.ends != 0
    }
}
