//! Crosses a run of bytes on which a state loops, such as the inside of a string, a vector at a time.
//!
//! ```text
//! text         hello, \"you\""+      the state loops on all but `"` and `\`
//! is `"`       ........1....11.
//! is `\`       .......1....1...
//! stops        .......11...111.      the first 1 ends the run
//! ```

use lexgen_table::accel::ByteSet;

use crate::rarely::rarely;

/// With more ranges than this, a vector costs more than looking up each byte.
const MAX_RANGES: usize = 7;
/// The most bytes of a set whose runs are expected to be short, such as blanks or digits.
const SMALL_SET: u32 = 12;
/// Most numbers have no more digits than this after their first.
const DIGIT_PROBES: usize = 3;

/// `LANES` bytes, or the result of a test for each.
pub(super) trait Vector<const LANES: usize>: Copy {
    fn load(bytes: &[u8; LANES]) -> Self;

    fn equals(self, byte: u8) -> Self;

    /// Tests for the bytes from `first` to `first + width`, which are all ASCII or all not.
    fn in_range(self, first: u8, width: u8) -> Self;

    fn or(self, other: Self) -> Self;

    /// The first lane whose test came out as `result`.
    fn first(self, result: bool) -> Option<usize>;
}

/// A set of bytes, prepared at compile time for `Simd::end_of_run`.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The first `count` are each a first byte and a width.
    ranges: [[u8; 2]; MAX_RANGES],
    count: usize,
    /// Whether the first range holds small letters, and stands for the capitals too.
    folds_case: bool,
    /// Whether the ranges hold the bytes that end the run, and not its members.
    ranges_stop: bool,
    /// How many bytes to test singly, as the run is expected to be short. The processor predicts
    /// such a test, whereas it has to wait for the result of a vector.
    pub(super) probes: usize,
    /// Whether each byte is a member. Without it, the ranges are tested.
    members: Option<&'static [bool; 256]>,
}

impl Run {
    /// The table of `set` that [`new`](Self::new) takes.
    pub const fn members(set: ByteSet) -> [bool; 256] {
        let (mut members, mut byte) = ([false; 256], 0);
        while byte < 128 {
            (members[byte], members[byte + 128]) =
                (set.ascii >> byte & 1 != 0, set.high >> byte & 1 != 0);
            byte += 1;
        }
        members
    }

    /// A run of the bytes in `set`.
    pub const fn new(set: ByteSet, members: &'static [bool; 256]) -> Self {
        let ranges_stop = set.len() > 128;
        let ByteSet { ascii, high } =
            if ranges_stop { ByteSet { ascii: !set.ascii, high: !set.high } } else { set };
        // One test finds the letters of both cases, if there are all of them.
        const CAPITALS: u128 = ((1 << 26) - 1) << b'A';
        let letters = CAPITALS | CAPITALS << 0x20;
        let folds_case = ascii & letters == letters;
        let probes = if set.contains(b'0') { DIGIT_PROBES } else { 1 };
        let (ranges, probes) =
            ([[0; 2]; MAX_RANGES], if set.len() <= SMALL_SET { probes } else { 0 });
        let mut run =
            Self { ranges, count: 0, folds_case, ranges_stop, probes, members: Some(members) };
        run.add_ranges(if folds_case { CAPITALS << 0x20 } else { 0 }, 0);
        run.add_ranges(if folds_case { ascii & !letters } else { ascii }, 0);
        run.add_ranges(high, 128);
        run
    }

    const fn add_ranges(&mut self, mut bits: u128, base: u32) {
        while bits != 0 {
            let first = bits.trailing_zeros();
            let len = (bits >> first).trailing_ones();
            if self.count < MAX_RANGES {
                self.ranges[self.count] = [(base + first) as u8, (len - 1) as u8];
            }
            self.count += 1;
            // The carry runs through the lowest group of ones, and clears it.
            bits &= bits.wrapping_add(1 << first);
        }
    }

    #[inline(always)]
    pub(super) fn contains(&self, byte: u8) -> bool {
        match self.members {
            Some(members) => members[usize::from(byte)],
            None => byte != self.ranges[0][0] && byte != self.ranges[1][0],
        }
    }

    /// Its end, a byte at a time.
    #[inline(always)]
    pub(super) fn end_by_bytes(&self, input: &[u8], mut at: usize) -> usize {
        while at < input.len() && self.contains(input[at]) {
            at += 1;
        }
        at
    }

    /// Its end, a vector at a time.
    #[inline(always)]
    pub(super) fn end_by_vectors<const LANES: usize, V: Vector<LANES>>(
        &self,
        input: &[u8],
        mut at: usize,
    ) -> usize {
        if self.count == 0 || self.count > MAX_RANGES {
            return self.end_by_bytes(input, at);
        }
        for _ in 0..self.probes {
            if at >= input.len() {
                rarely();
                return at;
            }
            if !self.contains(input[at]) {
                return at;
            }
            at += 1;
        }
        while let Some(bytes) = input.get(at..at.wrapping_add(LANES)).and_then(<[u8]>::first_chunk)
        {
            if let Some(lane) = self.test(V::load(bytes)).first(self.ranges_stop) {
                return at + lane;
            }
            if !self.ranges_stop {
                rarely();
            }
            at += LANES;
        }
        rarely();
        self.end_by_bytes(input, at)
    }

    #[inline(always)]
    fn test<const LANES: usize, V: Vector<LANES>>(&self, bytes: V) -> V {
        #[inline(always)]
        fn in_range<const LANES: usize, V: Vector<LANES>>(bytes: V, [first, width]: [u8; 2]) -> V {
            if width == 0 { bytes.equals(first) } else { bytes.in_range(first, width) }
        }

        let folded = if self.folds_case { bytes.or(V::load(&[0x20; LANES])) } else { bytes };
        let mut found = in_range(folded, self.ranges[0]);
        for index in 1..self.count {
            found = found.or(in_range(bytes, self.ranges[index]));
        }
        found
    }

    /// A run of all bytes but two that are known only at run time.
    #[inline(always)]
    pub(super) fn up_to(a: u8, b: u8) -> Self {
        let mut ranges = [[a, 0]; MAX_RANGES];
        ranges[1] = [b, 0];
        Self { ranges, count: 2, folds_case: false, ranges_stop: true, probes: 0, members: None }
    }
}
