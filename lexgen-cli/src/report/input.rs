//! The text that the box starts with.

use std::fmt::Write;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;
use lexgen_codegen::__private::grammar::ModeId;

use crate::decode::{Cleaning, Decoded};
use crate::error::{Error, Result};
use crate::input::{Input, cleaned};
use crate::loaded::Loaded;
use crate::raw::Recording;
use crate::terminal::{self, escape_lines};

/// A browser is slow to edit a longer text.
const MAX_BYTES: usize = 256 << 10;

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct BoxText {
    pub text: String,
    /// Whether the box must read backslashes as escapes.
    pub has_escapes: bool,
}

impl BoxText {
    /// Decodes the file as `lexgen run` does.
    pub fn read(path: &Path, encoding: Option<&'static Encoding>, loaded: &Loaded) -> Result<Self> {
        let Input { name, reader, .. } = Input::open(path)?;
        let recording = Recording::default();
        let bytes = cleaned(recording.watch(reader), encoding, loaded)
            .and_then(read_all)
            .map_err(|cause| Error::file(&name, cause))?;
        if let Some(difference) = recording.difference(loaded, encoding, ModeId(0)) {
            terminal::note(&difference.replace("`--raw`", "`lexgen run --raw`"));
        }
        Ok(Self::new(&bytes))
    }

    /// HTML would turn CR into LF, and NUL or a stray byte into U+FFFD. They go in as escapes.
    fn new(bytes: &[u8]) -> Self {
        let is_lost = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        if let Some(text) = str::from_utf8(bytes).ok().filter(|text| !text.contains(is_lost)) {
            return Self { text: text.to_owned(), has_escapes: false };
        }
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text += &escape_lines(&chunk.valid().replace('\\', r"\\"));
            chunk.invalid().iter().for_each(|byte| _ = write!(text, r"\x{byte:02X}"));
        }
        Self { text, has_escapes: true }
    }
}

/// The lines for the box of an automaton.
pub(super) fn read_words(path: &Path, encoding: Option<&'static Encoding>) -> Result<String> {
    let Input { name, reader, .. } = Input::open(path)?;
    let bytes = read_all(Decoded::new(reader, encoding, Cleaning::FULL));
    Ok(String::from_utf8_lossy(&bytes.map_err(|cause| Error::file(&name, cause))?).into_owned())
}

fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? > MAX_BYTES {
        let cause = format!("the box holds {} KiB at most; use `lexgen run`", MAX_BYTES >> 10);
        return Err(io::Error::other(cause));
    }
    Ok(bytes)
}
