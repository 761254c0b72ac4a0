//! The section that lists the rules.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use lexgen_codegen::__private::grammar::{Effect, Rule, RuleId, Unit};
use lexgen_codegen::__private::table::Table;

use super::source::Written;
use super::{Page, examples};
use crate::captures;
use crate::loaded::Loaded;
use crate::markup::{Text, shorten};
use crate::terminal::{bytes_of, chars_of};
use crate::view::View;

/// How many `color-N` classes the style sheet has.
const COLORS: usize = 8;

pub(super) struct RuleFacts {
    pub color: Color,
    pub example: Option<String>,
    shortcut: String,
}

/// Displays as a CSS class. Fixed texts share two colours, which leaves the rest to patterns.
#[derive(Clone, Copy)]
pub(super) enum Color {
    Skipped,
    Keyword,
    Punctuation,
    Own(usize),
}

impl Display for Color {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Skipped => write!(f, "skipped"),
            Self::Keyword => write!(f, "keyword"),
            Self::Punctuation => write!(f, "punctuation"),
            Self::Own(index) => write!(f, "color-{}", index % COLORS),
        }
    }
}

impl RuleFacts {
    pub fn of_all(loaded: &Loaded, view: &View, table: &Table) -> Vec<Self> {
        let mut examples = examples::shortest(view);
        let mut own_colors = HashMap::new();
        let facts = |id| {
            let (rule, example) = (
                loaded.grammar.rule(id),
                examples.remove(&id).map(|opener| closed(loaded, id, opener)),
            );
            let is_word = example.as_ref().is_some_and(|text| text.contains(char::is_alphabetic));
            let color = match loaded.effect(id) {
                Effect::Skip | Effect::More => Color::Skipped,
                Effect::Token(_) if rule.verbatim && is_word => Color::Keyword,
                Effect::Token(_) if rule.verbatim => Color::Punctuation,
                Effect::Token(variant) => {
                    let next = own_colors.len();
                    Color::Own(*own_colors.entry(variant).or_insert(next))
                }
            };
            Self { color, example, shortcut: table.shortcut(id).to_string() }
        };
        loaded.grammar.rule_ids().map(facts).collect()
    }
}

/// An example of a rule's pattern, and its closer if it has one.
fn closed(loaded: &Loaded, rule: RuleId, opener: String) -> String {
    let unit = loaded.grammar.unit;
    let bytes = bytes_of(&Vec::from_iter(opener.chars()), unit);
    let closer = captures::closer(loaded, rule, &bytes, 0..bytes.len());
    opener + &String::from_iter(chars_of(&closer, unit))
}

/// A rule's name in its colour.
pub(super) fn chip(page: &Page<'_>, rule: RuleId) -> String {
    let (color, name) = (page.rules[rule.0].color, page.loaded.grammar.rule_name(rule));
    format!(r#"<span class="chip {color}">{}</span>"#, Text(name))
}

pub(super) fn write(f: &mut Formatter<'_>, page: &Page<'_>) -> fmt::Result {
    let Loaded { grammar, origin, .. } = page.loaded;
    let Written { arguments, subpatterns } =
        origin.rust().map(|rust| Written::new(rust, grammar.span)).unwrap_or_default();
    writeln!(f, r#"<section id="rules"><h2>Rules</h2>"#)?;
    writeln!(f, r#"<p class="faint">The longest match wins, then the highest priority.</p>"#)?;
    let mode = if grammar.modes.is_empty() { "" } else { "<th>Modes</th>" };
    write!(f, r#"<div class="card pane"><table><thead><tr><th>Token</th><th>Pattern</th>{mode}"#)?;
    writeln!(f, "<th>Priority</th><th>Example</th><th>Shortcut</th></tr></thead><tbody>")?;
    for (name, literal) in &subpatterns {
        write!(f, r#"<tr><td><code class="faint">(?&amp;{})</code></td>"#, Text(name))?;
        writeln!(f, r#"<td colspan="5">{}</td></tr>"#, code(literal))?;
    }
    for id in grammar.rule_ids() {
        row(f, page, id, arguments.get(&grammar.rule(id).span.start()).copied())?;
    }
    for (variant, meaning) in
        [(grammar.unknown, "text that no rule matches"), (grammar.eof, "the end of input")]
    {
        let Some(variant) = variant else { continue };
        let name = Text(&grammar.variants[variant.0]);
        write!(f, r#"<tr><td><span class="chip skipped">{name}</span></td>"#)?;
        writeln!(f, r#"<td colspan="5" class="faint">{meaning}</td></tr>"#)?;
    }
    writeln!(f, "</tbody></table></div></section>")
}

fn row(f: &mut Formatter<'_>, page: &Page<'_>, id: RuleId, arguments: Option<&str>) -> fmt::Result {
    let (grammar, facts) = (&page.loaded.grammar, &page.rules[id.0]);
    let Rule { spelling, modes, priority, .. } = grammar.rule(id);
    match page.figures.showing(id) {
        Some(figure) => write!(f, r##"<tr><td><a href="#{figure}">{}</a>"##, chip(page, id))?,
        None => write!(f, "<tr><td>{}", chip(page, id))?,
    }
    write!(f, "</td><td>{}", code(spelling))?;
    if let Some(arguments) = arguments {
        let one_line = arguments.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        write!(f, r#" <code class="faint">{}</code>"#, Text(&shorten(&one_line, 160)))?;
    }
    if !grammar.modes.is_empty() {
        let names: Vec<_> =
            modes.iter().filter_map(|&mode| page.loaded.grammar.mode_name(mode)).collect();
        write!(f, "</td><td>{}", Text(&names.join(", ")))?;
    }
    write!(f, "</td><td>{priority}</td><td>")?;
    match &facts.example {
        Some(text) => write!(f, "<samp>{}</samp>", Text(&shown(text, grammar.unit)))?,
        None => write!(f, r#"<span class="faint">never wins</span>"#)?,
    }
    writeln!(f, r#"</td><td class="faint">{}</td></tr>"#, Text(&facts.shortcut))
}

/// A literal, which may run over several lines.
fn code(literal: &str) -> String {
    let lines: Vec<_> = literal.lines().map(|line| Text(line).to_string()).collect();
    format!("<code>{}</code>", lines.join("\n"))
}

fn shown(example: &str, unit: Unit) -> String {
    let symbol = |c: char| match c {
        '\u{80}'..='\u{FF}' if unit == Unit::Byte => format!(r"\x{:02X}", u32::from(c)),
        ' ' => "␣".to_owned(),
        _ => c.to_string(),
    };
    shorten(example, 40).chars().map(symbol).collect()
}
