//! Pass 3 of the four in `accel/passes.rs`: turns masks into lists of offsets.
//!
//! ```text
//! mask      1...111.  .1......       of a block at 100
//! rows      0 4 5 6   1              a table has the positions in each byte
//! offsets   100 104 105 106 109      each row is stored whole, and the next overwrites its padding
//! ```

use super::classify::BLOCK;

/// How far one block lies from the next. They share a byte, since the masks say nothing of what
/// follows a block's last.
pub const STRIDE: usize = BLOCK - 1;
/// The most offsets in a list, not counting the padding: a power of two, so that an index can be
/// masked where a check would cost more.
pub const CAPACITY: usize = 2048;
/// More than a block can write, as far as the optimizer can tell.
const PADDING: usize = 2 * BLOCK;
/// The most blocks that are flattened at once. With half as many, JSON is a tenth slower.
pub const ROUND: usize = CAPACITY / BLOCK - 1;

/// The candidate tokens of a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Cut {
    /// Their first bytes.
    pub starts: u64,
    /// The bytes just past them. These are one more or fewer if a candidate crosses an edge.
    pub ends: u64,
}

/// The bits of some [`Cut`]s. No other crate can name it, and so none can override
/// [`Classifier::flatten`](super::Classifier::flatten), on which unchecked loads rely.
#[derive(Debug)]
pub struct Offsets {
    pub(crate) starts: [u32; CAPACITY + PADDING],
    pub(crate) ends: [u32; CAPACITY + PADDING],
}

impl Offsets {
    pub(crate) const ZEROS: Self =
        Self { starts: [0; CAPACITY + PADDING], ends: [0; CAPACITY + PADDING] };
}

/// Positive if the last blocks had many candidates. The next are mostly alike.
#[derive(Clone, Copy, Debug)]
pub struct Density(i32);

impl Density {
    pub(crate) const UNKNOWN: Self = Self(0);
    /// With no more bits than this in a mask, it is faster to find each than to look up all its bytes.
    const SPARSE: i32 = 8;
    /// It never gets further from 0, so that a change in the text soon shows.
    const MOST: i32 = 256;

    #[inline(always)]
    pub(crate) fn note(&mut self, candidates: usize, blocks: usize) {
        let surplus = candidates as i32 - Self::SPARSE * blocks as i32;
        self.0 = (self.0 + surplus).clamp(-Self::MOST, Self::MOST);
    }
}

/// [`Classifier::flatten`](super::Classifier::flatten), for any CPU.
#[inline(always)]
pub(super) fn portably(cuts: &[Cut], base: u32, density: Density, out: &mut Offsets) -> [usize; 2] {
    if density.0 > 0 { each::<true>(cuts, base, out) } else { each::<false>(cuts, base, out) }
}

#[inline(always)]
fn each<const IS_DENSE: bool>(cuts: &[Cut], mut base: u32, out: &mut Offsets) -> [usize; 2] {
    let (mut opened, mut closed) = (0, 0);
    for &cut in cuts {
        let starts = out.starts[opened % CAPACITY..].first_chunk_mut().expect("room");
        let ends = out.ends[closed % CAPACITY..].first_chunk_mut().expect("room");
        if IS_DENSE {
            by_rows(cut.starts, base, starts);
            by_rows(cut.ends, base, ends);
        } else {
            by_bits(cut, base, starts, ends);
        }
        opened += cut.starts.count_ones() as usize;
        closed += cut.ends.count_ones() as usize;
        base += STRIDE as u32;
    }
    [opened, closed]
}

/// It takes four bits at a time, so that the loop's end is easier to predict.
#[inline(always)]
fn by_bits(mut cut: Cut, base: u32, starts: &mut [u32; PADDING], ends: &mut [u32; PADDING]) {
    for (starts, ends) in starts.as_chunks_mut::<4>().0.iter_mut().zip(ends.as_chunks_mut::<4>().0)
    {
        for (start, end) in starts.iter_mut().zip(ends) {
            (*start, *end) = (base + cut.starts.trailing_zeros(), base + cut.ends.trailing_zeros());
            cut.starts &= cut.starts.wrapping_sub(1);
            cut.ends &= cut.ends.wrapping_sub(1);
        }
        if cut.starts | cut.ends == 0 {
            break;
        }
    }
}

/// The optimizer turns each row into a few vector instructions, but only if it is not copied first.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "a position's type depends on the CPU")]
fn by_rows(mask: u64, base: u32, out: &mut [u32; PADDING]) {
    let mut len = 0;
    for index in 0..8 {
        let byte = (mask >> (8 * index)) as usize % 256;
        let (row, out) = (&ROWS[byte], &mut out[len..len + 8]);
        for lane in 0..8 {
            out[lane] = base + 8 * index + row[lane] as u32;
        }
        len += count_bits(byte);
    }
}

/// NEON counts bits only in a vector, four instructions away.
#[inline(always)]
fn count_bits(byte: usize) -> usize {
    if cfg!(target_arch = "aarch64") {
        usize::from(COUNTS[byte]) % 16
    } else {
        byte.count_ones() as usize
    }
}

const COUNTS: &[u8; 256] = &{
    let (mut counts, mut byte) = ([0; 256], 0_usize);
    while byte < 256 {
        counts[byte] = byte.count_ones() as u8;
        byte += 1;
    }
    counts
};

/// AVX2 widens a row as it loads it. Other CPUs are better off with a larger table.
#[cfg(target_arch = "x86_64")]
type Position = u8;
#[cfg(not(target_arch = "x86_64"))]
type Position = u32;

/// The positions of the bits of each byte, and then zeros.
const ROWS: &[[Position; 8]; 256] = &{
    let (mut rows, mut byte) = ([[0; 8]; 256], 0_usize);
    while byte < 256 {
        let (mut bits, mut len) = (byte, 0);
        while bits != 0 {
            rows[byte][len] = bits.trailing_zeros() as Position;
            (bits, len) = (bits & (bits - 1), len + 1);
        }
        byte += 1;
    }
    rows
};
