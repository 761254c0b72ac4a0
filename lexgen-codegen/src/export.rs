//! `export_dir`: the minimal automaton as DOT and Mermaid files, written during the build.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use lexgen_automata::{CharSet, StateId};

use crate::automaton::{Accept, Automaton};
use crate::diagnostic::Diagnostic;
use crate::diagram::{Diagram, Edge, Node};
use crate::grammar::{Grammar, Unit};
use crate::interface::ExportDir;

/// A label lists this many ranges of characters at most.
const RANGES_SHOWN: usize = 8;

pub(crate) fn write(
    target: &ExportDir,
    grammar: &Grammar,
    automaton: &Automaton,
) -> Result<(), Diagnostic> {
    let diagram = diagram(grammar, automaton);
    let path = Path::new(&target.path);
    let formats =
        [("dot", Diagram::to_dot as fn(&Diagram) -> String), ("mmd", Diagram::to_mermaid)];
    let is_file = formats.iter().any(|(suffix, _)| path.extension() == Some(suffix.as_ref()));
    for (suffix, draw) in formats {
        let file: PathBuf = match is_file {
            true if path.extension() != Some(suffix.as_ref()) => continue,
            true => path.into(),
            false => path.join(format!("{}.{suffix}", grammar.name.to_lowercase())),
        };
        let created = file.parent().map_or(Ok(()), fs::create_dir_all);
        created.and_then(|()| fs::write(&file, draw(&diagram))).map_err(|error| {
            Diagnostic::error(target.span, format!("cannot write `{}`: {error}", file.display()))
        })?;
    }
    Ok(())
}

/// The states that read a token's text, and the edges between them.
fn diagram(grammar: &Grammar, automaton: &Automaton) -> Diagram {
    let states: Vec<_> = automaton.text_states().collect();
    let mut diagram = Diagram { title: grammar.name.clone(), ..Diagram::default() };
    for (from, &state) in states.iter().enumerate() {
        diagram.nodes.push(node(grammar, automaton, state));
        let mut targets: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (class, target) in automaton.edges(state) {
            let to = states.partition_point(|&earlier| earlier < target);
            targets.entry(to).or_default().extend(automaton.dfa.alphabet().members(class).ranges());
        }
        for (to, ranges) in targets {
            let label = edge_label(&CharSet::from_ranges(ranges), grammar.unit);
            diagram.edges.push(Edge { from, to, label, is_lookahead: false });
        }
    }
    diagram
}

fn node(grammar: &Grammar, automaton: &Automaton, state: StateId) -> Node {
    let mut modes = Vec::new();
    for mode in grammar.mode_ids().filter(|&mode| automaton.starts(mode).contains(&state)) {
        modes.push(grammar.modes.get(usize::from(mode.0)).map_or("", |mode| &mode.name));
    }
    let accepts = match automaton.accept(state) {
        Accept::No => None,
        Accept::Rule(rule) => Some((vec![rule], grammar.rule_name(rule).to_owned())),
        Accept::Ahead(_) => Some((Vec::new(), "looks ahead".to_owned())),
    };
    let start = (!modes.is_empty()).then(|| modes.join(", "));
    Node { name: state.to_string(), accepts, start, is_lookahead: false }
}

/// Plain ranges, since the names of Unicode classes would add to the derive's build time.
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
