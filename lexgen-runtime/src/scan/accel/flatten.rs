//! Pass 3: turns a mask into offsets, without a branch on its bits.
//!
//! Each byte of the mask picks a row that lists its set bits. The whole row is written, and the
//! next overwrites what was too much:
//!
//! ```text
//! mask       1...111. 1.......
//! written    0 4 5 6 _ _ _ _
//!                    8 _ _ _ _ _ _ _
//! ```

use super::batch::{CAPACITY, ROOM};

static ROWS: [[u16; 8]; 256] = {
    let (mut rows, mut byte) = ([[0; 8]; 256], 0_usize);
    while byte < 256 {
        let (mut bits, mut column) = (byte, 0);
        while bits != 0 {
            rows[byte][column] = bits.trailing_zeros() as u16;
            (bits, column) = (bits & (bits - 1), column + 1);
        }
        byte += 1;
    }
    rows
};

/// Writes `base` plus the position of each bit, from `offsets[len]` on. Fewer than [`CAPACITY`] must
/// then be in use.
#[inline(always)]
pub(super) fn flatten(mask: u64, base: usize, offsets: &mut [u16; ROOM], mut len: usize) {
    let mut base = [base as u16; 8];
    for byte in mask.to_le_bytes() {
        let (row, out) = (ROWS[usize::from(byte)], &mut offsets[len % CAPACITY..][..8]);
        for lane in 0..8 {
            out[lane] = row[lane].wrapping_add(base[lane]);
            base[lane] = base[lane].wrapping_add(8);
        }
        len += byte.count_ones() as usize;
    }
}
