//! A diagram as a Mermaid flowchart.

use std::fmt::{self, Display, Write};

use super::{Diagram, Edge, visible};

pub(super) struct Mermaid<'a>(pub &'a Diagram);

impl Display for Mermaid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagram { nodes, edges, .. } = self.0;
        writeln!(f, "flowchart LR")?;
        for (id, node) in nodes.iter().enumerate() {
            let name = Label(&node.name);
            match &node.accepts {
                Some((_, label)) if label.is_empty() => writeln!(f, "  s{id}(((\"{name}\")))")?,
                Some((_, label)) => writeln!(f, "  s{id}(((\"{name}<br>{}\")))", Label(label))?,
                None => writeln!(f, "  s{id}((\"{name}\"))")?,
            }
            if node.is_lookahead {
                writeln!(f, "  style s{id} stroke-dasharray:4")?;
            }
            if let Some(start) = &node.start {
                let label = Label(if start.is_empty() { "start" } else { start });
                writeln!(f, "  start{id}[\"{label}\"] --> s{id}")?;
                writeln!(f, "  style start{id} fill:none,stroke:none")?;
            }
        }
        for Edge { from, to, label, is_lookahead } in edges {
            let arrow = if *is_lookahead { "-.->" } else { "-->" };
            writeln!(f, "  s{from} {arrow}|\"{}\"| s{to}", Label(label))?;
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
