//! A table that a person typed or saved from a spreadsheet, with text above and below it.

use lexgen_automata::StateId;

use super::cells::{Separator, is_blank};
use super::header::{Header, Mismatch};
use super::row::{Head, Row};
use super::targets::Names;
use super::{Line, Table};
use crate::problem::{Problem, cite};

/// How far down the header may stand.
const MAX_LINES_ABOVE: usize = 200;

pub(super) fn read(all: &[Line]) -> Result<Table, Problem> {
    let is_content = |&(_, text): &Line| !is_blank(text) && !is_comment(text);
    let content = all.iter().copied().filter(is_content);
    let (declarations, lines): (Vec<_>, Vec<_>) = content.partition(|l| declaration(l.1).is_some());
    let (index, header) = find_header(&lines)?;
    let (mut rows, warnings) = rows(&header, &lines[index + 1..])?;
    for (line, text) in declarations {
        declare(&mut rows, line, text)?;
    }
    Ok(Table { symbols: header.symbols(), rows, warnings, ..Table::default() })
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    ["//", "```", "%%"].iter().any(|mark| line.starts_with(mark))
}

/// The first line whose cells are symbols, and which the lines below it fit.
fn find_header(lines: &[Line]) -> Result<(usize, Header), Problem> {
    let mut nearest: Option<Mismatch> = None;
    for (index, &line) in lines.iter().enumerate().take(MAX_LINES_ABOVE) {
        // No title looks like the start's row, so the header must have been passed.
        if is_start_row(line.1) {
            let missing = || Problem::new(line.0, "no header of symbols stands above this row");
            return Err(nearest.map_or_else(missing, |mismatch| mismatch.problem));
        }
        for separator in Separator::ALL {
            match Header::read(line, &lines[index + 1..], separator) {
                Some(Ok(header)) => return Ok((index, header)),
                Some(Err(new)) if nearest.as_ref().is_none_or(|old| new.rank > old.rank) => {
                    nearest = Some(new);
                }
                _ => {}
            }
        }
    }
    let message =
        "found no transition table: a header of symbols, and below it a row for each state";
    let missing = Problem::new(lines.first().map_or(1, |line| line.0), message);
    Err(nearest.filter(Mismatch::has_marked_row).map_or(missing, |mismatch| mismatch.problem))
}

fn is_start_row(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || "|,;\"*".contains(c));
    let rest = ["->", "→"].iter().find_map(|mark| start.strip_prefix(mark));
    // A key to the marks is no row.
    rest.is_some_and(|rest| !["start", "initial"].iter().any(|word| rest.contains(word)))
}

/// The rows, and a warning for each line of other text among them or below them.
fn rows(header: &Header, lines: &[Line]) -> Result<(Vec<Row>, Vec<Problem>), Problem> {
    let parsed: Vec<_> = lines.iter().map(|&line| header.row(line)).collect();
    let heads: Vec<_> = lines.iter().map(|&(_, text)| header.head(text)).collect();
    let mut names = Names::default();
    for (index, head) in heads.iter().enumerate() {
        names.insert(head.as_ref().map_or("", |head| &head.name), StateId::new(index));
    }
    let mut is_target = vec![false; lines.len()];
    let mut names_a_state = vec![false; lines.len()];
    for (index, row) in parsed.iter().enumerate() {
        for (_, cell) in row.iter().flat_map(|row| &row.moves) {
            let Ok(targets) = names.targets(cell) else { continue };
            names_a_state[index] = true;
            targets.iter().for_each(|target| is_target[target.index()] = true);
        }
    }
    // Prose is whatever neither starts, nor is led to, nor leads anywhere: to drop it cannot change
    // the language.
    let (mut rows, mut warnings) = (Vec::new(), Vec::new());
    for (index, row) in parsed.into_iter().enumerate() {
        let (line, text) = lines[index];
        let is_start = heads[index].as_ref().is_some_and(|head| head.is_start) && !is_key(text);
        if index == 0 || is_start || is_target[index] || names_a_state[index] {
            rows.push(row?);
        } else {
            let message =
                format!("{} is not a row of the table, and was left out", cite(text.trim()));
            warnings.push(Problem::new(line, message));
        }
    }
    Ok((rows, warnings))
}

/// Such as `-> start, * final`.
fn is_key(text: &str) -> bool {
    let text = text.to_lowercase();
    let has = |words: [&str; 2]| words.iter().any(|word| text.contains(word));
    has(["start", "initial"]) && has(["accept", "final"]) && text.contains('*')
}

/// Of a line such as `Final states: {p, q}`, the marks that it gives and its list.
fn declaration(text: &str) -> Option<(Head, &str)> {
    let (key, list) = text.split_once([':', '='])?;
    let key = key.trim().trim_start_matches('"').to_lowercase();
    let key = key.trim_end_matches(" states").trim_end_matches(" state");
    let is_start = matches!(key, "start" | "initial");
    let is_final = matches!(key, "final" | "accept" | "accepting" | "accepts")
        || key == "f" && text.contains("= {");
    let list = list.trim().trim_end_matches([',', ';', '\t', '"', '.']);
    (is_start || is_final).then_some((Head { name: String::new(), is_start, is_final }, list))
}

fn declare(rows: &mut [Row], line: usize, text: &str) -> Result<(), Problem> {
    let Some((marks, list)) = declaration(text) else { return Ok(()) };
    let unknown = |name: String| Problem::new(line, format!("no row is called {}", cite(&name)));
    for state in Names::new(rows)?.targets(list).map_err(unknown)? {
        let head = &mut rows[state.index()].head;
        head.is_start |= marks.is_start;
        head.is_final |= marks.is_final;
    }
    Ok(())
}
