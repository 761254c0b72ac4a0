//! A token enum as plain data: what the attributes say, checked one by one.

use std::fmt;
use std::rc::Rc;

use lexgen_automata::Limits;
pub use lexgen_automata::thompson::{Preference, Unit};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use regex_syntax::hir::Hir;

use crate::capture::{Capture, Until};
use crate::diagnostic::Lint;

/// A rule, by its position in [`Grammar::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub usize);

/// A mode, by its position in [`Grammar::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModeId(pub u8);

/// A variant, by its position in the enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariantId(pub usize);

/// Which derive the enum names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// `#[derive(Lex)]`, with `#[lex(…)]`.
    Lex,
    /// `#[derive(Logos)]`, with `#[logos(…)]`.
    Logos,
}

/// Everything that decides how text is split into tokens.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub name: String,
    /// The enum's name.
    pub span: Span,
    pub dialect: Dialect,
    pub unit: Unit,
    /// Empty if none are declared; every rule is then in mode 0.
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
    /// The names of the enum's variants.
    pub variants: Vec<String>,
    pub eof: Option<VariantId>,
    pub unknown: Option<VariantId>,
    pub limits: Limits,
    pub optimize: Optimize,
    /// Whether a byte-order mark at the start of the input is passed over.
    pub bom: bool,
    /// Warnings that are allowed for the whole enum.
    pub allowed: Vec<Lint>,
}

/// What the emitted lexer should be good at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    #[default]
    Speed,
    Size,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The pattern's literal.
    pub span: Span,
    /// The literal as it was written, quotes included.
    pub spelling: String,
    /// Whether it is a `#[token]`, not a regex.
    pub verbatim: bool,
    /// Shared, because cloning a `Hir` recurses on its depth.
    pub pattern: Rc<Hir>,
    /// `First` if the pattern has a lazy repeat.
    pub preference: Preference,
    pub followed_by: Option<Rc<Hir>>,
    pub not_followed_by: Option<Rc<Hir>>,
    pub except: Option<Rc<Hir>>,
    /// The previous token must be one of these, unless there are none.
    pub after: Vec<VariantId>,
    pub not_after: Vec<VariantId>,
    pub until: Option<Until>,
    /// The variant's named fields, and then the closure's further parameters.
    pub captures: Vec<Capture>,
    /// The pattern with its groups, if any is used. `pattern` then has none.
    pub grouped: Option<Rc<Hir>>,
    pub priority: usize,
    /// Never empty.
    pub modes: Vec<ModeId>,
    pub then: Option<Then>,
    pub effect: Effect,
    pub callback: Option<Callback>,
    /// Warnings that are allowed for this rule.
    pub allowed: Vec<Lint>,
}

/// Rust code that is called with the lexer.
#[derive(Clone, Debug)]
pub struct Callback {
    pub code: TokenStream,
    pub span: Span,
    pub form: CallbackForm,
    pub idiom: Option<Idiom>,
    /// Whether it may look past its match. Only a closure can show that it does not.
    pub reads_on: bool,
}

/// A callback whose result is known without running it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Idiom {
    /// `logos::skip` or `|_| logos::Skip`, or the same from `lexgen_runtime`.
    Skip,
    /// `|lex| lex.slice()`, on a variant that holds a reference: what it would get with no callback.
    Slice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallbackForm {
    Path,
    Closure,
    /// A closure that fails only through `?`, which leaves its error type open.
    TryClosure,
    /// A closure that always gives `Err`, which leaves the type of its `Ok` open.
    ErrClosure,
    /// Any other expression that gives a function.
    Expression,
}

/// What becomes of the text that a rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Token(VariantId),
    Skip,
    /// It becomes the start of the next token.
    More,
}

/// A change of mode after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    Push(ModeId),
    Pop,
    Switch(ModeId),
}

impl Dialect {
    /// The name of the attribute that holds options.
    pub(crate) fn attribute(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::Logos => "logos",
        }
    }

    /// The name of the derive, and of its trait.
    pub(crate) fn derive(self) -> &'static str {
        match self {
            Self::Lex => "Lex",
            Self::Logos => "Logos",
        }
    }

    /// The advice for a grammar that has passed `limits(key = limit)`.
    pub(crate) fn raise_limit(self, key: &str, limit: usize) -> String {
        let (attribute, raised) = (self.attribute(), limit.max(1).saturating_mul(4));
        format!("raise the limit on the enum: `#[{attribute}(limits({key} = {raised}))]`")
    }
}

impl ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.code.to_tokens(tokens);
    }
}

impl fmt::Display for Callback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code.fmt(f)
    }
}

impl Grammar {
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + Clone + use<> {
        (0..self.rules.len()).map(RuleId)
    }

    /// At least one, even if no mode is declared.
    pub fn mode_ids(&self) -> impl Iterator<Item = ModeId> + Clone + use<> {
        (0..self.modes.len().max(1)).map(|mode| ModeId(mode as u8))
    }

    /// `None` if the grammar declares no modes.
    #[cfg(feature = "command")]
    pub fn mode_name(&self, mode: ModeId) -> Option<&str> {
        self.modes.get(usize::from(mode.0)).map(|mode| mode.name.as_str())
    }

    /// The rule's variant, or `skip` or `more`.
    pub fn rule_name(&self, id: RuleId) -> &str {
        match self.rule(id).effect {
            Effect::Token(variant) => &self.variants[variant.0],
            Effect::Skip => "skip",
            Effect::More => "more",
        }
    }
}

impl Rule {
    /// Its pattern and those of its conditions.
    pub(crate) fn patterns(&self) -> Vec<&Hir> {
        let mut patterns = vec![&*self.pattern];
        for condition in &[&self.followed_by, &self.not_followed_by, &self.except] {
            if let Some(condition) = condition.as_deref() {
                patterns.push(condition);
            }
        }
        patterns
    }

    /// Whether it applies after this variant. `None` is the start of the input, or an error.
    pub fn applies_after(&self, previous: Option<VariantId>) -> bool {
        let is_in = |variants: &[VariantId]| previous.is_some_and(|id| variants.contains(&id));
        (self.after.is_empty() || is_in(&self.after)) && !is_in(&self.not_after)
    }

    /// Whether the next scan starts where the match ends, in the same mode.
    pub fn goes_straight_on(&self) -> bool {
        self.then.is_none() && self.until.is_none()
    }

    /// Whether a match just yields its variant, and there is nothing to run or to find first.
    pub fn is_plain_token(&self) -> bool {
        let has_callback = self.callback.is_some() && self.idiom() != Some(Idiom::Slice);
        let has_code = has_callback || !self.captures.is_empty();
        matches!(self.effect, Effect::Token(_)) && !has_code && self.goes_straight_on()
    }

    /// What its callback is known to do.
    pub fn idiom(&self) -> Option<Idiom> {
        self.callback.as_ref()?.idiom
    }

    /// Whether a match is dropped and nothing else happens, be it through a callback.
    pub fn only_skips(&self) -> bool {
        let calls_skip = self.idiom() == Some(Idiom::Skip) && self.effect != Effect::More;
        self.is_plain_skip() || calls_skip && self.goes_straight_on()
    }

    /// Whether a match has no effect at all.
    pub fn is_plain_skip(&self) -> bool {
        self.effect == Effect::Skip && self.callback.is_none() && self.goes_straight_on()
    }
}
