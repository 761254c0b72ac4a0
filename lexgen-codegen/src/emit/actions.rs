//! The items of `Derived` that turn a match into a token.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::captures::Captures;
use super::spans::{generated, shown_at};
use super::table::Style;
use super::text_type;
use crate::build::Built;
use crate::grammar::{Callback, CallbackForm, Effect, Grammar, RuleId, VariantId};
use crate::interface::{Fields, Interface};
use crate::parse::tokens::{join, split};
use crate::submatch::Submatchers;

pub(super) struct Actions<'a> {
    grammar: &'a Grammar,
    interface: &'a Interface,
    /// The rule of each action.
    order: &'a [RuleId],
    /// By rule. Empty if the grammar is faulty.
    submatchers: &'a [Submatchers],
    style: Style,
    /// The types of the lexer's reference, of a slice and of an error.
    lexer: TokenStream,
    slice: TokenStream,
    error: TokenStream,
}

impl<'a> Actions<'a> {
    pub(super) fn new(built: &'a Built, order: &'a [RuleId], style: Style) -> Self {
        let Built { grammar, interface, stages, .. } = built;
        let (source, text) = (&interface.header.source, text_type(grammar));
        Self {
            grammar,
            interface,
            order,
            submatchers: stages.as_ref().map_or(&[], |stages| &stages.automaton.submatchers),
            style,
            lexer: quote!(&mut __lexgen::Lexer<#source, Self>),
            slice: quote!(&#source #text),
            error: quote!(<Self as __lexgen::LexTrait<#source>>::Error),
        }
    }

    pub(super) fn items(&self) -> TokenStream {
        let (plain, act, default_error) = (self.plain(), self.act(), self.default_error());
        let (pending, eof, unknown) = (self.pending(), self.eof(), self.unknown());
        let reads_on = self.reads_on();
        quote!(#plain #act #reads_on #default_error #pending #eof #unknown)
    }

    /// Which actions must wait for more input in a stream.
    fn reads_on(&self) -> TokenStream {
        let mut actions = Vec::new();
        for (action, &id) in self.order.iter().enumerate() {
            let callback = self.grammar.rule(id).callback.as_ref();
            if callback.is_some_and(|callback| callback.reads_on) || self.groups_look_ahead(id) {
                actions.push(Literal::usize_unsuffixed(action));
            }
        }
        let (action, body) = match actions[..] {
            [] => (quote!(_), quote!(false)),
            _ => (quote!(lexgen_action), quote!(::core::matches!(lexgen_action, #(#actions)|*))),
        };
        quote! {
            #[inline(always)]
            fn __reads_on(#action: ::core::primitive::u32) -> ::core::primitive::bool { #body }
        }
    }

    fn groups_look_ahead(&self, id: RuleId) -> bool {
        self.submatchers.get(id.0).is_some_and(|submatchers| submatchers.captures.looks_ahead())
    }

    fn plain(&self) -> TokenStream {
        let mut arms = Vec::new();
        for action in 0..self.order.len() {
            arms.extend(self.plain_token(action));
        }
        super::plain::items(&arms, self.interface, self.grammar.unit, &self.slice)
    }

    /// The variant and the [token](Self::token) of an action, if it is plain.
    pub(super) fn plain_token(&self, action: usize) -> Option<(VariantId, TokenStream)> {
        let rule = self.grammar.rule(self.order[action]);
        match rule.effect {
            Effect::Token(variant) if rule.is_plain_token() => {
                Some((variant, self.token(variant)?))
            }
            _ => None,
        }
    }

    fn act(&self) -> TokenStream {
        let (mut all, mut arms, mut reads_lexer) = (Vec::new(), Vec::new(), false);
        for &id in self.order {
            let rule = self.grammar.rule(id);
            all.push((!rule.is_plain_token()).then_some((rule.effect, &rule.callback)));
        }
        for (effect, callback) in &self.interface.orphans {
            all.push(Some((*effect, callback)));
        }
        for (action, &rule) in all.iter().enumerate() {
            let Some((effect, callback)) = rule else { continue };
            let capturing =
                self.order.get(action).filter(|&&id| !self.grammar.rule(id).captures.is_empty());
            let outcome = match capturing {
                Some(&id) => self.capturing_outcome(id),
                None => self.outcome(effect, callback.as_ref()),
            };
            let Some(outcome) = outcome else { continue };
            let action = Literal::usize_unsuffixed(action);
            arms.push(quote!(#action => #outcome,));
            reads_lexer |= callback.is_some() || capturing.is_some() || self.yields_value(effect);
        }
        let Self { lexer, error, .. } = self;
        let name = if reads_lexer { quote!(lexgen_lexer) } else { quote!(_) };
        let (action, body) = match arms[..] {
            [] => (quote!(_), quote!(__lexgen::Outcome::Skip)),
            _ => (
                quote!(lexgen_action),
                quote!(match lexgen_action { #(#arms)* _ => __lexgen::Outcome::Skip }),
            ),
        };
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __act(#name: #lexer, #action: ::core::primitive::u32) -> __lexgen::Outcome<Self, #error> {
                #body
            }
        }
    }

    /// The fields are filled before the callback runs, so that it sees only matches that parse.
    fn capturing_outcome(&self, id: RuleId) -> Option<TokenStream> {
        let (rule, submatcher) = (self.grammar.rule(id), &self.submatchers.get(id.0)?.captures);
        let Captures { statements, fields } =
            Captures::new(rule, submatcher, self.grammar.unit, self.style);
        // This tells a stream that the character after the match is read.
        let look = self.groups_look_ahead(id).then(|| quote!(lexgen_lexer.remainder();));
        let statements = quote!(#look #statements);
        let (Effect::Token(variant), false) = (rule.effect, fields.is_empty()) else {
            let outcome = self.outcome(rule.effect, rule.callback.as_ref())?;
            return Some(quote!({ #statements #outcome }));
        };
        let ident = generated(&self.interface.variants[variant.0].ident);
        let token = quote!(Self::#ident { #fields });
        let outcome = match &rule.callback {
            None => quote!(__lexgen::Outcome::Token(#token)),
            Some(callback) => {
                let result = self.result(rule.effect, callback)?;
                quote_spanned!(shown_at(callback.span)=> __lexgen::unit(#token, #result))
            }
        };
        Some(quote!({ #statements #outcome }))
    }

    /// `None` if the action has nothing to do, or its variant is faulty.
    fn outcome(&self, effect: Effect, callback: Option<&Callback>) -> Option<TokenStream> {
        let Some(callback) = callback else {
            let Effect::Token(variant) = effect else { return None };
            let token = self.token(variant)?;
            let outcome = quote!(__lexgen::Outcome::Token(#token));
            return Some(match self.holds_value(variant) {
                true => quote!({ let lexgen_slice = lexgen_lexer.slice(); #outcome }),
                false => outcome,
            });
        };
        let (span, result) = (shown_at(callback.span), self.result(effect, callback)?);
        let Effect::Token(variant) = effect else {
            return Some(quote_spanned!(span=> __lexgen::tokenless(#result)));
        };
        let variant = &self.interface.variants[variant.0];
        let ident = generated(&variant.ident);
        match variant.fields {
            Fields::Unit => Some(quote_spanned!(span=> __lexgen::unit(Self::#ident, #result))),
            Fields::Value(_) => Some(quote_spanned!(span=> __lexgen::value(Self::#ident, #result))),
            Fields::Named | Fields::Unsupported => None,
        }
    }

    /// What the callback of a rule returns.
    fn result(&self, effect: Effect, callback: &Callback) -> Option<TokenStream> {
        let result = self.call(callback)?;
        if callback.form != CallbackForm::ErrClosure || self.yields_value(effect) {
            return Some(result);
        }
        let ty = quote!(::core::result::Result<(), _>);
        Some(quote_spanned!(shown_at(callback.span)=> ::core::convert::identity::<#ty>(#result)))
    }

    /// The token of a rule with no callback. A value is taken from `lexgen_slice`.
    fn token(&self, variant: VariantId) -> Option<TokenStream> {
        let variant = &self.interface.variants[variant.0];
        let ident = generated(&variant.ident);
        match variant.fields {
            _ if !self.interface.header.is_exact => None,
            Fields::Unit => Some(quote!(Self::#ident)),
            Fields::Value(ty) => {
                Some(quote_spanned!(shown_at(ty)=> Self::#ident(__lexgen::text(lexgen_slice))))
            }
            Fields::Named | Fields::Unsupported => None,
        }
    }

    /// Calls `callback` with `lexgen_lexer`.
    fn call(&self, callback: &Callback) -> Option<TokenStream> {
        if !self.interface.header.is_exact {
            return None;
        }
        let (span, code) = (shown_at(callback.span), &callback.code);
        let lexer = quote_spanned!(span=> lexgen_lexer);
        // The call ends where the callback does, so that an error underlines all of it.
        let end = code.clone().into_iter().last().map_or(callback.span, |last| last.span());
        // A closure goes through a function, whose signature gives its parameter a type.
        let function = match callback.form {
            CallbackForm::Path => return Some(quote_spanned!(end=> #code(#lexer))),
            CallbackForm::Expression => return Some(quote_spanned!(span=> (#code)(#lexer))),
            CallbackForm::Closure | CallbackForm::ErrClosure => {
                quote_spanned!(span=> __lexgen::call)
            }
            CallbackForm::TryClosure => quote_spanned!(span=> __lexgen::try_call),
        };
        let closure = adopt(code);
        Some(quote_spanned!(shown_at(end)=> #function(#lexer, #closure)))
    }

    fn default_error(&self) -> Option<TokenStream> {
        let callback = self.interface.error_callback.as_ref()?;
        let (Self { lexer, error, .. }, result) = (self, self.call(callback)?);
        let body = quote_spanned!(shown_at(callback.span)=> __lexgen::error(#result));
        let reads_on = callback.reads_on;
        Some(quote! {
            const __HAS_ERROR_CALLBACK: ::core::primitive::bool = true;
            const __ERROR_READS_ON: ::core::primitive::bool = #reads_on;
            #[inline] fn __default_error(lexgen_lexer: #lexer) -> #error { #body }
        })
    }

    fn pending(&self) -> Option<TokenStream> {
        let callback = self.interface.pending.as_ref()?;
        let (Self { lexer, error, .. }, result) = (self, self.call(callback)?);
        let (span, reads_on) = (shown_at(callback.span), callback.reads_on);
        let body =
            quote_spanned!(span=> __lexgen::Pending::<Self, #error, _>::new(#result).outcome());
        Some(quote! {
            const __HAS_PENDING: ::core::primitive::bool = true;
            const __PENDING_READS_ON: ::core::primitive::bool = #reads_on;
            #[inline]
            fn __owed(lexgen_lexer: #lexer) -> __lexgen::Outcome<Self, #error> { #body }
        })
    }

    fn eof(&self) -> Option<TokenStream> {
        let token = self.token(self.grammar.eof?)?;
        Some(quote! {
            #[inline]
            fn __eof() -> ::core::option::Option<Self> { ::core::option::Option::Some(#token) }
        })
    }

    fn unknown(&self) -> Option<TokenStream> {
        let variant = self.grammar.unknown?;
        let (token, slice) =
            (self.token(variant)?, self.slice_parameter(self.holds_value(variant)));
        Some(quote! {
            #[inline]
            fn __unknown(#slice) -> ::core::option::Option<Self> { ::core::option::Option::Some(#token) }
        })
    }

    fn slice_parameter(&self, is_read: bool) -> TokenStream {
        let slice = &self.slice;
        if is_read { quote!(lexgen_slice: #slice) } else { quote!(_: #slice) }
    }

    fn yields_value(&self, effect: Effect) -> bool {
        matches!(effect, Effect::Token(variant) if self.holds_value(variant))
    }

    pub(super) fn holds_value(&self, variant: VariantId) -> bool {
        matches!(self.interface.variants[variant.0].fields, Fields::Value(_))
    }
}

/// Gives a closure's first token the macro's span, so that lints such as `redundant_closure` skip
/// it. logos inlines the body, so code that moves over has never met those lints.
fn adopt(closure: &TokenStream) -> TokenStream {
    let mut tokens = split(closure.clone());
    if let Some(first) = tokens.first_mut() {
        first.set_span(shown_at(first.span()));
    }
    join(tokens)
}
