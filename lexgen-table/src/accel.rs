//! Accelerator data.

/// Faster ways to a DFA's tokens.
#[derive(Clone, Copy, Debug)]
pub struct Accelerators<'a> {
    /// The encoded data.
    pub bytes: &'a [u8],
}

impl<'a> Accelerators<'a> {
    /// Reads encoded data.
    pub const fn decode(bytes: &'a [u8]) -> Self {
        Self { bytes }
    }
}
