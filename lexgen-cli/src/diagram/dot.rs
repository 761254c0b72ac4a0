//! A diagram in Graphviz's language.

use std::fmt::{self, Display};

use super::Diagram;
use crate::markup::visible;

pub(super) struct Dot<'a>(pub &'a Diagram);

impl Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagram { title, nodes, edges } = self.0;
        let dashed = |is_lookahead| if is_lookahead { ", style=dashed" } else { "" };
        writeln!(f, "digraph \"{}\" {{\n  rankdir=LR;", escape(title))?;
        writeln!(f, "  node [shape=circle, fontname=monospace];\n  edge [fontname=monospace];")?;
        for node in nodes {
            let (name, style) = (&node.name, dashed(node.is_lookahead));
            write!(f, "  s{name} [label=\"{name}")?;
            match &node.accepts {
                Some((_, label)) => {
                    writeln!(f, "\\n{}\", shape=ellipse, peripheries=2{style}];", escape(label))?;
                }
                None => writeln!(f, "\"{style}];")?,
            }
            if let Some(start) = &node.start {
                writeln!(f, "  start{name} [label=\"{}\", shape=none, width=0];", escape(start))?;
                writeln!(f, "  start{name} -> s{name};")?;
            }
        }
        for edge in edges {
            let (from, to) = (&nodes[edge.from].name, &nodes[edge.to].name);
            let (label, style) = (escape(&edge.label), dashed(edge.is_lookahead));
            writeln!(f, "  s{from} -> s{to} [label=\"{label}\"{style}];")?;
        }
        writeln!(f, "}}")
    }
}

/// Graphviz expands backslash sequences and HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    visible(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
