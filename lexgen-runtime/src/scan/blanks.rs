//! Passes blanks in a mode that has no words, and so no masks.

use crate::table::v1::{BLANK, Shapes};

/// A failed guess may take just one blank, so looking without bound could be quadratic.
const MOST_ROUNDS: usize = 16;
const MOST_SPACES: usize = 40;
const SPACES: u64 = u64::from_le_bytes([b' '; 8]);

/// The first byte from `at` that is not blank, and its offset; or none if it is far.
#[inline(always)]
pub(super) fn pass(shapes: &Shapes, input: &[u8], mut at: usize) -> Option<(usize, u8)> {
    let is_blank = |byte: u8| shapes.follow[usize::from(byte)] & BLANK != 0;
    let mut byte = *input.get(at)?;
    let mut rounds = MOST_ROUNDS;
    while is_blank(byte) {
        at += 1;
        byte = *input.get(at)?;
        if !is_blank(byte) {
            break;
        }
        if byte == b' '
            && let Some(bytes) = input[at..].first_chunk()
        {
            at += leading_spaces(bytes);
            byte = *input.get(at)?;
        }
        rounds = rounds.checked_sub(1)?;
    }
    Some((at, byte))
}

/// Indentation is short, and a machine word has its answer sooner than a vector.
#[inline(always)]
fn leading_spaces(bytes: &[u8; MOST_SPACES]) -> usize {
    for (index, &word) in bytes.as_chunks().0.iter().enumerate() {
        let others = u64::from_le_bytes(word) ^ SPACES;
        if others != 0 {
            return 8 * index + others.trailing_zeros() as usize / 8;
        }
    }
    MOST_SPACES
}
