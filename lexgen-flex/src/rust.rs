//! Writes the enum.

use std::collections::HashMap;
use std::fmt::Write;
use std::ops::Range;

use crate::action::Then;
use crate::context::{LINE_START, Lookahead, Parts};
use crate::file::ConditionId;
use crate::pattern::Regex;
use crate::remark::{Kind, Lines};
use crate::translate::{Comment, Lexer, Rule, Yield};

const HEAD: &str = "\
use lexgen_runtime::Lex;

#[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::duplicated_attributes)]
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(utf8 = false)]
";

type Origins = Vec<(Range<usize>, Range<usize>)>;

/// The code, and the place in the scanner of each rule and mode in it.
pub(crate) fn write(lexer: &Lexer, lines: &Lines) -> (String, Origins) {
    let mut writer = Writer { lexer, lines, text: String::new(), indent: "", origins: Vec::new() };
    lexer.general.iter().for_each(|comment| writer.comment(comment));
    writer.text.extend((!writer.text.is_empty()).then_some('\n'));
    writer.text += HEAD;
    writer.options();
    let mut rules = HashMap::<_, Vec<_>>::new();
    for rule in &lexer.rules {
        match &rule.yields {
            Yield::Variant(variant) => rules.entry(variant).or_default().push(rule),
            Yield::Skip | Yield::More => writer.rule(rule),
        }
    }
    writer.line("pub enum Token {");
    writer.indent = "    ";
    for variant in &lexer.variants {
        rules.get(variant).into_iter().flatten().for_each(|rule| writer.rule(rule));
        writer.variant(variant);
    }
    writer.text += "}\n";
    if !has_one_end(lexer) {
        writer.end_callback();
    }
    (writer.text, writer.origins)
}

/// Whether `#[lex(eof)]` can do the work of the `<<EOF>>` rules.
fn has_one_end(lexer: &Lexer) -> bool {
    lexer.at_end.iter().all(|tokens| tokens.len() <= 1 && *tokens == lexer.at_end[0])
}

