//! Packs numbers as narrowly as they allow.

pub(super) type Ints = lexgen_table::Ints<Vec<u8>>;

pub(super) fn pack(values: &[u32]) -> Ints {
    let mut ints = zeroed(values.len(), *values.iter().max().unwrap_or(&0));
    for (index, &value) in values.iter().enumerate() {
        set(&mut ints, index, value);
    }
    ints
}

/// Room for `len` numbers up to `max`.
pub(super) fn zeroed(len: usize, max: u32) -> Ints {
    let width = match max {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    };
    Ints { width, bytes: vec![0; len * usize::from(width)] }
}

pub(super) fn set(ints: &mut Ints, index: usize, mut value: u32) {
    let mut at = index * ints.width as usize;
    let end = at + ints.width as usize;
    while at < end {
        ints.bytes[at] = value as u8;
        (at, value) = (at + 1, value >> 8);
    }
}
