//! Passes blanks in a mode that has no words, and so no masks.

use crate::table::v1::{BLANK, Shapes};

/// A failed guess may take just one blank, so looking without bound could be quadratic.
const MOST: usize = 64;
const SPACES: u64 = u64::from_le_bytes([b' '; 8]);

/// Where the blanks from `from` end, unless there are very many.
#[inline(always)]
pub(super) fn pass(shapes: &Shapes, input: &[u8], from: usize) -> usize {
    let mut at = from;
    while let Some(&byte) = input.get(at)
        && shapes.follow[usize::from(byte)] & BLANK != 0
        && at - from < MOST
    {
        at += 1;
        if byte == b' ' && input.get(at) == Some(&b' ') {
            at = pass_spaces(input, at, from + MOST);
        }
    }
    at
}

/// Indentation is short, and a machine word has its answer sooner than a vector.
#[inline(always)]
fn pass_spaces(input: &[u8], mut at: usize, limit: usize) -> usize {
    while at < limit
        && let Some(&bytes) = input[at..].first_chunk()
    {
        let others = u64::from_le_bytes(bytes) ^ SPACES;
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}