struct Writer<'a> {
    lexer: &'a Lexer,
    lines: &'a Lines,
    text: String,
    indent: &'static str,
    origins: Origins,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text.extend([self.indent, line.trim_end(), "\n"]);
    }

    fn mode(&self, id: ConditionId) -> &str {
        &self.lexer.modes[id.0].0
    }

    fn options(&mut self) {
        if self.lexer.modes.len() > 1 {
            self.text += "#[lex(modes(";
            for (index, (name, span)) in self.lexer.modes.iter().enumerate() {
                self.text += if index == 0 { "" } else { ", " };
                self.origins.push((self.text.len()..self.text.len() + name.len(), span.clone()));
                self.text += name;
            }
            self.text += "))]\n";
        }
        if !has_one_end(self.lexer) {
            self.line("#[lex(extras = usize, pending = at_end)]");
        }
        let mut definitions = Vec::new();
        for rule in &self.lexer.rules {
            let regexes = [head(rule)].into_iter().chain(rule.pattern.trail.clone());
            regexes.for_each(|regex| regex.collect_definitions(&mut definitions));
        }
        for (name, regex) in definitions {
            self.line(&format!("#[lex(subpattern {name} = {})]", literal(&regex.to_rule(""))));
        }
    }

    fn variant(&mut self, variant: &String) {
        if has_one_end(self.lexer) && self.lexer.at_end[0].contains(variant) {
            self.line("#[lex(eof)]");
        }
        if self.lexer.unmatched.as_ref() == Some(variant) {
            self.line("#[lex(allow(shadowed_rule))]");
        }
        self.line(&format!("{variant},"));
    }

    fn comment(&mut self, Comment { span, code, notices }: &Comment) {
        for notice in notices {
            let kind = if notice.kind == Kind::Difference { "TODO: line" } else { "Line" };
            let line = self.lines.of(notice.span.start);
            self.line(&format!("// {kind} {line}: {}", printable(&notice.message)));
        }
        let Some(code) = code else { return };
        let mut lines = code.lines().map(|line| printable(&line.replace('\t', "    ")));
        let first = lines.next().unwrap_or_default();
        self.line(&format!("// Line {}: {first}", self.lines.of(span.start)));
        let rest: Vec<_> = lines.filter(|line| !line.trim().is_empty()).collect();
        let margin = rest.iter().map(|line| line.len() - line.trim_start_matches(' ').len()).min();
        rest.iter().for_each(|line| self.line(&format!("// {}", &line[margin.unwrap_or(0)..])));
    }

    fn rule(&mut self, rule: &Rule) {
        self.comment(&rule.comment);
        if rule.parts.iter().any(|parts| !parts.except.is_empty()) {
            self.line("// This gives way where another rule is longer with its trailing context.");
        }
        for parts in &rule.parts {
            if parts.keeps_original {
                self.original(rule, parts);
            }
            for piece in &parts.pieces {
                let mut arguments = vec![literal(&piece.pattern), argument(&piece.lookahead)];
                arguments.extend(piece.except.iter().map(|it| format!("except = {}", literal(it))));
                self.attribute("regex", arguments, rule, parts);
            }
        }
    }

    fn original(&mut self, rule: &Rule, parts: &Parts) {
        let (head, is_anchored) = (head(rule), rule.pattern.at_line_start);
        let may_be_text = !is_anchored && matches!(rule.yields, Yield::Variant(_));
        let (kind, mut arguments) = match head.to_text().filter(|_| may_be_text) {
            Some((text, false)) => ("token", vec![format!("{text:?}")]),
            Some((text, true)) => {
                ("token", vec![format!("b\"{}\", ignore(case)", text.as_bytes().escape_ascii())])
            }
            None => {
                ("regex", vec![literal(&head.to_rule(if is_anchored { LINE_START } else { "" }))])
            }
        };
        let trail = rule.pattern.trail.iter().filter(|trail| !trail.is_nullable);
        arguments.extend(trail.map(|trail| argument(&Lookahead::FollowedBy(trail.to_rule("")))));
        let except: Vec<_> =
            parts.except.iter().map(String::as_str).chain(head.is_nullable.then_some("")).collect();
        if !except.is_empty() {
            arguments.push(format!("except = {}", literal(&except.join("|"))));
        }
        self.attribute(kind, arguments, rule, parts);
    }

    fn attribute(&mut self, kind: &str, mut arguments: Vec<String>, rule: &Rule, parts: &Parts) {
        let modes: Vec<_> = parts.conditions.iter().map(|&id| self.mode(id)).collect();
        match (&parts.conditions[..], &modes[..]) {
            ([ConditionId(0)], _) => {}
            (_, [mode]) => arguments.push(format!("mode = {mode}")),
            _ => arguments.push(format!("mode({})", modes.join(", "))),
        }
        // With one mode, no change of it can matter.
        arguments.extend(rule.then.filter(|_| self.lexer.modes.len() > 1).map(|then| match then {
            Then::Switch(id) => format!("then = switch({})", self.mode(id)),
            Then::Push(id) => format!("then = push({})", self.mode(id)),
            Then::Pop => "then = pop".to_owned(),
        }));
        arguments.push(format!("priority = {}", rule.priority));
        let (start, arguments) = (self.text.len(), arguments.join(", "));
        self.line(&match rule.yields {
            Yield::Variant(_) => format!("#[{kind}({arguments})]"),
            Yield::Skip => format!("#[lex(skip({arguments}))]"),
            Yield::More => format!("#[lex(more({arguments}))]"),
        });
        self.origins.push((start..self.text.len(), rule.comment.span.clone()));
    }

    fn end_callback(&mut self) {
        let mut arms = String::new();
        for ((mode, _), tokens) in self.lexer.modes.iter().zip(&self.lexer.at_end) {
            let tokens: Vec<_> = tokens.iter().map(|token| format!("Token::{token}")).collect();
            _ = writeln!(arms, "        TokenMode::{mode} => &[{}],", tokens.join(", "));
        }
        _ = write!(
            self.text,
            "
/// The `<<EOF>>` rules. The extras count how often they were asked.
fn at_end(lexer: &mut lexgen_runtime::Lexer<Token>) -> Option<Token> {{
    if !lexer.remainder().is_empty() {{
        return None;
    }}
    let tokens: &[Token] = match lexer.mode() {{
{arms}    }};
    lexer.extras += 1;
    tokens.get(lexer.extras - 1).copied()
}}
"
        );
    }
}

/// An empty match never wins in flex, since the default rule takes a byte.
fn head(rule: &Rule) -> Regex {
    rule.pattern.head.without_empty().unwrap_or_else(|| rule.pattern.head.clone())
}

fn argument(lookahead: &Lookahead) -> String {
    match lookahead {
        Lookahead::FollowedBy(pattern) => format!("followed_by = {}", literal(pattern)),
        Lookahead::NotFollowedBy(pattern) => format!("not_followed_by = {}", literal(pattern)),
    }
}

/// A byte string for a pattern of printable ASCII.
fn literal(pattern: &str) -> String {
    match (pattern.contains('"'), pattern.contains("\"#")) {
        (false, _) => format!("br\"{pattern}\""),
        (true, false) => format!("br#\"{pattern}\"#"),
        (true, true) => format!("b{pattern:?}"),
    }
}

/// Text that cannot end a comment, nor make rustc refuse it for changing the direction of writing.
fn printable(text: &str) -> String {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|c| if is_unsafe(c) { c.escape_default().to_string() } else { c.into() })
        .collect()
}
