//! Turns patterns into HIR, after replacing each `(?&name)` with its subpattern.
//!
//! A method that returns `None` has reported why, unless the fault is that of a subpattern or the
//! budget is spent.

use lexgen_automata::Limits;
use proc_macro2::{Ident, Span};
use regex_syntax::ast;
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;
use syn::ext::IdentExt;

use super::budget::{BYTE, Budget};
use super::pattern::{Case, Pattern};
use super::reference::{self, Reference};
use super::{cost, hir, syntax_error};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Dialect, Unit};
use crate::parse::names;

/// regex-syntax compares the branches of an alternation by recursion, whatever its nesting limit.
const MAX_DEPTH_IN_ALTERNATION: usize = 1000;

pub struct Compiler {
    pub budget: Budget,
    /// Those of the subpatterns.
    names: Vec<String>,
    /// The group that each name stands for, as far as they are defined yet; `None` if faulty.
    groups: Vec<Option<String>>,
    nesting: u32,
    unit: Option<Unit>,
    dialect: Dialect,
}

/// Why a regex has no HIR.
enum Refusal {
    Syntax(Box<regex_syntax::Error>),
    DeepAlternation,
    OverBudget,
}

impl Compiler {
    /// `unit` is `None` if the rules are to decide it. A subpattern is `None` if it was unreadable.
    pub fn new(
        subpatterns: &[(Ident, Option<Pattern>)],
        unit: Option<Unit>,
        limits: &Limits,
        dialect: Dialect,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut this = Self {
            budget: Budget::new(limits.nfa_states),
            names: Vec::new(),
            groups: Vec::new(),
            nesting: limits.nesting.try_into().unwrap_or(u32::MAX),
            unit,
            dialect,
        };
        for (name, _) in subpatterns {
            this.names.push(name.unraw().to_string());
        }
        for (index, (name, pattern)) in subpatterns.iter().enumerate() {
            this.budget.start(pattern.as_ref().map_or(name.span(), |pattern| pattern.span));
            let group = match pattern {
                _ if this.budget.spend(index).is_none() => None,
                _ if this.names[..index].contains(&this.names[index]) => {
                    diagnostics.push(names::defined_twice(name));
                    None
                }
                Some(pattern) => this.group(pattern, diagnostics),
                None => None,
            };
            this.groups.push(group);
        }
        this
    }

