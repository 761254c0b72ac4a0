//! Parses regexes, after replacing each `(?&name)` with its subpattern.

use std::convert::Infallible;
use std::ops::Range;

use lexgen_automata::Limits;
use proc_macro2::Span;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;
use syn::ext::IdentExt;

use super::options::Options;
use super::pattern::{self, Case, Pattern};
use super::{hir, spelling, syntax_error};
use crate::finding::Finding;
use crate::grammar::{Dialect, Unit};

/// What `\w` or `\p{…}` weighs in an expansion, in bytes of plain text: each is a large table.
const CLASS_WEIGHT: usize = 250;

pub(super) struct Subpatterns {
    names: Vec<String>,
    /// The group that each name stands for, as far as they are defined yet; `None` if faulty.
    groups: Vec<Option<String>>,
    limits: Limits,
    unit: Option<Unit>,
    dialect: Dialect,
}

/// A regex, as written and with its references replaced.
struct Expansion {
    written: String,
    /// Each `(?&name)` is `(?:name)` here, so that it parses with the offsets of `written`.
    stand_in: String,
    expanded: String,
}

impl Subpatterns {
    pub(super) fn new(options: &Options, dialect: Dialect, findings: &mut Vec<Finding>) -> Self {
        let names = options.subpatterns.iter().map(|(name, _)| name.unraw().to_string()).collect();
        let Options { limits, unit, .. } = *options;
        let mut this = Self { names, groups: Vec::new(), limits, unit, dialect };
        for (_, pattern) in &options.subpatterns {
            let group = pattern.as_ref().and_then(|pattern| this.group(pattern, findings));
            this.groups.push(group);
        }
        this
    }

    /// Returns `None` without a finding if the fault is in a subpattern.
    pub(super) fn compile(
        &self,
        pattern: &Pattern,
        case: Case,
        findings: &mut Vec<Finding>,
    ) -> Option<Hir> {
        let expansion = self.expand(pattern, findings)?;
        let hir = self.checked(pattern, &expansion, case).map_err(|e| findings.push(e)).ok()?;
        Some(if case == Case::AsciiIgnored { hir::ignore_ascii_case(&hir) } else { hir })
    }

    fn group(&self, pattern: &Pattern, findings: &mut Vec<Finding>) -> Option<String> {
        let expansion = self.expand(pattern, findings)?;
        self.checked(pattern, &expansion, Case::Exact).map_err(|e| findings.push(e)).ok()?;
        let text = expansion.expanded;
        // A comment of the `x` flag must not swallow the closing parenthesis.
        let ends_in_comment = text.contains('#')
            && self.parser().parse_with_comments(&text).is_ok_and(|parsed| {
                parsed.comments.last().is_some_and(|last| last.span.end.offset == text.len())
            });
        let newline = if ends_in_comment && !text.ends_with('\n') { "\n" } else { "" };
        Some(format!("(?{}u:{text}{newline})", if pattern.unicode { "" } else { "-" }))
    }

    fn parser(&self) -> ast::parse::Parser {
        let limit = self.limits.nesting.try_into().unwrap_or(u32::MAX);
        ast::parse::ParserBuilder::new().nest_limit(limit).build()
    }

    fn checked(&self, pattern: &Pattern, text: &Expansion, case: Case) -> Result<Hir, Finding> {
        let mut translator = TranslatorBuilder::new();
        translator.utf8(false).unicode(pattern.unicode).case_insensitive(case == Case::Ignored);
        let translate = |regex: &str| -> Result<Hir, Box<regex_syntax::Error>> {
            let ast = self.parser().parse(regex).map_err(|error| Box::new(error.into()))?;
            translator.build().translate(regex, &ast).map_err(|error| Box::new(error.into()))
        };
        // Show a mistake in the text that the user wrote, if it is there.
        let hir = translate(&text.expanded).map_err(|error| match translate(&text.stand_in) {
            Err(own) => syntax_error::explain(&own, &text.written, pattern.span, self.dialect),
            Ok(_) => syntax_error::explain(&error, &text.expanded, pattern.span, self.dialect)
                .note("the pattern is shown with its subpatterns written out"),
        })?;
        pattern::check_unit(hir, pattern.span, self.unit, self.dialect)
    }

