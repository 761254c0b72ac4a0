//! Guesses where words and punctuation start and end, without a branch on which it is.

use super::Engine;
use super::vector::{BLOCK, LANES, Masks, Vector};
use crate::table::v1::Shapes;

/// Less input than this is walked sooner than classified.
const FEWEST_BYTES: usize = 8;

/// Bit masks for 64 bytes of input. They are facts about bytes, not tokens, so they hold from
/// any position: after a walk, or after a callback's `bump`.
#[derive(Clone, Debug)]
pub(super) struct Block {
    /// The offset of bit 0.
    base: usize,
    /// The bytes that are not blank.
    solid: u64,
    /// The last bytes of words, and the solid bytes outside any word. Never the last byte of
    /// the block or of the input, as what follows it is unknown.
    ends: u64,
}

pub(super) struct Guess {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Block {
    pub(super) const NONE: Self = Self { base: 0, solid: 0, ends: 0 };

    /// The first word or solid byte from `at`, if it ends within the block.
    #[inline(always)]
    pub(super) fn guess(&self, at: usize) -> Option<Guess> {
        let offset = at.wrapping_sub(self.base);
        if offset >= BLOCK || self.ends >> offset == 0 {
            return None;
        }
        // The end does not wait for the start, so the next token need not either.
        let end = at + (self.ends >> offset).trailing_zeros() as usize + 1;
        let start = at + (self.solid >> offset).trailing_zeros() as usize;
        Some(Guess { start, end })
    }

    /// Classifies the bytes from `at`.
    #[inline(always)]
    pub(super) fn load<E: Engine>(&mut self, engine: E, shapes: &Shapes, input: &[u8], at: usize) {
        engine.count_steps(BLOCK / LANES);
        let rest = input.get(at..).unwrap_or_default();
        if let Some(bytes) = rest.first_chunk() {
            *self = Self::new(at, E::Vector::classify(shapes, bytes), BLOCK);
        } else if rest.len() >= FEWEST_BYTES {
            let mut padded = [0; BLOCK];
            padded[..rest.len()].copy_from_slice(rest);
            *self = Self::new(at, E::Vector::classify(shapes, &padded), rest.len());
        }
    }

    #[inline(always)]
    fn new(base: usize, Masks { solid, joined }: Masks, len: usize) -> Self {
        Self { base, solid, ends: solid & !joined & u64::MAX >> (BLOCK + 1 - len) }
    }
}
