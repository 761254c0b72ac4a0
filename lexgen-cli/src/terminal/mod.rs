//! The colour and the width of the standard streams.

mod escape;
mod layout;

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

pub use escape::{
    bytes_of, chars_of, escape, escape_lines, is_hidden, json, json_array, json_object, quote,
};
pub use layout::{chop, count, fill, hang, pad, pad_left, width, wrap};

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const TOKEN: Style = AnsiColor::Green.on_default();
pub const STATE: Style = AnsiColor::Cyan.on_default();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub const ERROR: Style = AnsiColor::Red.on_default().bold();

/// How text for one stream should look.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub colour: bool,
    pub width: usize,
}

impl Look {
    pub fn of_stdout() -> Self {
        Self::of(&io::stdout(), terminal_size::terminal_size_of(io::stdout()))
    }

    pub fn of_stderr() -> Self {
        Self::of(&io::stderr(), terminal_size::terminal_size_of(io::stderr()))
    }

    fn of(
        stream: &(impl RawStream + IsTerminal),
        size: Option<(terminal_size::Width, terminal_size::Height)>,
    ) -> Self {
        let colour =
            IsTerminal::is_terminal(stream) && AutoStream::choice(stream) != ColorChoice::Never;
        Self { colour, width: size.map_or(100, |(width, _)| usize::from(width.0).max(60)) }
    }

    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_string() }
    }
}

/// Prints to standard error. If that fails, there is nowhere left to say so.
pub fn say(text: impl Display) {
    _ = writeln!(AutoStream::always(io::stderr()), "{text}");
}

/// A remark beside the result, on standard error.
pub fn note(text: &str) {
    remark(HEADING, "note", text);
}

pub fn warn(text: &str) {
    remark(WARNING, "warning", text);
}

fn remark(style: Style, label: &str, text: &str) {
    let (look, margin) = (Look::of_stderr(), label.len() + ": ".len());
    let lines = fill(&escape(text), look.width - margin);
    say(format_args!("{}: {}", look.paint(style, label), lines.join(&format!("\n{:margin$}", ""))));
}
