//! A diagram as a Mermaid flowchart.

use std::fmt::{self, Display, Write};

use super::Diagram;
use crate::markup::visible;

pub(super) struct Mermaid<'a>(pub &'a Diagram);

impl Display for Mermaid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagram { nodes, edges, .. } = self.0;
        writeln!(f, "flowchart LR")?;
        for node in nodes {
            let name = &node.name;
            match &node.accepts {
                Some((_, label)) => writeln!(f, "  s{name}(((\"{name}<br>{}\")))", Label(label))?,
                None => writeln!(f, "  s{name}((\"{name}\"))")?,
            }
            if node.is_lookahead {
                writeln!(f, "  style s{name} stroke-dasharray:4")?;
            }
            if let Some(start) = &node.start {
                let label = Label(if start.is_empty() { "start" } else { start });
                writeln!(f, "  start{name}[\"{label}\"] --> s{name}")?;
                writeln!(f, "  style start{name} fill:none,stroke:none")?;
            }
        }
        for edge in edges {
            let (from, to) = (&nodes[edge.from].name, &nodes[edge.to].name);
            let arrow = if edge.is_lookahead { "-.->" } else { "-->" };
            writeln!(f, "  s{from} {arrow}|\"{}\"| s{to}", Label(&edge.label))?;
        }
        Ok(())
    }
}

/// Mermaid reads a label as Markdown, HTML and TeX, so most punctuation goes by number.
struct Label<'a>(&'a str);

impl Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        visible(self.0).chars().enumerate().try_for_each(|(index, c)| match c {
            '-' | ' ' if index > 0 => f.write_char(c),
            '[' | ']' | '^' | ',' => f.write_char(c),
            // Mermaid marks its own entities with ﬂ, ° and ¶.
            _ if c.is_alphanumeric() && c != 'ﬂ' => f.write_char(c),
            _ => write!(f, "#{};", u32::from(c)),
        })
    }
}
