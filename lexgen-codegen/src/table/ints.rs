//! Numbers packed as narrowly as they allow, in the same byte order on every host.

#[derive(Debug, Default)]
pub struct Ints {
    pub width: u8,
    pub bytes: Vec<u8>,
}

impl Ints {
    /// Room for `len` numbers up to `max`.
    pub(super) fn zeroed(len: usize, max: u32) -> Self {
        let width = match max {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        Self { width, bytes: vec![0; len * usize::from(width)] }
    }

    pub(super) fn new(values: &[u32]) -> Self {
        let mut ints = Self::zeroed(values.len(), *values.iter().max().unwrap_or(&0));
        for (index, &value) in values.iter().enumerate() {
            ints.set(index, value);
        }
        ints
    }

    pub(super) fn set(&mut self, index: usize, mut value: u32) {
        let mut at = index * self.width as usize;
        let end = at + self.width as usize;
        while at < end {
            self.bytes[at] = value as u8;
            (at, value) = (at + 1, value >> 8);
        }
    }
}
