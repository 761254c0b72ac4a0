//! The triangle of the table-filling algorithm.

use std::io::{self, Write};

use super::named::{Names, grid};
use crate::automaton::{Distinction, word};
use crate::terminal::{FAINT, Look, width};
use crate::view::View;

const EQUIVALENT: &str = "≡";

/// A header with every state but the last, and a row for every state but the first.
pub fn cells(view: &View, names: &[String], distinctions: &[Distinction]) -> Vec<Vec<String>> {
    let mut rows = vec![vec![String::new()]];
    for row in distinctions.chunk_by(|a, b| a.states[1] == b.states[1]) {
        let cell =
            |it: &Distinction| it.word.as_ref().map_or(EQUIVALENT.into(), |w| word(w, view.unit));
        rows[0].push(names[row.len() - 1].clone());
        rows.push([names[row.len()].clone()].into_iter().chain(row.iter().map(cell)).collect());
    }
    rows
}

/// A triangle that is too wide is cut into blocks of columns.
pub fn write(
    out: &mut dyn Write,
    view: &View,
    distinctions: &[Distinction],
    look: Look,
) -> io::Result<()> {
    let names = Names::new(view, view.states.len(), look);
    let rows = cells(view, &names.shown, distinctions);
    let widest = rows.iter().flatten().map(|cell| width(cell)).max().unwrap_or(0);
    let columns = ((look.width - 2) / (widest + 2)).saturating_sub(1).max(1);
    for first in (1..rows.len()).step_by(columns) {
        let part = |row: &Vec<String>| {
            let cells = row.get(first..).filter(|cells| !cells.is_empty())?.iter().take(columns);
            Some([&row[0]].into_iter().chain(cells).cloned().collect())
        };
        let block: Vec<_> = rows.iter().filter_map(part).collect();
        writeln!(out, "{}{}", if first == 1 { "" } else { "\n" }, grid(&block, look).join("\n"))?;
    }
    names.write_legend(out)?;
    writeln!(out, "\n{}\n", look.paint(FAINT, format!("{EQUIVALENT} no word tells them apart")))
}
