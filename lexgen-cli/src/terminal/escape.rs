//! Makes users' text safe to print.

use std::fmt::Write as _;
use std::io;

pub use lexgen_codegen::__private::diagram::is_hidden;
use lexgen_codegen::__private::grammar::Unit;

/// `text` on one line, with Rust's escapes for hidden characters.
pub fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    text.chars().for_each(|c| push_escaped(&mut safe, c));
    safe
}

/// Like [`escape`], but line breaks stay.
pub fn escape_lines(text: &str) -> String {
    text.split('\n').map(escape).collect::<Vec<_>>().join("\n")
}

fn push_escaped(safe: &mut String, c: char) {
    if is_hidden(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
}

/// `bytes` as a Rust string literal would have them, and `\xFF` where they are not UTF-8.
pub fn quote(bytes: &[u8]) -> String {
    let mut quoted = String::with_capacity(bytes.len() + 2);
    quoted.push('"');
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            quoted.extend(matches!(c, '"' | '\\').then_some('\\'));
            push_escaped(&mut quoted, c);
        }
        chunk.invalid().iter().for_each(|byte| _ = write!(quoted, "\\x{byte:02X}"));
    }
    quoted.push('"');
    quoted
}

/// The bytes that an automaton's symbols stand for.
pub fn bytes_of(symbols: &[char], unit: Unit) -> Vec<u8> {
    match unit {
        Unit::Char => symbols.iter().collect::<String>().into_bytes(),
        Unit::Byte => symbols.iter().map(|&symbol| symbol as u8).collect(),
    }
}

/// The symbols that an automaton reads in these bytes.
pub fn chars_of(bytes: &[u8], unit: Unit) -> Vec<char> {
    match unit {
        Unit::Char => String::from_utf8_lossy(bytes).chars().collect(),
        Unit::Byte => bytes.iter().copied().map(char::from).collect(),
    }
}

/// JSON with `\u` escapes for the hidden characters that serde leaves as they are.
pub fn json(value: &impl serde::Serialize) -> io::Result<String> {
    let text = serde_json::to_string(value)?;
    if !text.chars().any(is_hidden) {
        return Ok(text);
    }
    let escaped = |c| if is_hidden(c) { format!("\\u{:04x}", c as u32) } else { c.to_string() };
    Ok(text.chars().map(escaped).collect())
}

/// One element to a line, as the value of a field of [`json_object`].
pub fn json_array(items: impl Iterator<Item = impl serde::Serialize>) -> io::Result<String> {
    let lines = items.map(|item| json(&item)).collect::<io::Result<Vec<_>>>()?;
    Ok(if lines.is_empty() {
        "[]".into()
    } else {
        format!("[\n    {}\n  ]", lines.join(",\n    "))
    })
}

/// One field to a line, so that it can be read and diffed. The values are JSON already.
pub fn json_object(fields: &[(&str, String)]) -> String {
    let lines: Vec<_> = fields.iter().map(|(key, value)| format!("  \"{key}\": {value}")).collect();
    format!("{{\n{}\n}}", lines.join(",\n"))
}
