//! One rule: its arguments as written, and then with every name and pattern resolved.

use proc_macro2::Ident;
use regex_syntax::hir::Hir;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{LitBool, Token, token};

use super::arguments::{self, Argument, Key, List, value};
use super::options::Options;
use super::pattern::{self, Case, Pattern};
use super::subpattern::Subpatterns;
use super::{callback, hir};
use crate::finding::{Finding, Lint};
use crate::grammar::{Callback, Dialect, Effect, Grammar, ModeId, Rule, Then, Unit};

#[derive(Default)]
pub(super) struct RuleSyntax {
    pub(super) pattern: Option<Pattern>,
    pub(super) verbatim: bool,
    case: Case,
    priority: Option<usize>,
    callback: Option<Callback>,
    /// `followed_by`, `not_followed_by` and `except`.
    context: [Option<Pattern>; 3],
    modes: Vec<Ident>,
    then: Option<ThenSyntax>,
    /// Whether a mistake in its arguments has been reported.
    is_faulty: bool,
}

enum ThenSyntax {
    Pop(Ident),
    Enter(fn(ModeId) -> Then, Ident),
}

#[derive(Clone, Copy)]
enum Name {
    Callback,
    Priority,
    Ignore,
    AllowGreedy,
    /// An index into [`RuleSyntax::context`].
    Context(usize),
    Mode,
    Then,
}

