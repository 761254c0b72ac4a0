//! Sets of bytes, and how vectors test for them.

use std::ops::{BitAnd, BitOr, Sub};

use lexgen_automata::sort::sort_by_key;

/// `[add, floor]`, as the runtime's `ByteRange` explains.
pub type ByteRange = [u8; 2];
pub type AsciiSet = [u8; 16];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub(super) const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub(super) const ASCII: Self = Self { ascii: u128::MAX, high: 0 };
    pub(super) const HIGH: Self = Self { ascii: 0, high: u128::MAX };
    pub(super) const ALL: Self = Self { ascii: u128::MAX, high: u128::MAX };

    pub(super) fn of(byte: u8) -> Self {
        let bit = 1 << (byte % 128);
        if byte < 128 { Self { ascii: bit, high: 0 } } else { Self { ascii: 0, high: bit } }
    }

    pub(super) fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub(super) fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 == 1
    }

    pub(super) fn is_subset(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    pub(super) fn from_slice(bytes: &[u8]) -> Self {
        let mut set = Self::EMPTY;
        for &byte in bytes {
            set = set | Self::of(byte);
        }
        set
    }

    pub(super) fn union_of(sets: &[Self]) -> Self {
        let mut union = Self::EMPTY;
        for &set in sets {
            union = union | set;
        }
        union
    }

    pub(super) fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    pub(super) fn iter(self) -> Members {
        Members(self)
    }

    /// The members for which `keep` holds.
    pub(super) fn filter(self, keep: &dyn Fn(u8) -> bool) -> Self {
        let mut kept = Self::EMPTY;
        for byte in self.iter() {
            if keep(byte) {
                kept = kept | Self::of(byte);
            }
        }
        kept
    }

    /// A rough guess of how common these bytes are in text. It steers choices between
    /// shortcuts that are all correct.
    pub(super) fn weight(self) -> usize {
        let weight = |byte| match byte {
            b' ' => 30,
            b'\t' | b'\n' => 8,
            b'a'..=b'z' => 4,
            b'0'..=b'9' => 2,
            b'!'..=b'~' | 0x80.. => 1,
            _ => 0,
        };
        self.iter().map(weight).sum()
    }

    /// The set as ranges that may wrap past 255, the heaviest first.
    pub(super) fn spans(self) -> Vec<Self> {
        if self == Self::ALL {
            return vec![Self::ASCII, Self::HIGH];
        }
        let mut spans = Vec::new();
        for mut byte in self.firsts().iter() {
            let mut span = Self::EMPTY;
            while self.contains(byte) {
                (span, byte) = (span | Self::of(byte), byte.wrapping_add(1));
            }
            spans.push(span);
        }
        sort_by_key(&mut spans, |span| std::cmp::Reverse(span.weight()));
        spans
    }

    /// The heaviest `count` spans of the set.
    pub(super) fn heaviest(self, count: usize) -> Self {
        let spans = self.spans();
        Self::union_of(&spans[..count.min(spans.len())])
    }

    /// The ASCII members, as the runtime's `AsciiSet`.
    pub(super) fn ascii_set(self) -> AsciiSet {
        let mut rows = [0; 16];
        for byte in (self & Self::ASCII).iter() {
            rows[usize::from(byte % 16)] |= 1 << (byte / 16);
        }
        rows
    }

    /// The vector tests for the set.
    pub(super) fn ranges(self) -> Vec<ByteRange> {
        let mut ranges = Vec::new();
        for span in &self.spans() {
            let first = span.firsts().iter().next().unwrap_or_default();
            let width = (span.len() - 1) as u8;
            // The addition moves the last byte of the range to the greatest `i8`.
            ranges
                .push([0x7Fu8.wrapping_sub(first.wrapping_add(width)), 0x7Eu8.wrapping_sub(width)]);
        }
        ranges
    }

    fn firsts(self) -> Self {
        self.filter(&|byte| !self.contains(byte.wrapping_sub(1)))
    }
}

/// The bytes of a set, in rising order.
pub(super) struct Members(ByteSet);

impl Iterator for Members {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let ByteSet { ascii, high } = &mut self.0;
        let (half, base) = if *ascii != 0 { (ascii, 0) } else { (high, 128) };
        let byte = base + half.trailing_zeros();
        *half &= half.wrapping_sub(1);
        u8::try_from(byte).ok()
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Sub for ByteSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_test_for_exactly_the_set() {
        let sets: [fn(&u8) -> bool; 6] = [
            |_| true,
            |_| false,
            |&b| b != b'"',
            |&b| b == 0xFF,
            u8::is_ascii_alphanumeric,
            |&b| b % 3 == 0,
        ];
        for member in sets {
            let ranges = ByteSet::ALL.filter(&|byte| member(&byte)).ranges();
            for byte in 0..=255u8 {
                let found =
                    ranges.iter().any(|&[add, floor]| byte.wrapping_add(add) as i8 > floor as i8);
                assert_eq!(found, member(&byte), "{byte} in {ranges:?}");
            }
        }
    }
}
