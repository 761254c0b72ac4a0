//! A state diagram as plain data, and its text in DOT and Mermaid. The `lexgen` command and
//! `export_dir` both write these.

mod dot;
mod mermaid;
mod text;

use crate::grammar::RuleId;
pub use text::{is_hidden, visible};

/// What every format draws. No text in it is escaped.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub title: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub name: String,
    /// The rules that it accepts, and their names as one label, which may be empty.
    pub accepts: Option<(Vec<RuleId>, String)>,
    /// When scanning begins here, in words that may be empty.
    pub start: Option<String>,
    pub is_lookahead: bool,
}

/// Its ends are indices into [`Diagram::nodes`].
#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// Whether it leaves the token's text for the lookahead, or reads there.
    pub is_lookahead: bool,
}

impl Diagram {
    pub fn to_dot(&self) -> String {
        dot::Dot(self).to_string()
    }

    pub fn to_mermaid(&self) -> String {
        mermaid::Mermaid(self).to_string()
    }
}
