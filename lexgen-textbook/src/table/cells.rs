//! Cuts a line into cells.

/// What parts the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// Each one parts two cells, which may be empty.
    Char(char),
    /// Any run of blanks, tabs and bars.
    Blanks,
}

impl Separator {
    /// In the order in which they are tried: a table with bars may have commas in its cells.
    pub(super) const ALL: [Self; 6] = [
        Self::Char('|'),
        Self::Char('│'),
        Self::Char('\t'),
        Self::Char(';'),
        Self::Char(','),
        Self::Blanks,
    ];

    /// The cells of a row, in which a set in brackets is one cell.
    pub(super) fn row(self, line: &str) -> Vec<String> {
        match self {
            Self::Char(separator) => delimited(line, separator, "{[("),
            Self::Blanks => joined_at_commas(split(line, is_gap, "{[(")),
        }
    }

    /// The cells of a header, in which a lone bracket or comma is a symbol.
    pub(super) fn header(self, line: &str) -> Vec<String> {
        match self {
            Self::Char(separator) => delimited(line, separator, ""),
            Self::Blanks => {
                let cells = split(line, is_gap, "[").into_iter().filter(|cell| !cell.is_empty());
                cells.map(str::to_owned).collect()
            }
        }
    }
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, '|' | '│' | '┃' | '║')
}

/// Whether a line is empty, a rule, or a spreadsheet's empty row.
pub(super) fn is_blank(line: &str) -> bool {
    line.chars().all(|c| is_gap(c) || "-=+:,;_\"~".contains(c) || ('─'..='╿').contains(&c))
}

fn delimited(line: &str, separator: char, brackets: &str) -> Vec<String> {
    let mut cells = split(line, |c| c == separator, brackets);
    // Markdown's outer bars enclose no cell.
    if matches!(separator, '|' | '│')
        && line.trim_end().ends_with(separator)
        && cells[0].trim().is_empty()
    {
        cells.remove(0);
        cells.pop_if(|last| last.trim().is_empty());
    }
    let unquoted = |cell: &str| match cell.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        Some(inner) => inner.replace("\"\"", "\"").trim().to_owned(),
        None => cell.to_owned(),
    };
    cells.into_iter().map(|cell| unquoted(cell.trim())).collect()
}

/// Makes one cell of `q0, q1`.
fn joined_at_commas(words: Vec<&str>) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in words.into_iter().filter(|word| !word.is_empty()) {
        match cells.last_mut() {
            Some(last) if last.ends_with(',') || word.starts_with(',') => last.push_str(word),
            _ => cells.push(word.to_owned()),
        }
    }
    cells
}

/// Splits at separators, except after a backslash, inside quotes and inside `brackets`. A quote or
/// a bracket that is never closed is an ordinary character.
pub(super) fn split<'a>(
    text: &'a str,
    is_separator: impl Fn(char) -> bool,
    brackets: &str,
) -> Vec<&'a str> {
    let last = |closer| text.rfind(closer).unwrap_or(0);
    let (last_quote, closers) = (last('"'), [('{', last('}')), ('[', last(']')), ('(', last(')'))]);
    let is_closed = |c, at| closers.iter().any(|&(opener, end)| opener == c && at < end);
    let (mut pieces, mut start) = (Vec::new(), 0);
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    for (at, c) in text.char_indices() {
        match c {
            _ if std::mem::take(&mut is_escaped) && (c == '|' || !is_separator(c)) => {}
            '\\' => is_escaped = true,
            '"' => is_quoted = !is_quoted && at < last_quote,
            _ if is_quoted => {}
            _ if brackets.contains(c) && is_closed(c, at) => depth += 1,
            '}' if brackets.contains('{') => depth = depth.saturating_sub(1),
            ']' if brackets.contains('[') => depth = depth.saturating_sub(1),
            ')' if brackets.contains('(') => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(c) => {
                pieces.push(&text[start..at]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// A cell without Markdown's bold, code and mathematics around it.
pub(super) fn plain(cell: &str) -> &str {
    let mut text = cell.trim();
    for mark in ["**", "`", "$"] {
        let inner = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        text = inner.filter(|inner| !inner.is_empty()).unwrap_or(text).trim();
    }
    text
}
