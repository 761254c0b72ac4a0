//! From an automaton to XML.

use std::collections::VecDeque;
use std::fmt::{self, Write};

use lexgen_automata::{CharSet, Nfa, StateId};

use super::ALPHABET;
use crate::machine::Machine;
use crate::names;

/// JFLAP has no classes, so each character of one takes a transition.
const MAX_CLASS: usize = 256;
/// The distance between states, in pixels.
const SPACING: usize = 120;

/// An automaton cannot be written for JFLAP.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WriteError {
    /// A class has too many characters to list.
    WideClass(CharSet),
    /// XML has no way to hold this character.
    NotXml(char),
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WideClass(set) => write!(
                f,
                "JFLAP needs a transition for each character, and `{}` has more than {MAX_CLASS}",
                set.describe(40)
            ),
            Self::NotXml(c) => write!(f, "XML cannot hold the character {}", c.escape_unicode()),
        }
    }
}

impl std::error::Error for WriteError {}

/// A file in the format of JFLAP 7, with the states in columns by their distance from the start.
pub fn write(machine: &Machine) -> Result<String, WriteError> {
    let machine = with_one_start(machine);
    let nfa = &machine.automaton;
    let alphabet = nfa.alphabet();
    if let Some(wide) =
        alphabet.classes().map(|c| alphabet.members(c)).find(|s| s.len() > MAX_CLASS)
    {
        return Err(WriteError::WideClass(wide.clone()));
    }
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    xml += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    for (state, (x, y)) in nfa.states().zip(places(nfa)) {
        let name = escape(machine.name(state))?;
        let initial = if nfa.starts().contains(&state) { "<initial/>" } else { "" };
        let accepts = if nfa.label(state).is_some() { "<final/>" } else { "" };
        _ = write!(xml, "\t\t<state id=\"{state}\" name=\"{name}\">");
        _ = writeln!(xml, "<x>{x}.0</x><y>{y}.0</y>{initial}{accepts}</state>");
    }
    for from in nfa.states() {
        let reads = nfa.edges(from).iter().flat_map(|&(class, to)| {
            alphabet.members(class).ranges().flatten().map(move |c| (c.to_string(), to))
        });
        for (read, to) in nfa.epsilons(from).iter().map(|&to| (String::new(), to)).chain(reads) {
            let read = match escape(&read)? {
                text if text.is_empty() => "<read/>".to_owned(),
                text => format!("<read>{text}</read>"),
            };
            _ = writeln!(
                xml,
                "\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>"
            );
        }
    }
    xml += "\t</automaton>\n</structure>\n";
    let read = nfa.states().flat_map(|state| nfa.edges(state)).map(|&(class, _)| class);
    let unread = machine.characters().difference(&alphabet.union_of(read));
    if !unread.is_empty() {
        let codes: Vec<_> = unread.ranges().flatten().map(|c| u32::from(c).to_string()).collect();
        _ = writeln!(xml, "<?{ALPHABET} {}?>", codes.join(" "));
    }
    Ok(xml)
}

/// JFLAP knows one initial state, so several hang on a new one.
fn with_one_start(machine: &Machine) -> Machine {
    let old = &machine.automaton;
    if old.starts().len() == 1 {
        return machine.clone();
    }
    let mut nfa = Nfa::new(old.alphabet().clone());
    old.states().for_each(|_| _ = nfa.add_state());
    for from in old.states() {
        nfa.set_label(from, old.label(from));
        old.epsilons(from).iter().for_each(|&to| nfa.add_epsilon(from, to));
        old.edges(from).iter().for_each(|&(class, to)| nfa.add_edge(from, class, to));
    }
    let start = nfa.add_state();
    nfa.add_start(start);
    old.starts().iter().for_each(|&to| nfa.add_epsilon(start, to));
    let names = machine.names.iter().cloned().chain(["start".to_owned()]).collect();
    Machine { automaton: nfa, names: names::distinct(names) }
}

/// Unreachable states go below the start. Every other column is lowered, so that an arrow which
/// passes over a column does not run through its states.
fn places(nfa: &Nfa) -> Vec<(usize, usize)> {
    let mut depths = vec![None; nfa.state_count()];
    let mut queue: VecDeque<(StateId, usize)> = nfa.starts().iter().map(|&s| (s, 0)).collect();
    while let Some((state, depth)) = queue.pop_front() {
        if depths[state.index()].is_none() {
            depths[state.index()] = Some(depth);
            let targets = nfa.edges(state).iter().map(|(_, to)| to).chain(nfa.epsilons(state));
            queue.extend(targets.map(|&to| (to, depth + 1)));
        }
    }
    let mut heights = vec![0; nfa.state_count()];
    let place = |depth: Option<usize>| {
        let column = depth.unwrap_or(0);
        heights[column] += 1;
        (SPACING * (column + 1), SPACING * heights[column] + column % 2 * SPACING / 2)
    };
    depths.into_iter().map(place).collect()
}

fn escape(text: &str) -> Result<String, WriteError> {
    let escaped = |c: char| match c {
        '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => Ok(format!("&#{};", u32::from(c))),
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => Err(WriteError::NotXml(c)),
        _ if c.is_control() => Ok(format!("&#{};", u32::from(c))),
        _ => Ok(c.to_string()),
    };
    text.chars().map(escaped).collect()
}
