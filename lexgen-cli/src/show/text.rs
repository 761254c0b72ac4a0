//! Headings, and the named lines below a table.

use std::io::{self, Write};

use crate::terminal::{HEADING, Look, chop, escape, fill, hang, pad};
use crate::view::Stage;

/// The columns beside the name of a field.
pub const MARGIN: usize = 11;

pub fn heading(out: &mut dyn Write, text: &str, look: Look) -> io::Result<()> {
    let lines = chop(&escape(text), look.width).join("\n");
    writeln!(out, "{}\n", look.paint(HEADING, lines))
}

pub fn field(out: &mut dyn Write, name: &str, text: &str, look: Look) -> io::Result<()> {
    field_lines(out, name, &fill(text, look.width - MARGIN), look)
}

pub fn field_lines(
    out: &mut dyn Write,
    name: &str,
    lines: &[String],
    look: Look,
) -> io::Result<()> {
    hang(out, &pad(&look.paint(HEADING, name), MARGIN), lines)
}

pub fn stage_name(stage: Stage) -> &'static str {
    match stage {
        Stage::Nfa => "NFA",
        Stage::Dfa => "Subset DFA",
        Stage::Min => "Minimal DFA",
    }
}
