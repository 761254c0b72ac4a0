//! The tables that `lexgen show` prints: a grid, or a list of each state's transitions.
//!
//! ```text
//! state │  a  C1 │ accepts        state │ accepts │ transitions
//! ──────┼────────┼────────        ──────┼─────────┼──────────────────────
//!  →  0 │  1   · │                 →  0 │         │ a → 1   other \w → 2
//!
//! C1 = [0-9A-F]
//! ```

use std::collections::HashMap;

use lexgen_automata::CharSet;

use super::cells::{Separator, is_blank, split};
use super::row::{Head, Row};
use super::symbols::{described, words};
use super::{Line, Table};
use crate::machine::Symbol;
use crate::names::unquoted;
use crate::problem::{Problem, cite};

const BAR: char = '│';

pub(super) fn is_header(line: &str) -> bool {
    let parts: Vec<_> = line.split(BAR).map(str::trim).collect();
    matches!(
        parts[..],
        ["state", _] | ["state", _, "accepts"] | ["state", "accepts", "transitions"]
    )
}

/// `lines` starts with the header. Of several tables, as `--steps` prints, this reads the first.
pub(super) fn read(lines: &[Line]) -> Result<Table, Problem> {
    let (header, rest) = (lines[0], &lines[1..]);
    let is_key = |text: &str| text.trim_start().starts_with("→ start") && !text.contains(BAR);
    let key = rest.iter().position(|&(_, text)| is_key(text)).unwrap_or(rest.len());
    check_one_start(&rest[key..])?;
    let filled = rest[..key].iter().filter(|(_, text)| !is_blank(text));
    let (body, legend): (Vec<Line>, Vec<Line>) = filled.partition(|(_, text)| text.contains(BAR));
    if body.is_empty() {
        return Err(Problem::new(header.0, "the table has no rows"));
    }
    if header.1.trim_end().ends_with("transitions") {
        return Ok(Table { rows: list(&body)?, ..Table::default() });
    }
    grid(header, &body, &legend)
}

/// The key lists the starts of a lexer that has modes or anchors.
fn check_one_start(key: &[Line]) -> Result<(), Problem> {
    let mut starts = key.iter().skip(1).take_while(|(_, text)| text.starts_with("→ "));
    match starts.nth(1) {
        Some(&(line, _)) => Err(Problem::new(
            line,
            "the start depends on a mode or an anchor, as only a lexer's can; show one `--mode`",
        )),
        None => Ok(()),
    }
}

/// The text between the first bar and the second, and that after the second.
fn parts(text: &str) -> [&str; 3] {
    let mut parts = text.splitn(3, BAR);
    [(); 3].map(|()| parts.next().unwrap_or_default())
}

fn head(line: usize, text: &str) -> Result<Head, Problem> {
    if text.trim_start().trim_start_matches('→').trim_start().starts_with(['?', '>']) {
        return Err(Problem::new(line, "this state depends on lookahead, as only a lexer's can"));
    }
    let cells = Separator::Blanks.row(text);
    let found = Head::read(&cells).filter(|&(_, taken)| taken == cells.len());
    found.map(|(head, _)| head).ok_or_else(|| Problem::new(line, "expected one state before `│`"))
}

fn class(line: usize, label: &str) -> Result<CharSet, Problem> {
    described(label).ok_or_else(|| {
        let advice = "for a class that `…` cuts short, use `--format json`";
        Problem::new(line, format!("cannot tell the characters of {}; {advice}", cite(label)))
    })
}

