//! Pass 2: cuts a block's masks into candidate tokens, up to the first that has to be walked.
//!
//! ```text
//! text       if s=="a b" /* c */ x
//! blanks     ..1.....1..1..1.1..1.
//! joined     1...1.......1....1...      in one word set with the next byte
//! in string  ......1111...........      an odd number of quotes so far
//! starts     1..11.1.....1..1.1..1
//! ends       .1.1.1....1..1.1..1.1
//! openers    ............1........      the DFA is walked from here, and carving resumes after it
//! ```

use crate::scan::simd::{BLOCK, Masks};

/// The candidates from some offset in a block up to `next`.
pub(super) struct Cut {
    /// Their first bytes.
    pub(super) starts: u64,
    /// Their last bytes.
    pub(super) ends: u64,
    /// Where the token starts that the masks cannot delimit; or [`BLOCK`], after blanks.
    pub(super) next: usize,
    /// Whether that token has to be walked. Otherwise the next block may hold all of it.
    pub(super) is_opener: bool,
}

/// Cuts from `from`, where a token may start.
#[inline(always)]
pub(super) fn carve(masks: &Masks, from: usize) -> Cut {
    let rest = u64::MAX << from;
    // From an opening quote up to, but without, its closing quote.
    let in_string = prefix_xor(masks.quotes & rest);
    let continued = (masks.joined & rest | in_string) << 1;
    let starts = rest & !masks.blanks & !continued;
    let ends = rest & !masks.blanks & !masks.joined & !in_string;
    let trouble = starts & !masks.named | masks.stops & in_string & in_string << 1;
    let (next, is_opener);
    if trouble != 0 {
        next = (starts & (trouble ^ (trouble - 1)) | 1).ilog2() as usize;
        is_opener = true;
    } else {
        // What follows the last byte is unknown, so a token that holds it is left for the next block.
        let is_open = (!masks.blanks | in_string) >> (BLOCK - 1) != 0;
        next = core::hint::select_unpredictable(is_open, (starts | 1).ilog2() as usize, BLOCK);
        is_opener = next == 0;
    }
    let before = !u64::MAX.unbounded_shl(next as u32);
    Cut { starts: starts & before, ends: ends & before, next, is_opener }
}

/// Each bit becomes the parity of itself and all below it.
#[inline(always)]
fn prefix_xor(mut bits: u64) -> u64 {
    for shift in [1, 2, 4, 8, 16, 32] {
        bits ^= bits << shift;
    }
    bits
}
