//! State diagrams: a view becomes a [`Diagram`], which is written as DOT, Mermaid or SVG.

mod layout;
mod parts;
mod svg;

pub use lexgen_codegen::__private::diagram::{Diagram, Edge, Node};

use crate::markup::shorten;
use crate::view::{Accept, State, View};
pub use layout::LayoutError;
pub use parts::Parts;

pub fn of_view(title: &str, view: &View) -> Diagram {
    let states = || view.states.iter().enumerate();
    Diagram {
        title: shorten(title, 200),
        nodes: states().map(|(number, state)| node(view, number, state)).collect(),
        edges: states().flat_map(|(number, state)| edges(view, number, state)).collect(),
    }
}

/// A file of its own.
pub fn to_svg(diagram: &Diagram) -> Result<String, LayoutError> {
    Ok(svg::Svg { diagram, layout: layout::lay_out(diagram)?, is_file: true }.to_string())
}

/// An element for a page, without a background.
pub fn to_inline_svg(diagram: &Diagram) -> Result<String, LayoutError> {
    Ok(svg::Svg { diagram, layout: layout::lay_out(diagram)?, is_file: false }.to_string())
}

fn node(view: &View, number: usize, state: &State) -> Node {
    let accepts = (!state.accepts.is_empty()).then(|| {
        let names: Vec<_> = state.accepts.iter().map(Accept::label).collect();
        let condition = if state.is_lookahead && !state.is_final { " at end" } else { "" };
        let rules = state.accepts.iter().map(|accept| accept.rule).collect();
        // An automaton has no tokens to name.
        let label = if view.names.is_some() { String::new() } else { names.join(", ") };
        (rules, shorten(&label, 60) + condition)
    });
    let starts: Vec<_> = state.starts.iter().map(|start| start.label()).collect();
    let start = (!starts.is_empty()).then(|| shorten(&starts.join(", "), 80));
    Node { name: view.name(number), accepts, start, is_lookahead: state.is_lookahead }
}

fn edges(view: &View, from: usize, state: &State) -> impl Iterator<Item = Edge> {
    let edge = move |to, label: &str, is_lookahead| Edge {
        from,
        to,
        label: label.to_owned(),
        is_lookahead,
    };
    let reads = state.edges.iter().map(move |read| {
        // A literal ε must not pass for an empty move.
        let label = view.label(&read.classes);
        edge(read.to, if label == "ε" { "[ε]" } else { &label }, state.is_lookahead)
    });
    let epsilons = state.epsilons.iter().map(move |&to| edge(to, "ε", state.is_lookahead));
    reads.chain(epsilons).chain(state.lookahead.iter().map(move |&to| edge(to, "look ahead", true)))
}