const KEYS: &[Key<Name>] = &[
    Key::once("callback", Name::Callback, "`callback = path` or `callback = |lex| …`"),
    Key::once("priority", Name::Priority, "`priority = 3`"),
    Key::many("ignore", Name::Ignore, "`ignore(case)`"),
    Key::once("allow_greedy", Name::AllowGreedy, "`allow_greedy = true`"),
    Key::once("followed_by", Name::Context(0), r#"`followed_by = "regex"`"#),
    Key::once("not_followed_by", Name::Context(1), r#"`not_followed_by = "regex"`"#),
    Key::once("except", Name::Context(2), r#"`except = "regex"`"#),
    Key::once("mode", Name::Mode, "`mode = Name` or `mode(First, Second)`"),
    Key::once("then", Name::Then, "`then = push(Mode)`, `then = pop` or `then = switch(Mode)`"),
];

/// Whether `name` is an argument of a rule.
pub(super) fn is_argument(name: &str) -> bool {
    KEYS.iter().any(|key| key.name == name)
}

impl RuleSyntax {
    pub(super) fn regex(pattern: Pattern) -> Self {
        Self { pattern: Some(pattern), ..Self::default() }
    }

    /// `"pattern", callback, name = value, …`
    pub(super) fn parse(input: ParseStream, verbatim: bool, findings: &mut Vec<Finding>) -> Self {
        let earlier = findings.len();
        let pattern = arguments::recover(input, findings, |input, _| Pattern::parse(input));
        let callback = callback::positional(input, findings);
        let mut rule = Self { pattern, verbatim, callback, ..Self::default() };
        List::new(KEYS).read(input, findings, |argument| rule.read(argument));
        rule.is_faulty = findings.len() > earlier;
        rule
    }

    fn read(&mut self, argument: Argument<Name>) -> Result<(), Finding> {
        let Argument { key, span, input, .. } = argument;
        match key {
            Name::Callback => callback::named(input, span, &mut self.callback)?,
            Name::Priority => self.priority = Some(arguments::number(input)?),
            Name::Ignore => {
                let flags = [("case", Case::Ignored), ("ascii_case", Case::AsciiIgnored)];
                for flag in arguments::names(input)? {
                    self.case = self.case.max(arguments::choice(&flag, "flag", &flags)?);
                }
            }
            Name::AllowGreedy => _ = value::<LitBool>(input)?,
            Name::Context(index) => self.context[index] = Some(Pattern::value(input)?),
            Name::Mode if input.peek(token::Paren) => self.modes = arguments::names(input)?,
            Name::Mode => self.modes = vec![value(input)?],
            Name::Then => self.then = Some(ThenSyntax::parse(input)?),
        }
        Ok(())
    }
}

impl ThenSyntax {
    fn parse(input: ParseStream) -> Result<Self, Finding> {
        input.parse::<Token![=]>()?;
        let verb = input.parse()?;
        let push: fn(ModeId) -> Then = Then::Push;
        let verbs = [("push", Some(push)), ("pop", None), ("switch", Some(Then::Switch))];
        Ok(match arguments::choice(&verb, "change of mode", &verbs)? {
            Some(enter) => Self::Enter(enter, Self::target(input)?),
            None => Self::Pop(verb),
        })
    }

    fn target(input: ParseStream) -> syn::Result<Ident> {
        let content = arguments::in_parentheses(input)?;
        let mode = content.parse()?;
        if content.is_empty() { Ok(mode) } else { Err(content.error("expected one mode")) }
    }
}

/// Resolves rules against the enum's options, and collects them.
pub(super) struct Rules<'a> {
    options: &'a Options,
    dialect: Dialect,
    subpatterns: Subpatterns,
    sound: Vec<Rule>,
    orphans: Vec<(Effect, Option<Callback>)>,
    /// Whether a faulty rule was written `b"…"`, and so was probably meant for a `[u8]`.
    has_byte_orphan: bool,
    /// Whether it has been said that the enum declares no modes.
    has_missed_modes: bool,
}

impl<'a> Rules<'a> {
    pub(super) fn new(options: &'a Options, dialect: Dialect, findings: &mut Vec<Finding>) -> Self {
        let subpatterns = Subpatterns::new(options, dialect, findings);
        Self {
            options,
            dialect,
            subpatterns,
            sound: Vec::new(),
            orphans: Vec::new(),
            has_byte_orphan: false,
            has_missed_modes: false,
        }
    }

    pub(super) fn add(
        &mut self,
        syntax: RuleSyntax,
        effect: Effect,
        allowed: &[Lint],
        findings: &mut Vec<Finding>,
    ) {
        let rule = self.resolve(&syntax, effect, findings);
        self.has_byte_orphan |= rule.is_none() && syntax.pattern.is_some_and(|text| !text.unicode);
        match rule {
            Some(rule) => self.sound.push(Rule {
                callback: syntax.callback,
                allowed: allowed.to_vec(),
                ..rule
            }),
            // The mistake may have been in the callback, so its absence proves nothing.
            None if syntax.is_faulty && syntax.callback.is_none() => {}
            None => self.orphans.push((effect, syntax.callback)),
        }
    }

    /// Settles the grammar's unit, gives it the sound rules, and returns the actions of the rest.
    pub(super) fn finish(
        mut self,
        grammar: &mut Grammar,
        findings: &mut Vec<Finding>,
    ) -> Vec<(Effect, Option<Callback>)> {
        let is_utf8 = !self.has_byte_orphan
            && self.sound.iter().flat_map(patterns).all(|hir| hir.properties().is_utf8());
        grammar.unit = self.options.unit.unwrap_or(if is_utf8 { Unit::Char } else { Unit::Byte });
        for rule in self.sound {
            let has_unicode_boundary =
                |hir: &Hir| hir.properties().look_set().contains_word_unicode();
            if grammar.unit == Unit::Byte && patterns(&rule).any(has_unicode_boundary) {
                let message = "a `[u8]` lexer cannot test Unicode word boundaries";
                let help = r"write `(?-u:\b)` for an ASCII boundary, or use `not_followed_by`";
                findings.push(Finding::error(rule.span, message).help(help));
                self.orphans.push((rule.effect, rule.callback));
            } else {
                grammar.rules.push(rule);
            }
        }
        self.orphans
    }

    /// Resolves every part before it gives up, so that all mistakes are reported.
    fn resolve(
        &mut self,
        syntax: &RuleSyntax,
        effect: Effect,
        findings: &mut Vec<Finding>,
    ) -> Option<Rule> {
        let text = syntax.pattern.as_ref();
        let pattern = text.and_then(|text| {
            if syntax.verbatim {
                let hir = text.verbatim(syntax.case);
                let checked = pattern::check_unit(hir, text.span, self.options.unit, self.dialect);
                return checked.map_err(|error| findings.push(error)).ok();
            }
            self.subpatterns.compile(text, syntax.case, findings)
        });
        let [followed_by, not_followed_by, except] =
            syntax.context.each_ref().map(|text| match text {
                Some(text) => self.subpatterns.compile(text, Case::Exact, findings).map(Some),
                None => Some(None),
            });
        let modes = self.modes(&syntax.modes, findings);
        let then = match &syntax.then {
            Some(ThenSyntax::Enter(enter, mode)) => Some(enter(self.mode(mode, findings)?)),
            Some(ThenSyntax::Pop(verb)) => {
                self.declared(verb, findings).map(|_| Some(Then::Pop))?
            }
            None => None,
        };
        let (text, pattern) = (text.filter(|_| !syntax.is_faulty)?, pattern?);
        let traits = hir::traits(&pattern);
        let default_priority = if syntax.verbatim { 2 * text.bytes.len() } else { traits.priority };
        Some(Rule {
            span: text.span,
            spelling: text.spelling.clone(),
            verbatim: syntax.verbatim,
            pattern,
            preference: traits.preference,
            followed_by: followed_by?,
            not_followed_by: not_followed_by?,
            except: except?,
            priority: syntax.priority.unwrap_or(default_priority),
            modes: modes?,
            then,
            effect,
            callback: None,
            allowed: Vec::new(),
        })
    }

    fn modes(&mut self, names: &[Ident], findings: &mut Vec<Finding>) -> Option<Vec<ModeId>> {
        if names.is_empty() {
            return Some(vec![ModeId(0)]);
        }
        let modes: Vec<_> = names.iter().map(|name| self.mode(name, findings)).collect();
        let mut modes = modes.into_iter().collect::<Option<Vec<_>>>()?;
        modes.sort_unstable();
        modes.dedup();
        Some(modes)
    }

    fn mode(&mut self, name: &Ident, findings: &mut Vec<Finding>) -> Option<ModeId> {
        let declared = self.declared(name, findings)?;
        let names: Vec<_> = declared.iter().map(|mode| mode.unraw().to_string()).collect();
        let ids = (0..=u8::MAX).map(ModeId);
        let choices: Vec<_> = names.iter().map(String::as_str).zip(ids).collect();
        let undeclared = |error: Finding| error.note("`modes(…)` on the enum must list every mode");
        arguments::choice(name, "mode", &choices).map_err(|e| findings.push(undeclared(e))).ok()
    }

    /// The enum's modes, which `user` needs.
    fn declared(&mut self, user: &Ident, findings: &mut Vec<Finding>) -> Option<&'a [Ident]> {
        if self.options.modes.is_none() && !std::mem::replace(&mut self.has_missed_modes, true) {
            let second = if user == "pop" { "Other".to_owned() } else { user.to_string() };
            let attribute = self.dialect.attribute();
            let help =
                format!("declare them on the enum: `#[{attribute}(modes(Start, {second}))]`");
            findings.push(Finding::error(user.span(), "this enum declares no modes").help(help));
        }
        self.options.modes.as_deref().filter(|modes| !modes.is_empty())
    }
}

fn patterns(rule: &Rule) -> impl Iterator<Item = &Hir> {
    let context = [&rule.followed_by, &rule.not_followed_by, &rule.except];
    context.into_iter().flatten().chain([&rule.pattern])
}
