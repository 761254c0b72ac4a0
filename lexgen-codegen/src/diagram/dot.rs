//! A diagram in Graphviz's language.

use std::fmt::{self, Display};

use super::{Diagram, Edge, visible};

pub(super) struct Dot<'a>(pub &'a Diagram);

impl Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagram { title, nodes, edges } = self.0;
        let dashed = |is_lookahead| if is_lookahead { ", style=dashed" } else { "" };
        writeln!(f, "digraph \"{}\" {{\n  rankdir=LR;", escape(title))?;
        writeln!(f, "  node [shape=circle, fontname=monospace];\n  edge [fontname=monospace];")?;
        for (id, node) in nodes.iter().enumerate() {
            write!(f, "  s{id} [label=\"{}", escape(&node.name))?;
            let outline = match &node.accepts {
                Some((_, label)) if label.is_empty() => ", peripheries=2",
                Some((_, label)) => {
                    write!(f, "\\n{}", escape(label))?;
                    ", shape=ellipse, peripheries=2"
                }
                None => "",
            };
            writeln!(f, "\"{outline}{}];", dashed(node.is_lookahead))?;
            if let Some(start) = &node.start {
                writeln!(f, "  start{id} [label=\"{}\", shape=none, width=0];", escape(start))?;
                writeln!(f, "  start{id} -> s{id};")?;
            }
        }
        for Edge { from, to, label, is_lookahead } in edges {
            let (label, style) = (escape(label), dashed(*is_lookahead));
            writeln!(f, "  s{from} -> s{to} [label=\"{label}\"{style}];")?;
        }
        writeln!(f, "}}")
    }
}

/// Graphviz expands backslash sequences and HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    visible(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
