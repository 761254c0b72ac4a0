//! One rule's arguments, as they are written.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::{LitBool, Token, token};

use super::arguments::{self, Argument, Key, List, value};
use super::callback;
use super::pattern::{Case, Pattern};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Callback, ModeId, Then};

#[derive(Default)]
pub(super) struct RuleSyntax {
    pub(super) pattern: Option<Pattern>,
    pub(super) verbatim: bool,
    pub(super) case: Case,
    pub(super) priority: Option<usize>,
    pub(super) callback: Option<Callback>,
    /// `followed_by`, `not_followed_by` and `except`.
    pub(super) context: [Option<Pattern>; 3],
    pub(super) modes: Vec<Ident>,
    pub(super) then: Option<ThenSyntax>,
    /// Whether a mistake in its arguments has been reported.
    pub(super) is_faulty: bool,
}

pub(super) enum ThenSyntax {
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
    pub(super) fn parse(
        input: ParseStream,
        verbatim: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let earlier = diagnostics.len();
        let pattern = arguments::recover(input, diagnostics, |input, _| Pattern::parse(input));
        let callback = callback::positional(input, diagnostics);
        let mut rule = Self { pattern, verbatim, callback, ..Self::default() };
        List::new(KEYS).read(input, diagnostics, &mut |argument| rule.read(argument));
        rule.is_faulty = diagnostics.len() > earlier;
        rule
    }

    fn read(&mut self, argument: Argument<Name>) -> Result<(), Diagnostic> {
        let Argument { key, span, input, .. } = argument;
        match key {
            Name::Callback => callback::named(input, span, &mut self.callback)?,
            Name::Priority => {
                // One that cannot be read might outrank any other.
                self.priority = Some(usize::MAX);
                self.priority = Some(arguments::number(input)?);
            }
            Name::Ignore => {
                let flags = [("case", Case::Ignored), ("ascii_case", Case::AsciiIgnored)];
                for flag in &arguments::names(input)? {
                    self.case = self.case.max(arguments::choice(flag, "flag", &flags)?);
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
    fn parse(input: ParseStream) -> Result<Self, Diagnostic> {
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
