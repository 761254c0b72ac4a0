//! Transition tables, as `lexgen show` prints them and as people type them.
//!
//! Either reader gives a list of rows, whose cells are resolved once all the names are known.

mod cells;
mod header;
mod printed;
mod row;
mod symbols;
mod targets;
mod typed;

use std::collections::HashMap;

use lexgen_automata::{Label, StateId};

use crate::machine::{Builder, Symbol};
use crate::problem::{Problem, Reading, cite};
use row::Row;
pub use symbols::{alphabet, is_epsilon};
use targets::Names;

/// A line's number and its text.
type Line<'a> = (usize, &'a str);

/// What a reader makes of the text.
#[derive(Default)]
struct Table {
    /// The symbols of the header, which are in the alphabet even if no row uses them.
    symbols: Vec<Symbol>,
    rows: Vec<Row>,
    /// The full names of the states that a wide table abbreviates.
    legend: HashMap<String, String>,
    warnings: Vec<Problem>,
}

pub(crate) fn read(text: &str) -> Result<Reading, Problem> {
    let text = text.replace("\r\n", "\n");
    let lines: Vec<_> = (1..).zip(text.split(['\n', '\r'])).collect();
    match lines.iter().position(|&(_, line)| printed::is_header(line)) {
        Some(header) => build(printed::read(&lines[header..])?),
        None => build(typed::read(&lines)?),
    }
}

fn build(Table { symbols, rows, legend, mut warnings }: Table) -> Result<Reading, Problem> {
    let (names, mut builder) = (Names::new(&rows)?, Builder::default());
    for symbol in &symbols {
        if let Symbol::Chars(set) = symbol {
            builder.symbol(set);
        }
    }
    for Row { line, head, moves } in &rows {
        let from = builder.state(legend.get(&head.name).unwrap_or(&head.name));
        if head.is_start {
            builder.start(from);
        }
        if head.is_final {
            builder.accept(from, Label::default());
        }
        for (symbol, cell) in moves {
            let unknown = |name: String| {
                Problem::new(*line, format!("the state {} has no row of its own", cite(&name)))
            };
            for to in names.targets(cell).map_err(unknown)? {
                builder.transition(from, symbol, to);
            }
        }
    }
    let first = &rows[0];
    if !rows.iter().any(|row| row.head.is_start) {
        builder.start(StateId::new(0));
        let name = cite(&first.head.name);
        warnings
            .push(Problem::new(first.line, format!("no state has `->`, so {name} is the start")));
    }
    if !rows.iter().any(|row| row.head.is_final) {
        warnings.push(Problem::new(first.line, "no state has `*`, so no word is accepted"));
    }
    Ok(Reading { machine: builder.finish(), warnings })
}
