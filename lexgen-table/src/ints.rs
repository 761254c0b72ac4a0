//! Numbers packed as narrowly as they allow, in the same byte order on every host.

/// Unsigned numbers of 1, 2 or 4 bytes each, least significant byte first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ints<Bytes> {
    /// The bytes in each number.
    pub width: u8,
    /// The numbers.
    pub bytes: Bytes,
}

impl Ints<&[u8]> {
    /// The number at `index`, or 0 past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        match self.width {
            1 if index < self.bytes.len() => self.bytes[index] as u32,
            2 if index < self.bytes.len() / 2 => {
                u16::from_le_bytes(self.bytes.as_chunks().0[index]) as u32
            }
            4 if index < self.bytes.len() / 4 => {
                u32::from_le_bytes(self.bytes.as_chunks().0[index])
            }
            _ => 0,
        }
    }
}

impl<Bytes: AsRef<[u8]>> Ints<Bytes> {
    /// The same numbers, borrowed.
    pub fn as_ref(&self) -> Ints<&[u8]> {
        Ints { width: self.width, bytes: self.bytes.as_ref() }
    }
}
