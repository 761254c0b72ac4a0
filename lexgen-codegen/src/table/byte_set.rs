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

    pub(super) fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, base) =
                if self.ascii != 0 { (&mut self.ascii, 0) } else { (&mut self.high, 128) };
            let byte = base + half.trailing_zeros();
            *half &= half.wrapping_sub(1);
            u8::try_from(byte).ok()
        })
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
        let from = |first: u8| {
            (0..=255).map(|n| first.wrapping_add(n)).take_while(|&b| self.contains(b)).collect()
        };
        let mut spans: Vec<Self> = self.firsts().map(from).collect();
        sort_by_key(&mut spans, |span| std::cmp::Reverse(span.weight()));
        spans
    }

    /// The heaviest `count` spans of the set.
    pub(super) fn heaviest(self, count: usize) -> Self {
        self.spans().into_iter().take(count).fold(Self::EMPTY, |all, span| all | span)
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
        let test = |span: Self| {
            let first = span.firsts().next().unwrap_or_default();
            let width = (span.iter().count() - 1) as u8;
            // The addition moves the last byte of the range to the greatest `i8`.
            [0x7Fu8.wrapping_sub(first.wrapping_add(width)), 0x7Eu8.wrapping_sub(width)]
        };
        self.spans().into_iter().map(test).collect()
    }

    fn firsts(self) -> impl Iterator<Item = u8> {
        self.iter().filter(move |byte| !self.contains(byte.wrapping_sub(1)))
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes.into_iter().fold(Self::EMPTY, |set, byte| set | Self::of(byte))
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
            let ranges = (0..=255).filter(member).collect::<ByteSet>().ranges();
            for byte in 0..=255u8 {
                let found =
                    ranges.iter().any(|&[add, floor]| byte.wrapping_add(add) as i8 > floor as i8);
                assert_eq!(found, member(&byte), "{byte} in {ranges:?}");
            }
        }
    }
}
