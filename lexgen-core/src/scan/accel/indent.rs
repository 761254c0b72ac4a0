//! Skips a space, or a line break and its indentation, so that those cost no run of the direct code.
//!
//! ```text
//! text            ⏎    "id"          a line break or a space, and then any spaces
//! XOR spaces       0000xxxx          the lowest byte that is not 0 ends them
//! ```

use lexgen_table::accel::Plan;

/// Deeper indentation is left to the direct code.
const MOST_SPACES: usize = 40;
const SPACES: u64 = u64::from_le_bytes([b' '; 8]);

/// An offset from `at` on, before which there are only blanks.
#[inline(always)]
pub(crate) fn pass(plan: &Plan, input: &[u8], at: usize) -> usize {
    let is_blank = |&byte: &u8| byte == b' ' || byte == b'\n' && plan.always_skips(b'\n');
    if !plan.always_skips(b' ') || !input.get(at).is_some_and(is_blank) {
        return at;
    }
    past_spaces(input, at)
}

/// An offset after the byte at `at`, with only spaces between.
#[inline(always)]
pub(super) fn past_spaces(input: &[u8], at: usize) -> usize {
    if input.get(at + 1) != Some(&b' ') {
        return at + 1;
    }
    let Some(indent) = input[at + 1..].first_chunk::<MOST_SPACES>() else { return at + 1 };
    // Indentation is short, and a machine word has its answer sooner than a vector.
    for (index, &word) in indent.as_chunks().0.iter().enumerate() {
        let others = u64::from_le_bytes(word) ^ SPACES;
        if others != 0 {
            return at + 1 + 8 * index + others.trailing_zeros() as usize / 8;
        }
    }
    at + 1 + MOST_SPACES
}
