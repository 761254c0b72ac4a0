//! The tables of an automaton with named states. Each is a grid, whatever its width, and the
//! command reads the transition table back.

use std::io::{self, Write};

use lexgen_textbook::{is_epsilon, written};

use crate::terminal::{FAINT, HEADING, Look, STATE, pad, width};
use crate::view::{Stage, View};

/// In a table that is too wide, a longer name than this gives way to `#1` and a legend.
const SHORT_NAME: usize = 8;

/// The names as a table has them. `columns` is how many stand side by side.
pub struct Names {
    pub shown: Vec<String>,
    legend: Vec<String>,
}

impl Names {
    pub fn new(view: &View, columns: usize, look: Look) -> Self {
        let mut shown: Vec<_> = (0..view.states.len()).map(|n| written(&view.name(n))).collect();
        let widest = shown.iter().map(|name| width(name)).max().unwrap_or(0);
        let mut legend = Vec::new();
        if (widest + 3) * columns > look.width {
            for (number, name) in
                shown.iter_mut().enumerate().filter(|(_, n)| width(n) > SHORT_NAME)
            {
                let full = std::mem::replace(name, format!("#{number}"));
                legend.push(format!("{name} = {full}"));
            }
        }
        Self { shown, legend }
    }

    pub fn write_legend(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.legend.is_empty() { Ok(()) } else { writeln!(out, "\n{}", self.legend.join("\n")) }
    }
}

/// A header and a row for each state, without colours. A row starts with its marks and its name.
pub fn cells(view: &View, names: &[String]) -> Vec<Vec<String>> {
    let has_epsilons = view.states.iter().any(|state| !state.epsilons.is_empty());
    let has_choice = |state: &crate::view::State| {
        let mut read: Vec<_> = state.edges.iter().flat_map(|edge| &edge.classes).collect();
        read.sort_unstable();
        read.windows(2).any(|pair| pair[0] == pair[1])
    };
    let has_sets = view.stage == Stage::Nfa && (has_epsilons || view.states.iter().any(has_choice));
    let cell = |targets: &Vec<usize>| {
        let list = targets.iter().map(|&to| &*names[to]).collect::<Vec<_>>().join(",");
        match targets[..] {
            [] => "·".to_owned(),
            _ if has_sets => format!("{{{list}}}"),
            _ => list,
        }
    };
    let title = |label: String| match label.as_str() {
        "│" => r"\u{2502}".to_owned(),
        _ if is_epsilon(&label) => format!("[{label}]"),
        _ => label,
    };
    let titles = view.class_labels().into_iter().map(title).chain(has_epsilons.then(|| "ε".into()));
    let mut rows = vec![["state".to_owned()].into_iter().chain(titles).collect()];
    for (state, name) in view.states.iter().zip(names) {
        let mut targets = state.targets_by_class(view.classes.len());
        targets.extend(has_epsilons.then(|| state.epsilons.clone()));
        let start = if state.starts.is_empty() { ' ' } else { '→' };
        let star = if state.accepts.is_empty() { ' ' } else { '*' };
        rows.push(
            [format!("{start}{star} {name}")].into_iter().chain(targets.iter().map(cell)).collect(),
        );
    }
    rows
}

pub fn write(out: &mut dyn Write, view: &View, look: Look) -> io::Result<()> {
    let names = Names::new(view, view.classes.len() + 1, look);
    writeln!(out, "{}", grid(&cells(view, &names.shown), look).join("\n"))?;
    names.write_legend(out)
}

/// The first row is a header, and the first column names states. A row may be short.
pub fn grid(rows: &[Vec<String>], look: Look) -> Vec<String> {
    let widest =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|c| width(c)).max();
    let widths: Vec<_> = (0..).map_while(widest).collect();
    let line = |(index, row): (usize, &Vec<String>)| {
        let cell = |(column, text): (usize, &String)| {
            let painted = match (index, column, text.as_str()) {
                (0, ..) => look.paint(HEADING, text),
                (_, 0, _) => look.paint(STATE, text),
                (.., "·") => look.paint(FAINT, text),
                _ => text.clone(),
            };
            pad(&painted, widths[column])
        };
        let cells: Vec<_> = row.iter().enumerate().map(cell).collect();
        format!("{} {}  {}", cells[0], look.paint(FAINT, "│"), cells[1..].join("  "))
            .trim_end()
            .to_owned()
    };
    let mut lines: Vec<_> = rows.iter().enumerate().map(line).collect();
    let inner = widths[1..].iter().map(|width| width + 2).sum::<usize>() + 1;
    lines.insert(
        1,
        look.paint(FAINT, format!("{}┼{}", "─".repeat(widths[0] + 1), "─".repeat(inner))),
    );
    lines
}
