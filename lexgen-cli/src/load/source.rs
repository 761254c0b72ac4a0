//! Reads the file that the command line names as a grammar, and tells what kind it is.

use std::ffi::OsStr;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;

use crate::decode::{Cleaning, Decoded};
use crate::error::{Error, Result};
use crate::input::Input;
use crate::origin::File;

/// A larger file is an input that was named in the grammar's place, and could exhaust memory.
const MAX_BYTES: u64 = 32 << 20;

const FLEX_SUFFIXES: [&str; 7] = ["l", "ll", "lex", "flex", "lpp", "lxx", "l++"];
pub const AUTOMATON_SUFFIXES: [&str; 6] = ["jff", "json", "csv", "tsv", "md", "txt"];

pub enum Source {
    Rust(File),
    /// With its bytes, which need not be UTF-8. The text has a `?` for each that is not.
    Flex(File, Vec<u8>),
    Automaton(File),
}

impl Source {
    /// The suffix decides for Rust and flex. Without one, as on standard input, the contents do.
    pub fn read(path: &Path, stated: Option<&'static Encoding>) -> Result<Self> {
        let (name, bytes) = read_bytes(path)?;
        let text = decode(&bytes, stated).map_err(|cause| Error::file(&name, cause));
        let suffix = suffix(path);
        let has_separator = |text: &str| text.lines().any(|line| line.starts_with("%%"));
        match text {
            Ok(text) if suffix == "rs" => Ok(Self::Rust(File { name, text })),
            Ok(text)
                if FLEX_SUFFIXES.contains(&&*suffix) || has_separator(&text) && !is_rust(&text) =>
            {
                Ok(Self::Flex(File { name, text: text.clone() }, text.into_bytes()))
            }
            Ok(text) if suffix != "jff" && is_rust(&text) => Ok(Self::Rust(File { name, text })),
            Ok(text) => Ok(Self::Automaton(File { name, text })),
            // Flex reads bytes, so a scanner in an old encoding needs no decoding.
            Err(error) => match masked(&bytes) {
                text if bytes.contains(&0) || !has_separator(&text) => Err(error),
                text => Ok(Self::Flex(File { name, text }, bytes)),
            },
        }
    }
}

pub fn suffix(path: &Path) -> String {
    path.extension().map(OsStr::to_string_lossy).unwrap_or_default().to_lowercase()
}

fn read_bytes(path: &Path) -> Result<(String, Vec<u8>)> {
    let Input { name, reader, .. } =
        Input::open(path).map_err(|error| suggest_regex(error, path))?;
    let mut bytes = Vec::new();
    let size = reader.take(MAX_BYTES + 1).read_to_end(&mut bytes);
    if size.map_err(|cause| Error::file(&name, cause))? as u64 > MAX_BYTES {
        let cause = format!("a grammar's file can have {} MiB at most", MAX_BYTES >> 20);
        return Err(Error::file(name, io::Error::other(cause)));
    }
    Ok((name, bytes))
}

/// `lexgen show '(a|b)*abb'` names no file.
fn suggest_regex(error: Error, path: &Path) -> Error {
    let text = path.to_string_lossy();
    let has_operator = text.contains(['|', '*', '+', '?', '(', '[', '{', '^', '$']);
    let is_pattern = has_operator && !is_file_name(path) || !text.contains(['.', '/', '\\']);
    if !is_pattern || path.exists() {
        return error;
    }
    let quoted = text.replace('\'', r"'\''");
    Error::Request(format!("{error}\nhelp: if this is a pattern, write `--regex '{quoted}'`"))
}

/// Whether it ends as the files do that the command reads.
pub fn is_file_name(path: &Path) -> bool {
    let suffix = suffix(path);
    suffix == "rs" || FLEX_SUFFIXES.iter().chain(&AUTOMATON_SUFFIXES).any(|known| *known == suffix)
}

/// `--encoding` may be meant for the input, so it is only the second try. XML can name its own.
fn decode(bytes: &[u8], stated: Option<&'static Encoding>) -> io::Result<String> {
    let decode = |stated| io::read_to_string(Decoded::new(bytes, stated, Cleaning::FULL));
    let text = decode(None).or_else(|_| decode(stated.or_else(|| declared_encoding(bytes))))?;
    // Old Macintoshes ended a line with CR alone.
    Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, label) = str::from_utf8(declaration).ok()?.split_once("encoding=")?;
    Encoding::for_label(label.split(['"', '\'']).nth(1)?.as_bytes())
}

fn masked(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len())).collect()
}

/// No table has an attribute or an item, and a scanner's C has no attribute.
fn is_rust(text: &str) -> bool {
    let has_attribute =
        ["#[derive", "#[token", "#[regex", "#[cfg", "# [derive"].iter().any(|it| text.contains(it));
    let is_item = |line: &str| {
        ["fn ", "pub ", "enum ", "use ", "mod "].iter().any(|word| line.starts_with(word))
            && line.contains(['{', ';'])
    };
    has_attribute || !text.contains("\n%%") && text.lines().any(is_item)
}
