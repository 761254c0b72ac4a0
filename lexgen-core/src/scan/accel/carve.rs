//! Pass 2 of the four in `passes.rs`: cuts the masks of each block into candidate tokens.
//!
//! ```text
//! text       if s=="a b" x//y
//! blanks     ..1.....1..1....
//! joined     1...1........1..      in one word set with the next byte
//! in string  ......1111......      an odd number of quotes so far
//! limits     .............1..      an opener that starts a candidate, or a stop in a string
//! starts     1..11.1.....11..      up to the first limit
//! ends       ..1.1.1....1.1..      just past each candidate; the one with the limit gets none
//! ```

use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_table::accel::{Decimals, Plan};

use crate::rarely::rarely;
use crate::scan::simd::{BLOCK, Classifier, Cut, Numerals, STRIDE};

/// The bytes of a block that the next does not have.
const OWN: u64 = u64::MAX >> 1;

/// What one block leaves to the next. The default is for a block that starts between two tokens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Carver {
    /// All ones if the block starts after an opening quote.
    in_string: u64,
    /// 1 if its first byte belongs to a candidate that has started.
    in_candidate: u64,
    /// 1 if that byte is in the integer part of a decimal, or just past it.
    in_integer: u64,
}

impl Carver {
    /// The candidates of the next block, which is the last if it has a limit.
    #[inline(always)]
    pub fn carve(
        &mut self,
        cpu: impl Classifier,
        plan: &Plan,
        bytes: &[u8; BLOCK],
    ) -> ControlFlow<Cut, Cut> {
        let masks = cpu.classify(plan, bytes);
        // From an opening quote up to, but without, its closing quote.
        let in_string =
            if plan.quote.is_some() { cpu.prefix_xor(masks.quotes) ^ self.in_string } else { 0 };
        let mut unfinished = masks.joined | in_string;
        let mut starts = !(masks.blanks | unfinished << 1 | self.in_candidate);
        let mut limits = masks.openers & starts | masks.stops & in_string;
        let is_long = masks.joined << 1 == OWN << 1 && plan.limits_words();
        if limits | self.in_integer != 0 || is_long {
            rarely();
            if plan.decimals != Decimals::None {
                let decimals = self.decimals(plan.decimals, cpu.numerals(bytes), starts);
                (unfinished, starts) =
                    (unfinished | decimals.joined, starts & !(decimals.joined << 1));
                limits = (limits & !decimals.bytes | decimals.faults) & OWN;
            } else {
                limits = past_lone_openers(plan, bytes, starts, limits);
            }
            limits |= u64::from(is_long);
            if limits != 0 {
                let before = !limits & (limits - 1);
                let ends = (before & !(masks.blanks | unfinished)) << 1;
                return Break(Cut { starts: starts & (before << 1 | 1) & OWN, ends });
            }
        }
        self.in_string = ((in_string << 1) as i64 >> STRIDE) as u64;
        self.in_candidate = unfinished << 1 >> STRIDE;
        Continue(Cut { starts: starts & OWN, ends: !(masks.blanks | unfinished) << 1 })
    }

    /// Finds the decimals, given the `starts` of the words and the single bytes.
    ///
    /// ```text
    /// text       -65.6,07,1.x
    /// firsts     .1....1..1..
    /// past       ...11...1.1.      firsts + digits: a carry runs through each integer part
    /// joined     1.11.....11.
    /// faults     ......1...1.      a leading zero; a sign or a point before no digit
    /// ```
    #[inline(always)]
    fn decimals(&mut self, form: Decimals, numerals: Numerals, starts: u64) -> DecimalMasks {
        let Numerals { digits, zeros, points, minuses } = numerals;
        let firsts = starts & digits & !(points << 1) | self.in_integer;
        let past = firsts.wrapping_add(digits);
        self.in_integer = (past ^ digits) >> STRIDE;
        let signs = if form == Decimals::Signed { starts & minuses } else { 0 };
        let (points, before_digit) = (past & points, digits >> 1);
        DecimalMasks {
            joined: signs | points | points >> 1,
            bytes: signs | points | starts & digits,
            faults: (signs | points) & !before_digit | firsts & zeros & before_digit,
        }
    }
}

/// Drops the first `limits` while they are among the `starts`, but open nothing after all. Where `--`
/// or `(*` opens a comment, most are a mere `-` or `(`.
#[inline(always)]
fn past_lone_openers(plan: &Plan, bytes: &[u8; BLOCK], starts: u64, mut limits: u64) -> u64 {
    while limits & limits.wrapping_neg() & starts != 0 {
        let at = limits.trailing_zeros() as usize;
        // The next block has the last byte again, with the one after it.
        if bytes.get(at + 1).is_some_and(|&next| plan.opens(bytes[at], next)) {
            break;
        }
        limits &= limits - 1;
    }
    limits
}

struct DecimalMasks {
    /// It is in one decimal with the next byte.
    joined: u64,
    /// It is part of a decimal, and so no limit even if it is an opener.
    bytes: u64,
    /// Its candidate is no decimal after all.
    faults: u64,
}
