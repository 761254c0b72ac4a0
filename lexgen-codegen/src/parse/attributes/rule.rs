//! One rule's arguments, as they are written.

use proc_macro2::{Ident, Span};
use syn::parse::ParseStream;
use syn::{LitBool, Token, token};

use super::arguments::{self, Argument, List, value};
use super::callback;
use super::keys::{ON_RULE, OnRule};
use crate::capture::Receiver;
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
    /// The closure's parameters after the first, which `callback` no longer has.
    pub parameters: Vec<Receiver>,
    pub after: Vec<Ident>,
    pub not_after: Vec<Ident>,
    pub until: Option<Pattern>,
    pub nested: Option<Span>,
    pub modes: Vec<Ident>,
    /// Whether it has `mode(..)`.
    pub in_all_modes: bool,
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
        let mut rule = Self { pattern, verbatim, ..Self::default() };
        rule.callback = callback::positional(input, Some(&mut rule.parameters), diagnostics);
        List::new(ON_RULE).read(input, diagnostics, &mut |argument| rule.read(argument));
        // In the second place, a bare word was taken for a callback.
        if rule.until.is_some() && rule.nested.is_none() {
            let word = rule.callback.take_if(|callback| callback.to_string() == "nested");
            rule.nested = word.map(|word| word.span);
        }
        if let (Some(span), None, true) = (rule.nested, &rule.until, diagnostics.len() == earlier) {
            let error = Diagnostic::error(span, "`nested` needs a closing delimiter");
            diagnostics.push(error.help(r#"add one, as in `until = "*/"`"#));
        }
        rule.is_faulty = diagnostics.len() > earlier;
        rule
    }

    /// Any other idiom may be a type error on this rule, which rustc must get to see.
    pub fn allow_idiom(&mut self, allowed: Option<Idiom>) {
        if let Some(callback) = &mut self.callback
            && callback.idiom != allowed
        {
            callback.idiom = None;
        }
    }

    fn read(&mut self, argument: Argument<OnRule>) -> Result<(), Diagnostic> {
        let Argument { key, span, input, .. } = argument;
        match key {
            OnRule::Callback => {
                callback::named(input, span, &mut self.callback, Some(&mut self.parameters))?
            }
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
            OnRule::After => self.after = arguments::names(input)?,
            OnRule::NotAfter => self.not_after = arguments::names(input)?,
            OnRule::Until => self.until = Some(Pattern::value(input)?),
            OnRule::Nested => self.nested = Some(span),
            OnRule::Mode if is_all(input) => {
                arguments::in_parentheses(input)?.parse::<Token![..]>()?;
                self.in_all_modes = true;
            }
            OnRule::Mode if input.peek(token::Paren) => self.modes = arguments::names(input)?,
            OnRule::Mode => self.modes = vec![value(input)?],
            OnRule::Then => self.then = Some(ThenSyntax::parse(input)?),
        }
        Ok(())
    }
}

/// Whether `(..)` comes next.
fn is_all(input: ParseStream) -> bool {
    input.cursor().token_tree().is_some_and(|(next, _)| next.to_string().replace(' ', "") == "(..)")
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
