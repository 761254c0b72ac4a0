//! Crosses a run of bytes on which a state loops, such as the inside of a string, 16 at a time.
//!
//! ```text
//! text         hello, \"you\"" + 1      the state loops on all but `"` and `\`
//! is `"`       ........1....11....
//! is `\`       .......1....1......
//! stops        .......11...111....      the first 1 ends the run
//! ```

use lexgen_table::accel::ByteSet;

use super::{Native, Simd};

pub(super) const LANES: usize = 16;
/// With more ranges than this, a vector costs more than looking up each byte.
const MAX_RANGES: usize = 7;

/// Sixteen bytes. As the result of a test, each is all ones or all zeros.
pub(super) trait Vector: Copy {
    fn load(bytes: &[u8; LANES]) -> Self;

    fn equals(self, byte: u8) -> Self;

    /// Tests for the bytes from `first` to `first + width`, wrapping past 255.
    fn in_range(self, first: u8, width: u8) -> Self;

    fn or(self, other: Self) -> Self;

    /// The first lane whose test came out as `result`.
    fn first(self, result: bool) -> Option<usize>;
}

/// A set of bytes, prepared at compile time for [`Simd::end_of_run`].
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The first `count` are each a first byte and a width.
    ranges: [[u8; 2]; MAX_RANGES],
    count: usize,
    /// Whether the ranges hold the bytes that end the run, and not its members.
    ranges_stop: bool,
    /// How many bytes to test singly, as the run is expected to be short. The processor predicts
    /// such a test, whereas it has to wait for the result of a vector.
    probes: usize,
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
        let probes = (set.len() <= 12) as usize;
        let mut run = Self {
            ranges: [[0; 2]; MAX_RANGES],
            count: 0,
            ranges_stop,
            probes,
            members: Some(members),
        };
        run.add_ranges(ascii, 0);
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

    /// Whether few bytes end it, so that it is likely to be long.
    #[inline(always)]
    pub(super) fn is_long(&self) -> bool {
        self.ranges_stop && self.count <= 4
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
    pub(super) fn end_by_vectors<V: Vector>(&self, input: &[u8], mut at: usize) -> usize {
        if self.count == 0 || self.count > MAX_RANGES {
            return self.end_by_bytes(input, at);
        }
        for _ in 0..self.probes {
            if at >= input.len() || !self.contains(input[at]) {
                return at;
            }
            at += 1;
        }
        while let Some(bytes) = input.get(at..at.wrapping_add(LANES)).and_then(<[u8]>::first_chunk)
        {
            if let Some(lane) = self.test(V::load(bytes)).first(self.ranges_stop) {
                return at + lane;
            }
            at += LANES;
        }
        self.end_by_bytes(input, at)
    }

    #[inline(always)]
    fn test<V: Vector>(&self, bytes: V) -> V {
        #[inline(always)]
        fn in_range<V: Vector>(bytes: V, [first, width]: [u8; 2]) -> V {
            if width == 0 { bytes.equals(first) } else { bytes.in_range(first, width) }
        }

        let mut found = in_range(bytes, self.ranges[0]);
        for index in 1..self.count {
            found = found.or(in_range(bytes, self.ranges[index]));
        }
        found
    }
}

/// The offset of the first `byte` from `at` on.
#[inline]
pub fn find_byte(input: &[u8], at: usize, byte: u8) -> Option<usize> {
    find_either(input, at, byte, byte)
}

/// The offset of the first `a` or `b` from `at` on.
#[inline]
pub fn find_either(input: &[u8], at: usize, a: u8, b: u8) -> Option<usize> {
    let mut ranges = [[a, 0]; MAX_RANGES];
    ranges[1] = [b, 0];
    let run = Run { ranges, count: 2, ranges_stop: true, probes: 0, members: None };
    Some(Native::end_of_run(input, at, &run)).filter(|&end| end < input.len())
}
