//! How common bytes are in source text. It steers choices between plans that are all correct.

use lexgen_table::accel::ByteSet;

/// The weight of the ten digits.
pub(super) const DIGITS: u32 = 20;
/// The weight of the small letters.
pub(super) const LETTERS: u32 = 104;

/// Roughly, how many of 330 bytes of text are in `set`.
pub(super) fn weight(set: ByteSet) -> u32 {
    let count = |first: u8, last: u8| (set.ascii >> first << (127 - (last - first))).count_ones();
    let printable = count(b'!', b'~') + set.high.count_ones();
    printable
        + count(b'0', b'9')
        + 3 * count(b'a', b'z')
        + 8 * count(b'\t', b'\n')
        + 30 * count(b' ', b' ')
}

pub(super) fn set_of(bytes: &[u8]) -> ByteSet {
    let mut set = ByteSet::EMPTY;
    for &byte in bytes {
        set = set | ByteSet::of(byte);
    }
    set
}
