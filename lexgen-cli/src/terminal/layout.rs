//! Fits text into columns.

use std::io::{self, Write};

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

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

/// Breaks prose without colours into lines of `columns`.
pub fn fill(text: &str, columns: usize) -> Vec<String> {
    wrap(words(text), " ", columns).iter().flat_map(|line| chop(line, columns)).collect()
}

/// Splits at spaces, except inside `"` or backticks, where a line break would hide one.
fn words(text: &str) -> impl Iterator<Item = &str> {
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
