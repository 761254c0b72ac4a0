//! Turns a file as people save it into clean UTF-8, a piece at a time.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

const CHUNK: usize = 64 * 1024;

/// What to undo of the way a file was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cleaning {
    /// Without this, the bytes must be UTF-8 already.
    pub decodes: bool,
    pub drops_mark: bool,
    pub joins_crlf: bool,
}

impl Cleaning {
    pub const FULL: Self = Self { decodes: true, drops_mark: true, joins_crlf: true };
    pub const DECODING: Self = Self { decodes: true, ..Self::NONE };
    pub const NONE: Self = Self { decodes: false, drops_mark: false, joins_crlf: false };
}

/// Reads as valid UTF-8. What precedes a malformed sequence is delivered before the error.
pub struct Decoded<R> {
    source: R,
    stated: Option<&'static Encoding>,
    cleaning: Cleaning,
    /// Chosen when the first bytes are in.
    decoder: Option<Decoder>,
    /// The bytes of `source` that were decoded, and the line feeds among them.
    offset: usize,
    lines: usize,
    ready: io::Cursor<Vec<u8>>,
    /// A `\r` ended the last piece, and may yet turn out to begin a CRLF.
    held_return: bool,
    /// What was delivered so far ends in `\r`.
    after_return: bool,
    /// How the source ended, once it has.
    end: Option<Result<(), String>>,
}

impl<R: Read> Decoded<R> {
    /// A byte-order mark overrules the `stated` encoding. Without either, the text is UTF-8.
    pub fn new(source: R, stated: Option<&'static Encoding>, cleaning: Cleaning) -> Self {
        let (ready, decoder, end) = Default::default();
        Self {
            source,
            stated,
            cleaning,
            decoder,
            offset: 0,
            lines: 0,
            ready,
            held_return: false,
            after_return: false,
            end,
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        let source = &mut self.source;
        let piece = if self.decoder.is_some() { read_piece(source) } else { read_head(source) }?;
        let (last, mut bytes) = (piece.is_empty(), &piece[..]);
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None => {
                let (encoding, mark) =
                    detect(bytes, self.stated, self.cleaning).map_err(invalid)?;
                let mark = if self.cleaning.drops_mark { mark } else { 0 };
                (self.offset, bytes) = (mark, &bytes[mark..]);
                self.decoder.insert(encoding.new_decoder_without_bom_handling())
            }
        };
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut text = String::with_capacity(room.unwrap_or(4 * CHUNK) + 1);
        text.extend(self.held_return.then_some('\r'));
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, last);
        self.offset += read;
        self.lines += text.matches('\n').count();
        if let DecoderResult::Malformed(length, after) = result {
            let offset = self.offset - usize::from(length) - usize::from(after);
            self.end = Some(Err(malformed(decoder.encoding(), offset, self.lines + 1)));
        } else if last {
            self.end = Some(Ok(()));
        }
        if self.cleaning.joins_crlf {
            self.held_return = self.end.is_none() && text.ends_with('\r');
            text.truncate(text.len() - usize::from(self.held_return));
            text = join_crlf(&text, &mut self.after_return);
        }
        self.ready = io::Cursor::new(text.into_bytes());
        Ok(())
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match (self.ready.read(buffer)?, &self.end) {
                (0, None) if !buffer.is_empty() => self.refill()?,
                (0, Some(Err(message))) => return Err(invalid(message.clone())),
                (count, _) => return Ok(count),
            }
        }
    }
}

/// Makes `\n` of `\r\n`, except after another `\r`, with which it would form a new CRLF: two line
/// ends would become one.
fn join_crlf(text: &str, after_return: &mut bool) -> String {
    let mut joined = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        match line.strip_suffix("\r\n") {
            Some(rest) if !rest.chars().last().map_or(*after_return, |last| last == '\r') => {
                joined.extend([rest, "\n"]);
            }
            _ => joined.push_str(line),
        }
        *after_return = line.ends_with('\r');
    }
    joined
}

/// The next bytes, none at the end.
fn read_piece(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut piece = vec![0; CHUNK];
    let count = loop {
        match source.read(&mut piece) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => break result?,
        }
    };
    piece.truncate(count);
    Ok(piece)
}

