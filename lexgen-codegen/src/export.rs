//! `export_dir`: the minimal automaton as DOT and Mermaid files, written during the build.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use lexgen_automata::{CharSet, StateId};

use crate::automaton::{Accept, Automaton};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Unit};
use crate::interface::ExportDir;

/// A label lists this many ranges of characters at most.
const RANGES_SHOWN: usize = 8;

pub(crate) fn write(
    target: &ExportDir,
    grammar: &Grammar,
    automaton: &Automaton,
) -> Result<(), Diagnostic> {
    let graph = Graph::new(grammar, automaton);
    let path = Path::new(&target.path);
    let formats = [("dot", Graph::dot as fn(&Graph) -> String), ("mmd", Graph::mermaid)];
    let is_file = formats.iter().any(|(suffix, _)| path.extension() == Some(suffix.as_ref()));
    for (suffix, draw) in formats {
        let file: PathBuf = match is_file {
            true if path.extension() != Some(suffix.as_ref()) => continue,
            true => path.into(),
            false => path.join(format!("{}.{suffix}", grammar.name.to_lowercase())),
        };
        let created = file.parent().map_or(Ok(()), fs::create_dir_all);
        created.and_then(|()| fs::write(&file, draw(&graph))).map_err(|error| {
            Diagnostic::error(target.span, format!("cannot write `{}`: {error}", file.display()))
        })?;
    }
    Ok(())
}

/// The states that read a token's text, and the edges between them.
struct Graph {
    /// Each with its label and whether it can accept.
    states: Vec<(usize, String, bool)>,
    edges: Vec<(usize, usize, String)>,
}

impl Graph {
    fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut graph = Self { states: Vec::new(), edges: Vec::new() };
        for state in automaton.text_states() {
            let accepts = automaton.accept(state) != Accept::No;
            graph.states.push((state.index(), state_label(grammar, automaton, state), accepts));
            let mut targets: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for (class, target) in automaton.edges(state) {
                let members = automaton.dfa.alphabet().members(class);
                targets.entry(target.index()).or_default().extend(members.ranges());
            }
            graph.edges.extend(targets.into_iter().map(|(target, ranges)| {
                (state.index(), target, edge_label(&CharSet::from_ranges(ranges), grammar.unit))
            }));
        }
        graph
    }

    fn dot(&self) -> String {
        let escape =
            |label: &str| label.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        let mut text = String::from("digraph {\n  rankdir=LR;\n");
        for (state, label, accepts) in &self.states {
            let rings = 1 + usize::from(*accepts);
            _ = writeln!(text, "  s{state} [label=\"{}\", peripheries={rings}];", escape(label));
        }
        for (from, to, label) in &self.edges {
            _ = writeln!(text, "  s{from} -> s{to} [label=\"{}\"];", escape(label));
        }
        text + "}\n"
    }

    fn mermaid(&self) -> String {
        // Labels are read as Markdown and as HTML, so only letters and digits go in as they are.
        let entity = |c: char| match c {
            _ if c.is_alphanumeric() || c == ' ' => c.to_string(),
            _ => format!("#{};", u32::from(c)),
        };
        let escape = |label: &str| label.chars().map(entity).collect::<String>();
        let mut text = String::from("flowchart LR\n");
        for (state, label, accepts) in &self.states {
            let (open, close) = if *accepts { ("(((", ")))") } else { ("((", "))") };
            _ = writeln!(text, "  s{state}{open}\"{}\"{close}", escape(label));
        }
        for (from, to, label) in &self.edges {
            _ = writeln!(text, "  s{from} -->|\"{}\"| s{to}", escape(label));
        }
        text
    }
}

fn state_label(grammar: &Grammar, automaton: &Automaton, state: StateId) -> String {
    let mut label = state.index().to_string();
    for mode in grammar.mode_ids().filter(|&mode| automaton.starts(mode).contains(&state)) {
        let name = grammar.modes.get(usize::from(mode.0)).map_or("start", |mode| &mode.name);
        _ = write!(label, " ({name})");
    }
    match automaton.accept(state) {
        Accept::No => label,
        Accept::Rule(rule) => format!("{label} {}", grammar.rule_name(rule)),
        Accept::Ahead(_) => format!("{label} looks ahead"),
    }
}

fn edge_label(set: &CharSet, unit: Unit) -> String {
    let symbol = |c: char| match unit {
        _ if c.is_ascii_graphic() => c.to_string(),
        Unit::Char => format!("U+{:04X}", u32::from(c)),
        Unit::Byte => format!("0x{:02X}", u32::from(c)),
    };
    let ranges = set.ranges().take(RANGES_SHOWN).map(|range| match range.into_inner() {
        (first, last) if first == last => symbol(first),
        (first, last) => format!("{}-{}", symbol(first), symbol(last)),
    });
    let more = (set.ranges().len() > RANGES_SHOWN).then(|| "…".to_owned());
    ranges.chain(more).collect::<Vec<_>>().join(" ")
}
