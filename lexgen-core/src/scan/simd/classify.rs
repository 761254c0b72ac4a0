//! Pass 1 of the four in `accel/passes.rs`: turns 64 bytes into bit masks.
//!
//! A vector shuffle looks up 16 bytes at once, so it can test for any set of ASCII bytes at the
//! same small cost. The low half of a byte picks a row of the [`AsciiSet`], and its high half a bit:
//!
//! ```text
//! byte          `k` = 0x6B
//! row           set[0xB]  = 0101_0000      `K` and `k` are members
//! bit           1 << 0x6  = 0100_0000      the row has it, so `k` is a member
//! ```

use lexgen_table::accel::{AsciiSet, Plan};

use super::flatten::{self, Cut, Density, Offsets};

/// The bytes that one mask covers.
pub const BLOCK: usize = 64;

/// A bit for each byte of a block, the first byte's in bit 0. [`Plan`] explains the sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Masks {
    /// It is a blank.
    pub blanks: u64,
    /// It is in the same word set as the next byte. The last bit means nothing.
    pub joined: u64,
    /// It is one of the plan's openers.
    pub openers: u64,
    /// It is the plan's quote.
    pub quotes: u64,
    /// It is one of the quote's stops.
    pub stops: u64,
}

/// More masks, for a block that may hold decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Numerals {
    /// It is from `0` to `9`.
    pub digits: u64,
    /// It is `0`.
    pub zeros: u64,
    /// It is `.`.
    pub points: u64,
    /// It is `-`.
    pub minuses: u64,
}

/// A way to classify a block. Having one proves that the CPU has its instructions.
pub trait Classifier: Copy {
    /// The masks of `bytes`.
    fn classify(self, plan: &Plan, bytes: &[u8; BLOCK]) -> Masks;

    /// Their further masks.
    fn numerals(self, bytes: &[u8; BLOCK]) -> Numerals;

    /// Lists the bits of `cuts`, those of at most a round of blocks from `base` on, and says how many
    /// starts and ends there are. Whatever else it writes is no further than the end of the last block.
    #[inline(always)]
    fn flatten(self, cuts: &[Cut], base: u32, density: Density, out: &mut Offsets) -> [usize; 2] {
        flatten::portably(cuts, base, density, out)
    }

    /// Another classifier, if the CPU has one that is faster over many blocks.
    #[inline(always)]
    fn wider(self) -> Option<impl Classifier> {
        None::<Self>
    }

    /// Each bit becomes the parity of itself and all below it.
    #[inline(always)]
    fn prefix_xor(self, mut bits: u64) -> u64 {
        for shift in [1, 2, 4, 8, 16, 32] {
            bits ^= bits << shift;
        }
        bits
    }
}

/// The operations on 64 bytes from which a CPU with a byte shuffle gets its [`Classifier`].
pub(super) trait Shuffle: Copy {
    type Block: Copy;

    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block;

    /// `byte >> 4` for each byte.
    fn high_halves(self, bytes: Self::Block) -> Self::Block;

    /// `table[byte % 16]` for each ASCII byte, and anything for the others.
    fn look_up(self, table: &[u8; 16], bytes: Self::Block) -> Self::Block;

    /// A bit for each byte of `a` that shares a bit with that of `b`.
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64;

    /// A bit for each byte that is `byte`.
    fn equals(self, bytes: Self::Block, byte: u8) -> u64;
}

/// The bit of each high half. Bytes from 0x80 up have none, and so are in no set.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

#[inline(always)]
#[allow(dead_code, reason = "the portable path has no shuffle")]
pub(super) fn by_shuffles<S: Shuffle>(cpu: S, plan: &Plan, bytes: &[u8; BLOCK]) -> Masks {
    #[inline(always)]
    fn members<S: Shuffle>(cpu: S, set: &AsciiSet, bytes: S::Block, bits: S::Block) -> u64 {
        if *set == [0; 16] { 0 } else { cpu.overlap(cpu.look_up(set, bytes), bits) }
    }

    let bytes = cpu.load(bytes);
    let bits = cpu.look_up(&BITS, cpu.high_halves(bytes));
    let mut masks = Masks { blanks: members(cpu, &plan.blanks, bytes, bits), ..Masks::default() };
    masks.openers = members(cpu, &plan.openers, bytes, bits);
    for set in plan.word_sets {
        let word = cpu.overlap(cpu.look_up(set, bytes), bits);
        masks.joined |= word & word >> 1;
    }
    if let Some(quote) = &plan.quote {
        masks.quotes = cpu.equals(bytes, quote.byte);
        masks.stops = members(cpu, &quote.stops, bytes, bits);
    }
    masks
}

#[inline(always)]
#[allow(dead_code, reason = "the portable path has no shuffle")]
pub(super) fn numerals_by_shuffles<S: Shuffle>(cpu: S, bytes: &[u8; BLOCK]) -> Numerals {
    const DIGITS: &AsciiSet = &[8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 0, 0, 0, 0, 0, 0];
    let bytes = cpu.load(bytes);
    let bits = cpu.look_up(&BITS, cpu.high_halves(bytes));
    Numerals {
        digits: cpu.overlap(cpu.look_up(DIGITS, bytes), bits),
        zeros: cpu.equals(bytes, b'0'),
        points: cpu.equals(bytes, b'.'),
        minuses: cpu.equals(bytes, b'-'),
    }
}