    /// The pattern of a `#[token]`.
    pub fn verbatim(
        &mut self,
        pattern: &Pattern,
        case: Case,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Hir> {
        self.budget.spend(pattern.bytes.len().saturating_mul(BYTE))?;
        self.check_unit(pattern.verbatim(case), pattern.span, diagnostics)
    }

    pub fn regex(
        &mut self,
        pattern: &Pattern,
        case: Case,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Hir> {
        let (hir, _) = self.compile(pattern, case, diagnostics)?;
        Some(if case == Case::AsciiIgnored { hir::ignore_ascii_case(&hir) } else { hir })
    }

    /// The text that a reference to this subpattern stands for.
    fn group(&mut self, pattern: &Pattern, diagnostics: &mut Vec<Diagnostic>) -> Option<String> {
        let (_, text) = self.compile(pattern, Case::Exact, diagnostics)?;
        // A comment of the `x` flag must not swallow the closing parenthesis.
        let ends_in_comment = text.contains('#')
            && self.parser().parse_with_comments(&text).is_ok_and(|parsed| {
                parsed.comments.last().is_some_and(|last| last.span.end.offset == text.len())
            });
        let newline = if ends_in_comment && !text.ends_with('\n') { "\n" } else { "" };
        Some(format!("(?{}u:{text}{newline})", if pattern.unicode { "" } else { "-" }))
    }

    fn parser(&self) -> ast::parse::Parser {
        ast::parse::ParserBuilder::new().nest_limit(self.nesting).build()
    }

    /// The HIR, and the regex with its subpatterns written out.
    fn compile(
        &mut self,
        pattern: &Pattern,
        case: Case,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<(Hir, String)> {
        let (written, span) = (pattern.regex(), pattern.span);
        self.budget.spend(written.len().saturating_mul(BYTE))?;
        let (references, stand_in) = reference::find(&written, self.parser());
        let expanded = match references[..] {
            [] => stand_in.clone(),
            _ => self.expand(&written, &references, span, diagnostics)?,
        };
        diagnostics.push(match self.translate(&expanded, pattern.unicode, case) {
            Ok(hir) => return Some((self.check_unit(hir, span, diagnostics)?, expanded)),
            Err(Refusal::OverBudget) => return None,
            Err(Refusal::DeepAlternation) => {
                let limit = MAX_DEPTH_IN_ALTERNATION;
                let message = format!("this pattern nests more than {limit} levels inside a `|`");
                Diagnostic::error(span, message).help("flatten it, or make each branch a rule")
            }
            // Show a mistake in the text that the user wrote, if it is there.
            Err(Refusal::Syntax(error)) => match self.translate(&stand_in, pattern.unicode, case) {
                Err(Refusal::Syntax(own)) => {
                    syntax_error::explain(&own, &written, span, self.dialect)
                }
                _ => syntax_error::explain(&error, &expanded, span, self.dialect)
                    .note("the pattern is shown with its subpatterns written out"),
            },
        });
        None
    }

    fn translate(&mut self, regex: &str, unicode: bool, case: Case) -> Result<Hir, Refusal> {
        let ignores_case = case == Case::Ignored;
        let ast = self.parser().parse(regex).map_err(|e| Refusal::Syntax(Box::new(e.into())))?;
        let cost = cost::estimate(regex, &ast, unicode, ignores_case);
        if cost.depth_in_alternation > MAX_DEPTH_IN_ALTERNATION {
            return Err(Refusal::DeepAlternation);
        }
        self.budget.spend(cost.steps).ok_or(Refusal::OverBudget)?;
        let mut translator = TranslatorBuilder::new();
        translator.utf8(false).unicode(unicode).case_insensitive(ignores_case);
        translator.build().translate(regex, &ast).map_err(|e| Refusal::Syntax(Box::new(e.into())))
    }

    /// Refuses a pattern that can match invalid UTF-8 if the source is known to be a `str`.
    fn check_unit(&self, hir: Hir, span: Span, diagnostics: &mut Vec<Diagnostic>) -> Option<Hir> {
        if self.unit != Some(Unit::Char) || hir.properties().is_utf8() {
            return Some(hir);
        }
        let attribute = self.dialect.attribute();
        let message = "this pattern can match invalid UTF-8, but the source is a `str`";
        let note =
            r#"in b"…" and after `(?-u)`, `.`, `[^…]` and `\xFF` match bytes, not characters"#;
        let help = format!("to lex a `[u8]`, put `#[{attribute}(utf8 = false)]` on the enum");
        diagnostics.push(Diagnostic::error(span, message).note(note).help(help));
        None
    }

    fn expand(
        &mut self,
        written: &str,
        references: &[Reference],
        span: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<String> {
        let (mut expanded, mut copied, mut is_sound) = (String::new(), 0, true);
        for Reference { at, is_in_class } in references {
            let name = &written[at.start + 3..at.end - 1];
            let index = self.budget.search(name, &self.names)?;
            if let Some(index) = index.filter(|&index| index < self.groups.len() && !is_in_class) {
                is_sound &= self.groups[index].is_some();
                let group = self.groups[index].as_deref().unwrap_or_default();
                self.budget.spend(group.len().saturating_mul(BYTE))?;
                expanded = expanded + &written[copied..at.start] + group;
                copied = at.end;
            } else {
                self.budget.spend(written.len() + 100 * BYTE)?;
                let (message, help) = self.misuse(name, index, *is_in_class);
                let place = syntax_error::draw(written, at);
                diagnostics.push(Diagnostic::error(span, message).note(place).help(help));
                is_sound = false;
            }
        }
        is_sound.then(|| expanded + &written[copied..])
    }

    /// The message and the help for a reference that cannot be replaced.
    fn misuse(&self, name: &str, index: Option<usize>, is_in_class: bool) -> (String, String) {
        match index {
            _ if is_in_class => (
                format!("`(?&{name})` cannot be used inside a character class"),
                format!("a subpattern is a group: write `((?&{name})|[…])`"),
            ),
            Some(index) if index == self.groups.len() => (
                format!("subpattern `{name}` refers to itself"),
                "a regex cannot nest; use modes or a callback for that".to_owned(),
            ),
            Some(_) => (
                format!("subpattern `{name}` is not defined yet"),
                "move its definition above this one".to_owned(),
            ),
            None => {
                let known: Vec<_> = self.names.iter().map(String::as_str).collect();
                let attribute = self.dialect.attribute();
                let help = match names::nearest(name, &known) {
                    Some(nearest) => format!("did you mean `{nearest}`?"),
                    None => format!(
                        r#"define it on the enum: `#[{attribute}(subpattern {name} = "…")]`"#
                    ),
                };
                (format!("unknown subpattern `{name}`"), help)
            }
        }
    }
}
