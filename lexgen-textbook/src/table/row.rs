//! A row of a table, and the marks around its state.

use super::cells::plain;
use crate::machine::Symbol;
use crate::names::unquoted;

const START_MARKS: [&str; 13] =
    ["-->", "->", "=>", "→", "⟶", "⇒", "➔", "➜", "–>", "—>", "&rarr;", "\\rightarrow", ">"];
const FINAL_MARKS: [&str; 7] = ["*", "\\*", "∗", "★", "⋆", "←", "<-"];
/// A start that accepts, where ← marks a final state.
const BOTH_MARKS: [&str; 2] = ["↔", "<->"];

pub(super) struct Row {
    pub line: usize,
    pub head: Head,
    /// Each symbol, and the text of its cell.
    pub moves: Vec<(Symbol, String)>,
}

/// A state's name and marks.
#[derive(Clone, Default)]
pub(super) struct Head {
    pub name: String,
    pub is_start: bool,
    pub is_final: bool,
}

impl Head {
    /// Reads the first cells of a row, since marks may have cells of their own, and tells how many
    /// it took. `None` if the row names no state.
    pub(super) fn read(cells: &[String]) -> Option<(Self, usize)> {
        let mut head = Self::default();
        let (index, name) = cells.iter().enumerate().find_map(|(index, cell)| {
            Some((index, head.strip_marks(cell))).filter(|(_, name)| !name.is_empty())
        })?;
        head.name = unquoted(name).unwrap_or_else(|| name.to_owned());
        let has_star = cells.get(index + 1).is_some_and(|cell| cell == "*");
        head.is_final |= has_star;
        Some((head, index + 1 + usize::from(has_star)))
    }

    fn strip_marks<'a>(&mut self, cell: &'a str) -> &'a str {
        let mut text = plain(cell);
        loop {
            let before = |marks: &[&str]| marks.iter().find_map(|mark| text.strip_prefix(mark));
            let rest = if let Some(rest) = before(&BOTH_MARKS) {
                (self.is_start, self.is_final) = (true, true);
                rest
            } else if let Some(rest) = before(&START_MARKS) {
                self.is_start = true;
                rest
            } else if let Some(rest) = before(&FINAL_MARKS).or_else(|| without_final_mark(text)) {
                self.is_final = true;
                rest
            } else {
                return text.strip_suffix(':').unwrap_or(text);
            };
            text = plain(rest);
        }
    }
}

/// `q2` of `q2*`. Some people mark a final state wherever it appears.
pub(super) fn without_final_mark(text: &str) -> Option<&str> {
    let marks = || ["\\*", "*", "∗"].into_iter();
    let after = marks().find_map(|mark| text.strip_suffix(mark));
    after.or_else(|| marks().find_map(|mark| text.strip_prefix(mark)))
}
