//! Draws diagnostics under the source line, as rustc does.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};
use lexgen_codegen::__private::diagnostic::{Diagnostic, Severity};

use crate::origin::{File, Origin};
use crate::terminal::{self, Look, escape, escape_lines, is_hidden};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
    Info,
}

/// A diagnostic about any kind of file, with its places in bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub level: Level,
    /// The name by which an enum can allow it.
    pub lint: Option<&'static str>,
    pub text: String,
    /// `None` if it is about the file as a whole.
    pub range: Option<Range<usize>>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    pub related: Vec<(Range<usize>, String)>,
}

impl Message {
    pub fn new(level: Level, range: Option<Range<usize>>, text: impl Into<String>) -> Self {
        let (lint, notes, help, related) = Default::default();
        Self { level, lint, text: text.into(), range, notes, help, related }
    }

    pub fn of(diagnostic: &Diagnostic, origin: &Origin) -> Self {
        let (level, lint) = match diagnostic.severity {
            Severity::Error => (Level::Error, None),
            Severity::Warning(lint) => (Level::Warning, Some(lint.name())),
            Severity::Information => (Level::Info, None),
        };
        let related = diagnostic.related.iter();
        let help = diagnostic.help.clone();
        Self {
            level,
            lint,
            text: diagnostic.message.clone(),
            range: Some(origin.range(diagnostic.span)),
            notes: diagnostic.notes.clone(),
            help: if let Origin::Rust(_) = origin { help } else { help.and_then(without_enum) },
            related: related.map(|(span, label)| (origin.range(*span), label.clone())).collect(),
        }
    }

    /// The message, without a final line break.
    pub fn draw(&self, file: Option<&File>, look: Look) -> String {
        self.render(fill(&self.text, look.width - "warning: ".len()), file, look)
    }

    /// The title, on one line however long, and what is drawn under it.
    pub fn draw_apart(&self, file: Option<&File>, look: Look) -> (String, String) {
        let drawn = self.render(escape(&self.text), file, look);
        let (title, body) = drawn.split_once('\n').unwrap_or((&drawn, ""));
        (title.to_owned(), body.trim_end().to_owned())
    }

    /// Draws it on standard error.
    pub fn say(&self, file: Option<&File>) {
        terminal::say(self.draw(file, Look::of_stderr()) + "\n");
    }

    fn render(&self, title: String, file: Option<&File>, look: Look) -> String {
        use annotate_snippets::Level as Drawn;
        let level = match self.level {
            Level::Error => Drawn::ERROR,
            Level::Warning => Drawn::WARNING,
            Level::Info => Drawn::INFO,
        };
        let mut group = Group::with_title(level.primary_title(title));
        let source = file.map(|File { name, text }| (escape(name), text, defuse(text)));
        if let Some(((name, text, shown), range)) = source.as_ref().zip(self.range.as_ref()) {
            let related = self.related.iter().map(|(range, label)| {
                AnnotationKind::Context.span(within(range, text)).label(escape(label))
            });
            let primary = AnnotationKind::Primary.span(within(range, text));
            group = group.element(
                Snippet::source(shown).path(name).annotation(primary).annotations(related),
            );
        }
        // The margin holds a line number, and then ` = note: `.
        let digits = file.map_or(0, |file| file.text.lines().count().to_string().len());
        let fill = |text| fill(text, look.width.saturating_sub(digits + " = note: ".len()));
        for note in &self.notes {
            group = group.element(Drawn::NOTE.message(fill(note)));
        }
        if let Some(help) = &self.help {
            group = group.element(Drawn::HELP.message(fill(help)));
        }
        let renderer = if look.colour { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(look.width).render(&[group])
    }
}

/// The derive's advice lists ways out, the pattern's own first. These are those that need no enum,
/// and its advice to raise a limit, as an option.
fn without_enum(help: String) -> Option<String> {
    const NEEDS_ENUM: [&str; 6] =
        ["#[", " rule", " callback", " mode", " subpattern", "`priority`"];
    let ways = help.split(", or ").take_while(|way| !NEEDS_ENUM.iter().any(|w| way.contains(w)));
    let limit = help.split_once("(limits(").and_then(|(_, rest)| rest.split_once(')'));
    let raise =
        limit.map(|(it, _)| format!("raise the limit with `--limit {}`", it.replace(' ', "")));
    let ways: Vec<_> = ways.chain(raise.as_deref()).collect();
    Some(ways.join(", or ")).filter(|help| !help.is_empty())
}

/// Breaks prose into lines. A text that has lines already is laid out, as under a pattern.
fn fill(text: &str, columns: usize) -> String {
    let text = escape_lines(text);
    if text.contains('\n') { text } else { terminal::fill(&text, columns).join("\n") }
}

/// The renderer replaces the ASCII controls, but not the others. Offsets must stay as they are.
fn defuse(text: &str) -> String {
    let shown = |c: char| match c.len_utf8() {
        2 if is_hidden(c) => '¿',
        3 if is_hidden(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// The range, cut to the text and widened to whole characters.
pub fn within(range: &Range<usize>, text: &str) -> Range<usize> {
    let is_boundary = |&at: &usize| text.is_char_boundary(at);
    let start = (0..=range.start.min(text.len())).rfind(is_boundary).unwrap_or(0);
    start..(range.end.max(start)..text.len()).find(is_boundary).unwrap_or(text.len())
}