/// The first bytes: enough to tell the encoding, or else a line that somebody has typed.
pub fn read_head(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    while head.len() < 4 && !head.ends_with(b"\n") {
        match read_piece(source)? {
            piece if piece.is_empty() => break,
            piece => head.extend(piece),
        }
    }
    Ok(head)
}

/// The encoding of a file that starts with `head`, and the length of its byte-order mark.
fn detect(
    head: &[u8],
    stated: Option<&'static Encoding>,
    cleaning: Cleaning,
) -> Result<(&'static Encoding, usize), String> {
    if !cleaning.decodes {
        return Ok((UTF_8, 0));
    }
    if head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is UTF-32, which is not supported; save it as UTF-8".into());
    }
    if let Some(found) = Encoding::for_bom(head).or(stated.map(|encoding| (encoding, 0))) {
        return Ok(found);
    }
    // Latin text in UTF-16 is valid UTF-8 too, with a NUL beside every letter.
    let units = head[..head.len().min(256)].chunks_exact(2);
    for (high, label) in [(1, "utf-16le"), (0, "utf-16be")] {
        let latin = units.clone().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count();
        if latin >= 2 && 4 * latin >= 3 * units.len() {
            return Err(format!(
                "the NUL bytes from offset {high} on look like UTF-16 without a byte-order mark\n\
                 help: pass `--encoding {label}`, or `--encoding utf-8` if they are meant"
            ));
        }
    }
    Ok((UTF_8, 0))
}

fn malformed(encoding: &'static Encoding, offset: usize, line: usize) -> String {
    format!(
        "invalid {} at byte offset {offset}, on line {line}\n\
         help: if the file has another encoding, name it, as in `--encoding windows-1252`",
        encoding.name()
    )
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Delivers its bytes a few at a time, as a pipe may.
    struct Trickle<'a>(&'a [u8], usize);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let count = self.1.min(buffer.len());
            self.0.read(&mut buffer[..count])
        }
    }

    /// The same result must come of every way to cut the input.
    fn decode(bytes: &[u8], stated: Option<&'static Encoding>) -> Result<String, String> {
        let results = [1, 2, 3, 5, CHUNK].map(|step| {
            let decoded = Decoded::new(Trickle(bytes, step), stated, Cleaning::FULL);
            io::read_to_string(decoded).map_err(|error| error.to_string())
        });
        assert!(results.iter().all(|result| *result == results[0]), "{results:?}");
        results[0].clone()
    }

    #[test]
    fn marks_and_line_endings_are_undone() {
        let (saved, clean) = ("\u{FEFF}é\r\n😀\r\r\n\u{FEFF}\r", "é\n😀\r\r\n\u{FEFF}\r");
        let little: Vec<_> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<_> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [saved.as_bytes(), &little, &big] {
            assert_eq!(decode(bytes, None).unwrap(), clean);
            assert_eq!(decode(bytes, Some(encoding_rs::GBK)).unwrap(), clean);
        }
    }

    #[test]
    fn short_files_are_whole() {
        for (bytes, text) in [(&b""[..], ""), (b"a", "a"), (b"\r", "\r"), (b"\xEF\xBB\xBF", "")] {
            assert_eq!(decode(bytes, None).unwrap(), text);
        }
    }

    #[test]
    fn errors_name_the_offset_in_the_file() {
        for (bytes, start) in [
            (&b"ab\r\ncaf\xE9 x"[..], "invalid UTF-8 at byte offset 7, on line 2"),
            (b"\xEF\xBB\xBFabc\xE2\x82", "invalid UTF-8 at byte offset 6, on line 1"),
            (b"\xFF\xFEa\0\x00\xD8b\0", "invalid UTF-16LE at byte offset 4"),
            (b"a\0b\0c\0", "the NUL bytes from offset 1"),
            (b"\xFF\xFE\0\0a\0\0\0", "it is UTF-32"),
        ] {
            let message = decode(bytes, None).unwrap_err();
            assert!(message.starts_with(start), "{message}");
        }
    }

    #[test]
    fn a_stated_encoding_is_used() {
        assert_eq!(decode(b"caf\xE9", Some(encoding_rs::WINDOWS_1252)).unwrap(), "café");
        assert_eq!(decode(b"a\0b\0", Some(UTF_8)).unwrap(), "a\0b\0");
    }
}