    fn expand(&self, pattern: &Pattern, findings: &mut Vec<Finding>) -> Option<Expansion> {
        let written = pattern.regex();
        let mut references = candidates(&written);
        let mut stand_in = written.clone();
        for reference in &references {
            stand_in.replace_range(reference.start..reference.start + 3, "(?:");
        }
        if references.is_empty() {
            return Some(Expansion { expanded: written.clone(), written, stand_in });
        }
        let Ok(ast) = self.parser().parse(&stand_in) else {
            return Some(Expansion { expanded: stand_in.clone(), written, stand_in });
        };
        let Ok(layout) = ast::visit(&ast, Layout::default());
        // The others are in comments.
        references.retain(|at| layout.groups.contains(&at.start) || layout.in_class(at.start));
        let groups: Vec<_> = references
            .iter()
            .map(|at| {
                let group =
                    self.look_up(&written[at.clone()], layout.in_class(at.start), pattern.span);
                group.map_err(|e| findings.push(e.note(syntax_error::draw(&written, at)))).ok()?
            })
            .collect();
        let groups: Vec<_> = groups.into_iter().collect::<Option<_>>()?;
        self.check_size(&groups, pattern.span).map_err(|error| findings.push(error)).ok()?;
        let (mut expanded, mut copied) = (String::new(), 0);
        for (reference, group) in references.iter().zip(groups) {
            expanded.extend([&written[copied..reference.start], group]);
            copied = reference.end;
        }
        expanded.push_str(&written[copied..]);
        Some(Expansion { written, stand_in, expanded })
    }

    /// The group for the text `(?&name)`; `None` if its fault has been reported.
    fn look_up(
        &self,
        reference: &str,
        in_class: bool,
        span: Span,
    ) -> Result<Option<&str>, Finding> {
        let name = &reference[3..reference.len() - 1];
        if in_class {
            let message = format!("`{reference}` cannot be used inside a character class");
            let help = format!("a subpattern is a group: write `({reference}|[…])`");
            return Err(Finding::error(span, message).help(help));
        }
        let Some(index) = self.names.iter().position(|known| known == name) else {
            let known: Vec<_> = self.names.iter().map(String::as_str).collect();
            let attribute = self.dialect.attribute();
            let help = match spelling::nearest(name, &known) {
                Some(_) => spelling::suggest(name, &known),
                None => {
                    format!(r#"define it on the enum: `#[{attribute}(subpattern {name} = "…")]`"#)
                }
            };
            return Err(Finding::error(span, format!("unknown subpattern `{name}`")).help(help));
        };
        match self.groups.get(index) {
            Some(group) => Ok(group.as_deref()),
            None if index == self.groups.len() => {
                Err(Finding::error(span, format!("subpattern `{name}` refers to itself"))
                    .help("a regex cannot nest; use modes or a callback for that"))
            }
            None => Err(Finding::error(span, format!("subpattern `{name}` is not defined yet"))
                .help("move its definition above this one")),
        }
    }

    /// Subpatterns that each use the last one twice would double the text at every step.
    fn check_size(&self, groups: &[&str], span: Span) -> Result<(), Finding> {
        let mut room = self.limits.nfa_states.saturating_mul(2);
        for group in groups {
            let is_class = |pair: &&[u8]| matches!(pair, [b'\\', b'w' | b'W' | b'p' | b'P']);
            let classes = group.as_bytes().windows(2).filter(is_class).count();
            room = room.checked_sub(group.len() + classes * CLASS_WEIGHT).ok_or_else(|| {
                let (attribute, more) = (self.dialect.attribute(), self.limits.nfa_states.saturating_mul(4));
                Finding::error(span, "this pattern is too large with its subpatterns written out")
                    .help(format!(
                        "use them fewer times, or raise the limit: `#[{attribute}(limits(nfa_states = {more}))]`"
                    ))
            })?;
        }
        Ok(())
    }
}

/// Every `(?&name)` whose parenthesis is not escaped.
fn candidates(regex: &str) -> Vec<Range<usize>> {
    let found = regex.match_indices("(?&").filter_map(|(start, _)| {
        let backslashes = regex[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &regex[start + 3..];
        let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
        let is_reference = backslashes % 2 == 0 && length > 0 && rest[length..].starts_with(')');
        is_reference.then_some(start..start + length + 4)
    });
    found.collect()
}

/// Where a regex has its groups and its bracketed classes.
#[derive(Default)]
struct Layout {
    groups: std::collections::HashSet<usize>,
    /// In order, and apart.
    classes: Vec<Range<usize>>,
}

impl Layout {
    fn in_class(&self, offset: usize) -> bool {
        let next = self.classes.partition_point(|class| class.end <= offset);
        self.classes.get(next).is_some_and(|class| class.contains(&offset))
    }
}

impl ast::Visitor for Layout {
    type Output = Self;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let span = ast.span();
        match ast {
            Ast::Group(_) => _ = self.groups.insert(span.start.offset),
            Ast::ClassBracketed(_) => self.classes.push(span.start.offset..span.end.offset),
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }
}
