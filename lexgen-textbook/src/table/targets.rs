//! Finds the states that a cell names.

use std::collections::HashMap;

use lexgen_automata::StateId;

use super::cells::{plain, split};
use super::row::{Row, without_final_mark};
use crate::names::{DEAD, unquoted};
use crate::problem::{Problem, cite};

/// Ways to write that there is no transition, unless a state has that name.
const NOTHING: [&str; 19] = [
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    "−",
    "·",
    ".",
    "_",
    "/",
    DEAD,
    "Ø",
    "ø",
    "φ",
    "ϕ",
    "Φ",
    "none",
    "\\emptyset",
];

/// The states of a table, by their names.
#[derive(Default)]
pub(super) struct Names {
    exact: HashMap<String, StateId>,
    /// A DFA from the subset construction has a row `{p, q}`, which a cell may call `{q,p}`.
    loose: HashMap<String, StateId>,
}

impl Names {
    pub(super) fn new(rows: &[Row]) -> Result<Self, Problem> {
        let mut names = Self::default();
        for (index, Row { line, head, .. }) in rows.iter().enumerate() {
            if let Some(earlier) = names.insert(&head.name, StateId::new(index)) {
                let (name, earlier) = (cite(&head.name), rows[earlier.index()].line);
                let message = format!("the state {name} has a row already, on line {earlier}");
                return Err(Problem::new(*line, message));
            }
        }
        Ok(names)
    }

    /// Returns the state that had this name before, if any.
    pub(super) fn insert(&mut self, name: &str, state: StateId) -> Option<StateId> {
        self.loose.entry(loosely(name)).or_insert(state);
        self.exact.insert(name.to_owned(), state)
    }

    fn find(&self, text: &str) -> Option<StateId> {
        let name = unquoted(text).unwrap_or_else(|| text.to_owned());
        let unmarked = || self.exact.get(without_final_mark(text)?);
        self.exact.get(&name).or_else(|| self.loose.get(&loosely(&name))).or_else(unmarked).copied()
    }

    /// The state that a cell names, or else the members of its set. The error is a name that no
    /// state has.
    pub(super) fn targets(&self, cell: &str) -> Result<Vec<StateId>, String> {
        let cell = plain(cell).replace("\\{", "{").replace("\\}", "}");
        if let Some(state) = self.find(&cell) {
            return Ok(vec![state]);
        }
        let list = inside(&cell, '{', '}').or_else(|| inside(&cell, '[', ']')).unwrap_or(&cell);
        let mut states = Vec::new();
        for member in self.members(list) {
            match self.find(plain(member)) {
                Some(state) => states.push(state),
                None if NOTHING.contains(&member) => {}
                None => return Err(member.to_owned()),
            }
        }
        Ok(states)
    }

    /// Blanks part the members too, except in the name of a state.
    fn members<'a>(&self, list: &'a str) -> Vec<&'a str> {
        let parts = split(list, |c| matches!(c, ',' | ';'), "{[(").into_iter().map(str::trim);
        let words = |part: &'a str| match self.find(part) {
            Some(_) => vec![part],
            None => split(part, char::is_whitespace, "{[("),
        };
        parts.flat_map(words).collect()
    }
}

fn inside(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// A name without its blanks and, if it is a set, with its members in order.
fn loosely(name: &str) -> String {
    let name: String = name.split_whitespace().collect();
    match inside(&name, '{', '}') {
        Some("") => DEAD.to_owned(),
        Some(list) => {
            let mut members = split(list, |c| c == ',', "{[(");
            members.sort_unstable();
            format!("{{{}}}", members.join(","))
        }
        None => name,
    }
}
