//! Resolves the names and patterns of each rule, and sorts the sound rules from the faulty.

use std::rc::Rc;

use regex_syntax::hir::{Dot, Hir, Repetition};

use super::attributes::{Options, RuleSyntax};
use super::groups;
use super::regex::{Case, Compiler, Pattern, hir};
use super::scope::Scope;
use crate::capture::Receiver;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Callback, Dialect, Effect, Grammar, Preference, Rule, Unit, VariantId};

pub(super) struct Rules {
    dialect: Dialect,
    unit: Option<Unit>,
    scope: Scope,
    compiler: Compiler,
    sound: Vec<Rule>,
    faulty: Faulty,
    /// Whether a faulty rule was written `b"…"`, and so was probably meant for a `[u8]`.
    has_byte_orphan: bool,
}

/// What is left of the faulty rules.
#[derive(Default)]
pub(super) struct Faulty {
    /// See [`Interface::orphans`](crate::interface::Interface::orphans).
    pub(super) orphans: Vec<(Effect, Option<Callback>)>,
    /// What each might match.
    pub(super) stand_ins: Vec<Rule>,
}

impl Faulty {
    fn adopt_action(&mut self, rule: &mut Rule) {
        if rule.captures.is_empty() {
            self.orphans.push((rule.effect, rule.callback.take()));
        }
    }
}

impl Rules {
    pub(super) fn new(
        options: &Options,
        variants: &[String],
        dialect: Dialect,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            dialect,
            unit: options.unit,
            scope: Scope::new(options, variants, dialect),
            compiler: Compiler::new(
                &options.subpatterns,
                options.unit,
                &options.limits,
                dialect,
                diagnostics,
            ),
            sound: Vec::new(),
            faulty: Faulty::default(),
            has_byte_orphan: false,
        }
    }

    /// Adds all the rules of a variant.
    pub(super) fn add_variant(
        &mut self,
        rules: Vec<RuleSyntax>,
        id: VariantId,
        fields: &[Receiver],
        allowed: &[Lint],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let (first, count) = (self.sound.len(), rules.len());
        for syntax in rules {
            self.add(syntax, Effect::Token(id), fields, allowed, diagnostics);
        }
        if self.sound.len() == first + count {
            groups::check_filled(&self.sound[first..], diagnostics);
        }
    }

    pub(super) fn add(
        &mut self,
        syntax: RuleSyntax,
        effect: Effect,
        fields: &[Receiver],
        allowed: &[Lint],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let (mut rule, mut is_sound) = self.resolve(&syntax, effect, diagnostics);
        if let (Some(rule), true) = (&mut rule, is_sound) {
            let earlier = diagnostics.len();
            groups::bind(rule, &syntax, fields, diagnostics);
            is_sound = diagnostics.len() == earlier;
        }
        match rule {
            Some(rule) if is_sound => {
                let rule = Rule { callback: syntax.callback, allowed: allowed.to_vec(), ..rule };
                return self.sound.push(rule);
            }
            Some(stand_in) => self.faulty.stand_ins.push(stand_in),
            None => {}
        }
        self.has_byte_orphan |= syntax.pattern.is_some_and(|text| !text.unicode);
        // The mistake may have been in the callback, so its absence proves nothing.
        // A closure that names groups cannot be checked without them.
        if syntax.parameters.is_empty() && (!syntax.is_faulty || syntax.callback.is_some()) {
            self.faulty.orphans.push((effect, syntax.callback));
        }
    }

    /// Decides the grammar's unit, and gives it the sound rules.
    pub(super) fn finish(self, grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) -> Faulty {
        let Self { sound, mut faulty, .. } = self;
        let is_utf8 = !self.has_byte_orphan && are_utf8(&sound) && are_utf8(&faulty.stand_ins);
        grammar.unit = self.unit.unwrap_or(if is_utf8 { Unit::Char } else { Unit::Byte });
        // What was parsed within the budget may still be huge, so it goes no further.
        let overrun = self.compiler.budget.error(self.dialect);
        for mut rule in sound {
            if overrun.is_some() {
                faulty.adopt_action(&mut rule);
            } else if let Some(error) = misfit(&rule, grammar.unit) {
                diagnostics.push(error);
                faulty.adopt_action(&mut rule);
                faulty.stand_ins.push(rule);
            } else {
                grammar.rules.push(rule);
            }
        }
        if let Some(error) = overrun {
            diagnostics.push(error);
            faulty.stand_ins.clear();
        }
        faulty
    }

    /// The rule, or a stand-in for it, and whether it is sound. Every part is resolved, so that
    /// all mistakes are reported.
    fn resolve(
        &mut self,
        syntax: &RuleSyntax,
        effect: Effect,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (Option<Rule>, bool) {
        let text = syntax.pattern.as_ref();
        let mut pattern = None;
        if let Some(text) = text {
            self.compiler.budget.start(text.span);
            let compile = if syntax.verbatim { Compiler::verbatim } else { Compiler::regex };
            pattern = compile(&mut self.compiler, text, syntax.case, diagnostics);
        }
        let mut is_sound = !syntax.is_faulty && pattern.is_some();
        let mut condition = |text: &Option<Pattern>| {
            let hir = self.compiler.regex(text.as_ref()?, Case::Exact, diagnostics);
            is_sound &= hir.is_some();
            hir.map(Rc::new)
        };
        let [followed_by, not_followed_by, except] = &syntax.context;
        let (followed_by, not_followed_by, mut except) =
            (condition(followed_by), condition(not_followed_by), condition(except));
        let (scope, budget) = (&mut self.scope, &mut self.compiler.budget);
        let (modes, then) =
            (scope.modes(syntax, budget, diagnostics), scope.then(syntax, budget, diagnostics));
        let (after, not_after) = (
            scope.variants(&syntax.after, budget, diagnostics),
            scope.variants(&syntax.not_after, budget, diagnostics),
        );
        is_sound &= modes.is_some() && then.is_some() && after.is_some() && not_after.is_some();
        // With neither a pattern nor a priority to go by, a stand-in would hide every tie.
        let (Some(text), Some(pattern)) =
            (text, pattern.or_else(|| syntax.priority.map(|_| any_text())))
        else {
            return (None, false);
        };
        let traits = hir::traits(&pattern);
        let default_priority = if syntax.verbatim { 2 * text.bytes.len() } else { traits.priority };
        if self.dialect == Dialect::Logos && traits.preference == Preference::Any {
            except = except_empty(&pattern, except);
        }
        let rule = Rule {
            span: text.span,
            spelling: text.spelling.clone(),
            verbatim: syntax.verbatim,
            pattern: Rc::new(pattern),
            preference: traits.preference,
            followed_by,
            not_followed_by,
            except,
            after: after.unwrap_or_default(),
            not_after: not_after.unwrap_or_default(),
            until: None,
            captures: Vec::new(),
            grouped: None,
            priority: syntax.priority.unwrap_or(default_priority),
            modes: modes.unwrap_or_else(|| self.scope.all_modes()),
            then: then.flatten(),
            effect,
            callback: None,
            allowed: Vec::new(),
        };
        (Some(rule), is_sound)
    }
}

