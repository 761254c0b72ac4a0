//! Sets of bytes.

use core::ops::{BitAnd, BitOr, Sub};

/// A set of ASCII bytes, in the form that a vector shuffle looks up: `b` is a member if bit
/// `b / 16` of element `b % 16` is set.
pub type AsciiSet = [u8; 16];

/// Whether `set` holds `byte`. None from 0x80 up is in any.
#[inline(always)]
pub fn in_ascii_set(set: &AsciiSet, byte: u8) -> bool {
    u16::from(set[usize::from(byte % 16)]) >> (byte / 16) & 1 == 1
}

/// Any set of bytes, with one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet {
    /// Bytes 0 to 127.
    pub ascii: u128,
    /// Bytes 128 to 255.
    pub high: u128,
}

#[allow(missing_docs)]
impl ByteSet {
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub const ASCII: Self = Self { ascii: u128::MAX, high: 0 };
    pub const HIGH: Self = Self { ascii: 0, high: u128::MAX };
    pub const ALL: Self = Self { ascii: u128::MAX, high: u128::MAX };

    #[inline]
    pub const fn of(byte: u8) -> Self {
        let bit = 1 << (byte % 128);
        if byte < 128 { Self { ascii: bit, high: 0 } } else { Self { ascii: 0, high: bit } }
    }

    #[inline]
    pub const fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    #[inline]
    pub const fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 == 1
    }

    #[inline]
    pub const fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    #[inline]
    pub fn is_subset(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    #[inline]
    pub fn iter(self) -> Members {
        Members(self)
    }

    /// The members for which `keep` holds.
    #[inline]
    pub fn filter(self, keep: &dyn Fn(u8) -> bool) -> Self {
        let mut kept = Self::EMPTY;
        for byte in self.iter() {
            if keep(byte) {
                kept = kept | Self::of(byte);
            }
        }
        kept
    }

    /// Its ASCII members.
    #[inline]
    pub fn to_ascii_set(self) -> AsciiSet {
        let mut rows = [0; 16];
        for byte in (self & Self::ASCII).iter() {
            rows[usize::from(byte % 16)] |= 1 << (byte / 16);
        }
        rows
    }
}

/// The bytes of a set, in rising order.
#[derive(Clone, Debug)]
pub struct Members(ByteSet);

impl Iterator for Members {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let ByteSet { ascii, high } = &mut self.0;
        let (half, base) = if *ascii != 0 { (ascii, 0) } else { (high, 128) };
        let byte = base + half.trailing_zeros();
        *half &= half.wrapping_sub(1);
        if byte < 256 { Some(byte as u8) } else { None }
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Sub for ByteSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }
}
