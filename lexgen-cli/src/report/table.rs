//! The section with the transition table: a grid if it is small, or else a list.

use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Formatter};

use lexgen_codegen::__private::grammar::RuleId;

use super::Page;
use super::rules::chip;
use crate::markup::Text;
use crate::view::{State, View};

const MAX_GRID_CLASSES: usize = 40;
const MAX_GRID_STATES: usize = 200;
/// A browser takes seconds to lay out a longer table.
const MAX_ROWS: usize = 2000;

pub(super) fn write(f: &mut Formatter<'_>, page: &Page<'_>) -> fmt::Result {
    let View { classes, states, .. } = &page.view;
    let is_grid = classes.len() <= MAX_GRID_CLASSES && states.len() <= MAX_GRID_STATES;
    writeln!(f, r#"<section id="table"><h2>Transition table</h2>"#)?;
    write!(
        f,
        r#"<p class="faint">The minimal DFA. → marks a start state and * an accepting one."#
    )?;
    if states.iter().any(|state| state.is_lookahead) {
        write!(f, " After “if” stands the lookahead state that decides, from what follows.")?;
    }
    if states.len() > MAX_ROWS {
        write!(f, " These are the first {MAX_ROWS} states; <code>lexgen show</code> prints all.")?;
    }
    let grid = if is_grid { " grid" } else { "" };
    let long = if states.len() > MAX_GRID_STATES { " long" } else { "" };
    write!(f, r#"</p><div class="card pane{long}"><table class="states{grid}"><thead><tr>"#)?;
    write!(f, r#"<th>State</th><th class="accepts">Accepts</th>"#)?;
    if is_grid {
        for label in page.view.class_labels() {
            write!(f, "<th><div>{}</div></th>", Text(&label))?;
        }
    } else {
        write!(f, "<th>Transitions</th>")?;
    }
    writeln!(f, "</tr></thead><tbody>")?;
    for (number, state) in states.iter().enumerate().take(MAX_ROWS) {
        write!(f, r#"<tr id="state-{number}">"#)?;
        heading_cells(f, page, number, state)?;
        if is_grid {
            grid_cells(f, state, classes.len())
        } else {
            list_cell(f, &page.view, state)
        }?;
        writeln!(f, "</tr>")?;
    }
    writeln!(f, "</tbody></table></div></section>")
}

fn heading_cells(
    f: &mut Formatter<'_>,
    page: &Page<'_>,
    number: usize,
    state: &State,
) -> fmt::Result {
    write!(f, "<th>")?;
    for start in &state.starts {
        write!(f, r#"<span class="faint">{}</span> "#, Text(&start.label()))?;
    }
    if state.is_lookahead {
        write!(f, r#"<span class="faint">lookahead</span> "#)?;
    }
    let start = if state.starts.is_empty() { "" } else { "→ " };
    let star = if state.accepts.is_empty() { "" } else { "*" };
    write!(f, r#"{start}{star}{number}</th><td class="accepts">"#)?;
    for accept in &state.accepts {
        write!(f, "{} ", chip(page, accept.rule))?;
    }
    for &ahead in &state.lookahead {
        for rule in outcomes(&page.view, ahead) {
            write!(f, "{} ", chip(page, rule))?;
        }
        write!(f, r#"<span class="faint">if</span> {}"#, link(ahead))?;
    }
    if state.is_lookahead && !state.is_final && !state.accepts.is_empty() {
        write!(f, r#"<span class="faint">at end</span>"#)?;
    }
    write!(f, "</td>")
}

/// A rule of each token that the lookahead from `start` may accept.
fn outcomes(view: &View, start: usize) -> impl Iterator<Item = RuleId> {
    let (mut todo, mut seen, mut rules) = (vec![start], HashSet::from([start]), BTreeMap::new());
    while let Some(number) = todo.pop() {
        let State { accepts, edges, .. } = &view.states[number];
        rules.extend(accepts.iter().map(|accept| (&accept.name, accept.rule)));
        todo.extend(edges.iter().map(|edge| edge.to).filter(|&to| seen.insert(to)));
    }
    rules.into_values()
}

fn grid_cells(f: &mut Formatter<'_>, state: &State, classes: usize) -> fmt::Result {
    for class in 0..classes {
        let edge = state.edges.iter().find(|edge| edge.classes.contains(&class));
        write!(f, "<td>{}</td>", edge.map(|edge| link(edge.to)).unwrap_or_default())?;
    }
    Ok(())
}

fn list_cell(f: &mut Formatter<'_>, view: &View, state: &State) -> fmt::Result {
    write!(f, r#"<td class="moves">"#)?;
    for edge in &state.edges {
        let label = view.label(&edge.classes);
        write!(f, "<span><code>{}</code> → {}</span>", Text(&label), link(edge.to))?;
    }
    write!(f, "</td>")
}

fn link(state: usize) -> String {
    if state < MAX_ROWS {
        format!(r##"<a href="#state-{state}">{state}</a>"##)
    } else {
        state.to_string()
    }
}