/// The error for a rule that a lexer of `unit` cannot have.
fn misfit(rule: &Rule, unit: Unit) -> Option<Diagnostic> {
    if unit == Unit::Byte && has_unicode_boundary(rule) {
        let message = "a `[u8]` lexer cannot test Unicode word boundaries";
        let help = r"write `(?-u:\b)` for an ASCII boundary, or use `not_followed_by`";
        return Some(Diagnostic::error(rule.span, message).help(help));
    }
    let until = rule.until.as_ref().filter(|_| unit == Unit::Char)?;
    let splits_no_character =
        |text: &str| until.quotes.iter().all(|quote| text.is_char_boundary(quote.0));
    let message = "this closer is not UTF-8, but the source is a `str`";
    let help = "to lex a `[u8]`, put `utf8 = false` among the options of the enum";
    (!str::from_utf8(&until.text).is_ok_and(splits_no_character))
        .then(|| Diagnostic::error(until.span, message).help(help))
}

/// Before 0.16, logos took a pattern such as `\s*` and never matched it with no text. One that
/// matches nothing else is still a mistake, and is left for the checks to find.
fn except_empty(pattern: &Hir, except: Option<Rc<Hir>>) -> Option<Rc<Hir>> {
    let properties = pattern.properties();
    if properties.minimum_len() != Some(0) || properties.maximum_len() == Some(0) {
        return except;
    }
    let mut texts = vec![Hir::empty()];
    texts.extend(except.and_then(Rc::into_inner));
    Some(Rc::new(Hir::alternation(texts)))
}

/// Stands in for a pattern that could not be read.
fn any_text() -> Hir {
    let sub = Box::new(Hir::dot(Dot::AnyChar));
    Hir::repetition(Repetition { min: 1, max: None, greedy: true, sub })
}

fn are_utf8(rules: &[Rule]) -> bool {
    rules.iter().all(|rule| rule.patterns().iter().all(|hir| hir.properties().is_utf8()))
}

fn has_unicode_boundary(rule: &Rule) -> bool {
    rule.patterns().iter().any(|hir| hir.properties().look_set().contains_word_unicode())
}
