//! Colour, width, and text that is safe to print.

use std::fmt::{Display, Write as _};
use std::io::{self, IsTerminal, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use lexgen_codegen::grammar::Unit;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const TOKEN: Style = AnsiColor::Green.on_default();
pub const STATE: Style = AnsiColor::Cyan.on_default();
pub const ERROR: Style = AnsiColor::Red.on_default().bold();

/// How text for one stream should look.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub colour: bool,
    pub width: usize,
}

impl Look {
    pub fn of_stdout() -> Self {
        Self::of(&io::stdout(), terminal_size::terminal_size_of(io::stdout()))
    }

    pub fn of_stderr() -> Self {
        Self::of(&io::stderr(), terminal_size::terminal_size_of(io::stderr()))
    }

    fn of(
        stream: &(impl RawStream + IsTerminal),
        size: Option<(terminal_size::Width, terminal_size::Height)>,
    ) -> Self {
        let colour =
            IsTerminal::is_terminal(stream) && AutoStream::choice(stream) != ColorChoice::Never;
        Self { colour, width: size.map_or(100, |(width, _)| usize::from(width.0).max(60)) }
    }

    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_string() }
    }
}

/// Prints to standard error. If that fails, there is nowhere left to say so.
pub fn say(text: impl Display) {
    _ = writeln!(AutoStream::always(io::stderr()), "{text}");
}

/// A remark beside the result, on standard error.
pub fn note(text: &str) {
    let look = Look::of_stderr();
    let lines = wrap(words(&escape(text)), " ", look.width - "note: ".len());
    say(format_args!("{}: {}", look.paint(HEADING, "note"), lines.join("\n      ")));
}

/// Whether a terminal would act on `c`, or hide it, and not show it.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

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

/// The columns that `text` takes, not counting its colours.
pub fn width(text: &str) -> usize {
    anstream::adapter::strip_str(text).map(UnicodeWidthStr::width).sum()
}

pub fn pad(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

pub fn pad_left(text: &str, columns: usize) -> String {
    format!("{}{text}", " ".repeat(columns.saturating_sub(width(text))))
}

/// Splits at spaces, except inside `"` or backticks, where a line break would hide one.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let (mut open, mut is_escaped) = (None, false);
    text.split(move |c| {
        match (std::mem::take(&mut is_escaped), open, c) {
            (false, Some('"'), '\\') => is_escaped = true,
            (false, None, '"' | '`') => open = Some(c),
            (false, Some(quote), _) if quote == c => open = None,
            _ => {}
        }
        c == ' ' && open.is_none()
    })
}

/// Fills lines of `columns` with whole items. An item that is longer has a line to itself.
pub fn wrap<T: AsRef<str>>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    columns: usize,
) -> Vec<String> {
    let (mut lines, mut used) = (Vec::<String>::new(), 0);
    let ending = separator.trim_end();
    for item in items {
        let (item, needed) = (item.as_ref(), width(item.as_ref()));
        match lines.last_mut() {
            Some(line) if used + width(separator) + needed + ending.len() <= columns => {
                line.extend([separator, item]);
                used += width(separator) + needed;
            }
            full => {
                full.into_iter().for_each(|line| line.push_str(ending));
                lines.push(item.to_owned());
                used = needed;
            }
        }
    }
    lines
}

/// Cuts text without colours into lines of `columns`.
pub fn chop(text: &str, columns: usize) -> Vec<String> {
    let (mut lines, mut used) = (vec![String::new()], 0);
    for c in text.chars() {
        let needed = c.width().unwrap_or(0);
        if used + needed > columns {
            lines.push(String::new());
            used = 0;
        }
        lines.last_mut().into_iter().for_each(|line| line.push(c));
        used += needed;
    }
    lines
}

/// Writes `head`, then `lines` beside it, one below the other.
pub fn hang(out: &mut dyn Write, head: &str, lines: &[String]) -> io::Result<()> {
    let indent = format!("\n{}", " ".repeat(width(head)));
    writeln!(out, "{}", format!("{head}{}", lines.join(&indent)).trim_end())
}

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    let ending = if noun.ends_with('s') { "es" } else { "s" };
    format!("{number} {noun}{}", if number == 1 { "" } else { ending })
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
