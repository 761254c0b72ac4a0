//! Turns the bytes of a file into text, however an editor saved them.

use std::fmt;

/// Why bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// There is no byte-order mark of UTF-16, and the bytes are not UTF-8.
    InvalidUtf8 {
        /// The line of the first bad byte, from 1.
        line: usize,
        /// Its offset in the file.
        offset: usize,
    },
    /// Half of a surrogate pair or of a code unit.
    InvalidUtf16 {
        /// Its offset in the file.
        offset: usize,
    },
    /// UTF-32, or UTF-16 with no byte-order mark.
    WideCharacters,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidUtf8 { line, offset } => {
                write!(f, "invalid UTF-8 on line {line}, at byte {offset}; save the file as UTF-8")
            }
            Self::InvalidUtf16 { offset } => write!(f, "invalid UTF-16 at byte {offset}"),
            Self::WideCharacters => f.write_str(
                "it looks like UTF-32, or UTF-16 with no byte-order mark; save the file as UTF-8",
            ),
        }
    }
}

impl std::error::Error for DecodeError {}

/// Decodes UTF-8, or UTF-16 that has a byte-order mark. The mark is dropped.
pub fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(DecodeError::WideCharacters),
        [0xFF, 0xFE, units @ ..] => decode_utf16(units, u16::from_le_bytes),
        [0xFE, 0xFF, units @ ..] => decode_utf16(units, u16::from_be_bytes),
        // Wide ASCII is also valid UTF-8, in which every other character would be an error.
        [_, 0, _, 0, ..] | [0, _, 0, _, ..] => Err(DecodeError::WideCharacters),
        _ => decode_utf8(bytes),
    }
}

fn decode_utf8(bytes: Vec<u8>) -> Result<String, DecodeError> {
    let mut text = String::from_utf8(bytes).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        let breaks = error.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count();
        DecodeError::InvalidUtf8 { line: breaks + 1, offset }
    })?;
    if text.starts_with('\u{FEFF}') {
        text.remove(0);
    }
    Ok(text)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, leftover) = bytes.as_chunks();
    let units = pairs.iter().copied().map(unit);
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    let decoded = text.encode_utf16().count();
    if decoded < pairs.len() || !leftover.is_empty() {
        // The byte-order mark is one more unit.
        return Err(DecodeError::InvalidUtf16 { offset: 2 * (decoded + 1) });
    }
    Ok(text)
}
