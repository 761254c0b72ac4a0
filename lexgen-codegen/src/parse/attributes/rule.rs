//! One rule's arguments, as they are written.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::{LitBool, Token, token};

use super::arguments::{self, Argument, List, value};
use super::callback;
use super::keys::{ON_RULE, OnRule};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Callback, Idiom, ModeId, Then};
use crate::parse::regex::{Case, Pattern};

#[derive(Default)]
pub struct RuleSyntax {
    pub pattern: Option<Pattern>,
    pub verbatim: bool,
    pub case: Case,
    pub priority: Option<usize>,
    pub callback: Option<Callback>,
    /// `followed_by`, `not_followed_by` and `except`.
    pub context: [Option<Pattern>; 3],
    pub modes: Vec<Ident>,
    pub then: Option<ThenSyntax>,
    /// Whether a mistake in its arguments has been reported.
    pub is_faulty: bool,
}

pub enum ThenSyntax {
    Pop(Ident),
    Enter(fn(ModeId) -> Then, Ident),
}

impl RuleSyntax {
    pub fn regex(pattern: Pattern) -> Self {
        Self { pattern: Some(pattern), ..Self::default() }
    }

    /// `"pattern", callback, name = value, …`
    pub fn parse(input: ParseStream, verbatim: bool, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let earlier = diagnostics.len();
        let pattern = arguments::recover(input, diagnostics, |input, _| Pattern::parse(input));
        let callback = callback::positional(input, diagnostics);
        let mut rule = Self { pattern, verbatim, callback, ..Self::default() };
        List::new(ON_RULE).read(input, diagnostics, &mut |argument| rule.read(argument));
        rule.is_faulty = diagnostics.len() > earlier;
        rule
    }

    /// Any other idiom is a type error on this rule, which rustc must get to see.
    pub fn allow_idiom(&mut self, allowed: Idiom) {
        if let Some(callback) = &mut self.callback
            && callback.idiom != Some(allowed)
        {
            callback.idiom = None;
        }
    }

    fn read(&mut self, argument: Argument<OnRule>) -> Result<(), Diagnostic> {
        let Argument { key, span, input, .. } = argument;
        match key {
            OnRule::Callback => callback::named(input, span, &mut self.callback)?,
            OnRule::Priority => {
                // One that cannot be read might outrank any other.
                self.priority = Some(usize::MAX);
                self.priority = Some(arguments::number(input)?);
            }
            OnRule::Ignore => {
                let flags = [("case", Case::Ignored), ("ascii_case", Case::AsciiIgnored)];
                for flag in &arguments::names(input)? {
                    self.case = self.case.max(arguments::choice(flag, "flag", &flags)?);
                }
            }
            OnRule::AllowGreedy => _ = value::<LitBool>(input)?,
            OnRule::Context(index) => self.context[index] = Some(Pattern::value(input)?),
            OnRule::Mode if input.peek(token::Paren) => self.modes = arguments::names(input)?,
            OnRule::Mode => self.modes = vec![value(input)?],
            OnRule::Then => self.then = Some(ThenSyntax::parse(input)?),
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