fn grid(header: Line, body: &[Line], legend: &[Line]) -> Result<Table, Problem> {
    let entries = legend.iter().flat_map(|(_, text)| text.split("    "));
    let legend: HashMap<_, _> =
        entries.filter_map(|entry| entry.trim().split_once(" = ")).collect();
    let symbol = |title: &String| match title.as_str() {
        "ε" => Ok(Symbol::Epsilon),
        title => class(header.0, legend.get(title).unwrap_or(&title)).map(Symbol::Chars),
    };
    let titles = titles(parts(header.1)[1], parts(body[0].1)[1]);
    let symbols = titles.iter().map(symbol).collect::<Result<Vec<_>, _>>()?;
    let row = |&(line, text): &Line| {
        let [state, cells, _] = parts(text);
        let cells = Separator::Blanks.row(cells);
        if cells.len() != symbols.len() {
            let (has, wants) = (cells.len(), symbols.len());
            return Err(Problem::new(
                line,
                format!("this row has {has} cells for {wants} symbols"),
            ));
        }
        Ok(Row {
            line,
            head: head(line, state)?,
            moves: symbols.iter().cloned().zip(cells).collect(),
        })
    };
    let rows = body.iter().map(row).collect::<Result<_, _>>()?;
    let full = |(short, name): (&str, &str)| (short.into(), unquoted(name).unwrap_or(name.into()));
    Ok(Table {
        symbols,
        rows,
        legend: legend.into_iter().map(full).collect(),
        warnings: Vec::new(),
    })
}

/// A title may have blanks in it. Then two blanks part it from the next or, in a tight table, it
/// ends where the cell below it does.
fn titles(header: &str, first_row: &str) -> Vec<String> {
    let cells = split(first_row, |c| c == ' ', "{[(");
    let count = cells.iter().filter(|cell| !cell.is_empty()).count();
    let spaced: Vec<_> = header.split("  ").map(str::trim).filter(|it| !it.is_empty()).collect();
    let words = words(header);
    let has_formula = words.iter().any(|word| matches!(*word, "+" | "-" | "&" | "not"));
    if words.len() <= count || !has_formula || spaced.len() == count {
        let titles = if spaced.len() == count { spaced } else { words };
        return titles.into_iter().map(str::to_owned).collect();
    }
    let (mut chars, mut titles, mut width) = (header.chars(), Vec::new(), 0);
    for cell in cells {
        width += cell.chars().count() + 1;
        if !cell.is_empty() {
            let title: String = chars.by_ref().take(std::mem::take(&mut width)).collect();
            titles.push(title.trim().to_owned());
        }
    }
    titles
}

/// A row goes on over the lines that name no state.
fn list(body: &[Line]) -> Result<Vec<Row>, Problem> {
    let mut rows: Vec<(usize, Head, Vec<&str>)> = Vec::new();
    for &(line, text) in body {
        let [state, _, moves] = parts(text);
        if !state.trim().is_empty() || rows.is_empty() {
            rows.push((line, head(line, state)?, Vec::new()));
        }
        let moves = moves.split("   ").map(str::trim).filter(|text| !text.is_empty());
        rows.last_mut().into_iter().for_each(|row| row.2.extend(moves.clone()));
    }
    let row = |(line, head, moves): (usize, Head, Vec<&str>)| {
        Ok(Row { line, head, moves: transitions(line, &moves)? })
    };
    rows.into_iter().map(row).collect()
}

fn transitions(line: usize, pieces: &[&str]) -> Result<Vec<(Symbol, String)>, Problem> {
    let (mut moves, mut taken, mut text) = (Vec::new(), CharSet::default(), String::new());
    for piece in pieces {
        // A long label is broken over several lines.
        text.push_str(piece);
        let Some((label, targets)) = text.rsplit_once(" → ") else { continue };
        let set = match (label, label.strip_prefix("other ")) {
            ("ε", _) => None,
            ("other", _) => Some(CharSet::all().difference(&taken)),
            (_, Some(label)) => Some(class(line, label)?.difference(&taken)),
            (_, None) => Some(class(line, label)?),
        };
        taken = set.iter().fold(taken, |taken, set| taken.union(set));
        moves.push((set.map_or(Symbol::Epsilon, Symbol::Chars), targets.to_owned()));
        text.clear();
    }
    let unread = || Problem::new(line, format!("{} has no `→` and no target", cite(&text)));
    if text.is_empty() { Ok(moves) } else { Err(unread()) }
}
