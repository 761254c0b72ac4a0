//! Draws diagnostics under the source line, as rustc does.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_codegen::__private::diagnostic::{Diagnostic, Severity};
use proc_macro2::Span;

use crate::loaded::Origin;
use crate::terminal::{self, Look, escape, escape_lines, is_hidden};

/// The diagnostic, without a final line break.
pub fn draw(diagnostic: &Diagnostic, origin: &Origin, look: Look) -> String {
    render(fill(&diagnostic.message, look.width - "warning: ".len()), diagnostic, origin, look)
}

/// The title, on one line however long, and what is drawn under it.
pub fn draw_apart(diagnostic: &Diagnostic, origin: &Origin, look: Look) -> (String, String) {
    let drawn = render(escape(&diagnostic.message), diagnostic, origin, look);
    let (title, body) = drawn.split_once('\n').unwrap_or((&drawn, ""));
    (title.to_owned(), body.trim_end().to_owned())
}

fn render(title: String, diagnostic: &Diagnostic, origin: &Origin, look: Look) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning(_) => Level::WARNING,
        Severity::Information => Level::INFO,
    };
    let mut group = Group::with_title(level.primary_title(title));
    let source = match origin {
        Origin::File { name, text } => Some((escape(name), text, defuse(text))),
        Origin::Regex(_) => None,
    };
    if let Some((name, text, shown)) = &source {
        let related = diagnostic.related.iter().map(|(span, label)| {
            AnnotationKind::Context.span(range(*span, text)).label(escape(label))
        });
        let primary = AnnotationKind::Primary.span(range(diagnostic.span, text));
        group = group
            .element(Snippet::source(shown).path(name).annotation(primary).annotations(related));
    }
    // The margin holds a line number, and then ` = note: `.
    let digits = source.as_ref().map_or(0, |(_, text, _)| text.lines().count().to_string().len());
    let fill = |text| fill(text, look.width.saturating_sub(digits + " = note: ".len()));
    for note in &diagnostic.notes {
        group = group.element(Level::NOTE.message(fill(note)));
    }
    if let Some(help) = &diagnostic.help {
        group = group.element(Level::HELP.message(fill(help)));
    }
    let renderer = if look.colour { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(look.width).render(&[group])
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

fn range(span: Span, text: &str) -> Range<usize> {
    Some(span.byte_range()).filter(|range| text.get(range.clone()).is_some()).unwrap_or(0..0)
}
