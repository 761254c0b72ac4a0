//! Safe code for any CPU.

use lexgen_table::accel::{AsciiSet, Plan, in_ascii_set};

use super::classify::{BLOCK, Classifier, Masks, Numerals};
use super::run::{Run, Vector};
use super::traits::Simd;

/// Whether arithmetic on 64 bits takes one instruction.
const HAS_WIDE_WORDS: bool = cfg!(any(target_pointer_width = "64", target_arch = "wasm32"));

/// Safe code for any CPU.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Simd for Portable {
    const NAME: &str = "portable";
    const CLASSIFIES: bool = false;

    type Classifier = Self;

    #[inline(always)]
    fn end_of_run(input: &[u8], at: usize, run: &Run) -> usize {
        if HAS_WIDE_WORDS && run.probes == 0 {
            run.end_by_vectors::<8, Word>(input, at)
        } else {
            run.end_by_bytes(input, at)
        }
    }

    #[inline(always)]
    fn with_classifier<O, I>(output: &mut O, input: I, job: impl FnOnce(Self, &mut O, I)) {
        job(Self, output, input);
    }
}

/// Eight bytes, the first least significant. The result of a test is the top bit of each.
///
/// Only the low seven bits of a byte are added to, so that no carry crosses into the next:
///
/// ```text
/// byte                 `5` = 0x35
/// + (0x80 - `0`)       0x85       the top bit is set, so it is at least `0`
/// + (0x7F - `9`)       0x7B       the top bit is clear, so it is at most `9`
/// ```
#[derive(Clone, Copy)]
struct Word(u64);

#[inline(always)]
const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

impl Vector<8> for Word {
    #[inline(always)]
    fn load(bytes: &[u8; 8]) -> Self {
        Self(u64::from_le_bytes(*bytes))
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        self.in_range(byte, 0)
    }

    #[inline(always)]
    fn in_range(self, first: u8, width: u8) -> Self {
        let (low, low_first) = (self.0 & splat(0x7F), first & 0x7F);
        let half = if first.is_ascii() { !self.0 } else { self.0 };
        if width == 0 {
            return Self(half & !((low ^ splat(low_first)) + splat(0x7F)));
        }
        Self(half & (low + splat(0x80 - low_first)) & !(low + splat(0x7F - low_first - width)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn first(self, result: bool) -> Option<usize> {
        let mask = (if result { self.0 } else { !self.0 }) & splat(0x80);
        if mask == 0 { None } else { Some(mask.trailing_zeros() as usize / 8) }
    }
}

/// The definition of the masks, which is too slow to scan with.
impl Classifier for Portable {
    #[inline]
    fn classify(self, plan: &Plan, bytes: &[u8; BLOCK]) -> Masks {
        let members = |set: &AsciiSet| mask(bytes, |byte| in_ascii_set(set, byte));
        let (blanks, openers) = (members(&plan.blanks), members(&plan.openers));
        let mut masks = Masks { blanks, openers, ..Masks::default() };
        for set in plan.word_sets {
            let word = members(set);
            masks.joined |= word & word >> 1;
        }
        if let Some(quote) = &plan.quote {
            masks.quotes = mask(bytes, |byte| byte == quote.byte);
            masks.stops = members(&quote.stops);
        }
        masks
    }

    #[inline]
    fn numerals(self, bytes: &[u8; BLOCK]) -> Numerals {
        let [zeros, points, minuses] = b"0.-".map(|sought| mask(bytes, |byte| byte == sought));
        Numerals { digits: mask(bytes, |byte| byte.is_ascii_digit()), zeros, points, minuses }
    }
}

#[inline]
fn mask(bytes: &[u8; BLOCK], has: impl Fn(u8) -> bool) -> u64 {
    bytes.iter().rev().fold(0, |mask, &byte| mask << 1 | u64::from(has(byte)))
}
