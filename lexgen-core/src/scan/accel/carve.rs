//! Pass 2 of the four in `passes.rs`: cuts a block's masks into candidate tokens.
//!
//! ```text
//! text       if s=="a b" x
//! blanks     ..1.....1..1.
//! joined     1...1........      in one word set with the next byte
//! in string  ......1111...      an odd number of quotes so far
//! starts     1..11.1.....1
//! ends       ..1.1.1....1.1     just past each candidate
//! ```

use core::hint::select_unpredictable;

use crate::scan::simd::{BLOCK, Classifier, Masks};

/// The candidates from some offset in a block up to `next`.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    /// Their first bytes.
    pub starts: u64,
    /// The bytes just past them.
    pub ends: u64,
    /// Where the first token starts that the masks cannot delimit: a string with a stop in it, or
    /// whatever holds the last byte, as it may go on. [`BLOCK`] if that byte is blank.
    pub next: usize,
}

/// Cuts from `from`, where a token may start.
#[inline(always)]
pub fn carve(cpu: impl Classifier, masks: &Masks, from: usize) -> Cut {
    let rest = u64::MAX << from;
    // From an opening quote up to, but without, its closing quote.
    let in_string = cpu.prefix_xor(masks.quotes & rest);
    let unfinished = masks.joined & rest | in_string;
    let starts = rest & !masks.blanks & !(unfinished << 1);
    let last_bytes = rest & !masks.blanks & !unfinished;
    let limits = masks.stops & in_string | (!masks.blanks | in_string) & 1 << (BLOCK - 1);
    let up_to_limit = limits ^ limits.wrapping_sub(1);
    let next =
        select_unpredictable(limits == 0, BLOCK, (starts & up_to_limit | 1).ilog2() as usize);
    let before = select_unpredictable(limits == 0, u64::MAX, !(u64::MAX << (next % BLOCK)));
    Cut { starts: starts & before, ends: (last_bytes & before) << 1, next }
}
