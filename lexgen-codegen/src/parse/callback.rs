//! Callbacks: paths and closures, parsed as Rust.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Block, Expr, ExprClosure, Lit, ReturnType, Stmt, Token, token};

use super::{arguments, tokens};
use crate::finding::Finding;
use crate::grammar::{Callback, CallbackForm};

const USAGE: &str =
    "a callback is the path of a function, or a closure such as `|lex| lex.slice().len()`";

/// Reads the next argument if it has no name, which makes it a callback.
pub(super) fn positional(input: ParseStream, findings: &mut Vec<Finding>) -> Option<Callback> {
    let is_named = input.peek(Ident::peek_any)
        && (input.peek2(Token![=]) || input.peek2(token::Paren) || input.peek2(Lit));
    if is_named || input.is_empty() {
        return None;
    }
    arguments::recover(input, findings, |input, _| parse(input))
}

/// Reads what follows the name `callback` into `slot`, which a positional one may have filled.
pub(super) fn named(
    input: ParseStream,
    name: Span,
    slot: &mut Option<Callback>,
) -> Result<(), Finding> {
    if slot.is_some() {
        return Err(arguments::given_twice(name, "callback"));
    }
    *slot = Some(value(input)?);
    Ok(())
}

/// `= CALLBACK`
pub(super) fn value(input: ParseStream) -> Result<Callback, Finding> {
    input.parse::<Token![=]>()?;
    parse(input)
}

fn parse(input: ParseStream) -> Result<Callback, Finding> {
    if tokens::is_too_deep(input.cursor().token_stream()) {
        return Ok(unparsed(input));
    }
    let mut expr: Expr = input.parse().map_err(|error| Finding::from(error).help(USAGE))?;
    while let Expr::Group(syn::ExprGroup { expr: inner, .. })
    | Expr::Paren(syn::ExprParen { expr: inner, .. }) = expr
    {
        expr = *inner;
    }
    if let Expr::Closure(closure) = &mut expr {
        if input.peek(Token![;]) {
            read_statements(closure, input)?;
        } else if let Expr::Paren(body) = &*closure.body {
            // logos drops these, so a tuple is written `((a, b))` there. rustc would warn of it.
            closure.body = body.expr.clone();
        }
    }
    let form = match &expr {
        Expr::Path(_) => CallbackForm::Path,
        Expr::Closure(closure) => closure_form(closure)?,
        Expr::Lit(literal) => {
            let help = match literal.lit {
                Lit::Str(_) | Lit::ByteStr(_) => "give each pattern an attribute of its own",
                Lit::Int(_) => "a priority is written `priority = 3`",
                _ => USAGE,
            };
            let message = "expected a callback or a named argument, found a literal";
            return Err(Finding::error(literal.lit.span(), message).help(help));
        }
        _ => CallbackForm::Expression,
    };
    let code = expr.into_token_stream();
    Ok(Callback { span: code.span(), code, form })
}

/// Leaves a callback that is too deep for syn to rustc, which grows its stack as needed.
fn unparsed(input: ParseStream) -> Callback {
    let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
    let form = if is_closure { CallbackForm::Closure } else { CallbackForm::Expression };
    let code = tokens::argument(input);
    Callback { span: code.span(), code, form }
}

/// logos takes a closure's body as the inside of a block, so `|lex| first; second` is in use.
fn read_statements(closure: &mut ExprClosure, input: ParseStream) -> syn::Result<()> {
    let mut rest = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        rest.extend([input.parse::<TokenTree>()?]);
    }
    let body = &closure.body;
    let is_stray = matches!(**body, Expr::Block(_)) && rest.clone().into_iter().count() == 1;
    if !is_stray {
        *closure.body = syn::parse2(quote_spanned!(body.span()=> { #body #rest }))?;
    }
    Ok(())
}

fn closure_form(closure: &ExprClosure) -> Result<CallbackForm, Finding> {
    if let Some(keyword) = closure.asyncness {
        return Err(Finding::error(keyword.span, "a callback cannot be `async`").help(USAGE));
    }
    if closure.inputs.len() != 1 {
        let error = Finding::error(closure.inputs_begin.span, "a callback takes one parameter");
        return Err(error.help("write `|lex| …` to use the lexer, or `|_| …` to ignore it"));
    }
    let always = |variant| {
        matches!(closure.output, ReturnType::Default)
            && ends_in(variant, &closure.body)
            && returns_only(variant, closure.body.to_token_stream())
    };
    Ok(if always("Ok") && has_try(closure.body.to_token_stream()) {
        CallbackForm::TryClosure
    } else if always("Err") {
        CallbackForm::ErrClosure
    } else {
        CallbackForm::Closure
    })
}

/// Whether every branch has the value `variant(…)`.
fn ends_in(variant: &str, expr: &Expr) -> bool {
    let ends = |expr: &Expr| ends_in(variant, expr);
    let block = |b: &Block| matches!(b.stmts.last(), Some(Stmt::Expr(last, None)) if ends(last));
    match expr {
        Expr::Call(call) => matches!(&*call.func, Expr::Path(f) if f.path.is_ident(variant)),
        Expr::Block(expr) => block(&expr.block),
        Expr::If(expr) => {
            block(&expr.then_branch) && expr.else_branch.iter().all(|(_, other)| ends(other))
        }
        Expr::Match(expr) => expr.arms.iter().all(|arm| ends(&arm.body)),
        Expr::Group(expr) => ends(&expr.expr),
        _ => false,
    }
}

/// Whether each `return` is that of a `variant(…)`.
fn returns_only(variant: &str, code: TokenStream) -> bool {
    let is_word = |token: &_, word| matches!(token, TokenTree::Ident(ident) if ident == word);
    let tokens = tokens::flatten(code);
    (1..tokens.len()).all(|i| !is_word(&tokens[i - 1], "return") || is_word(&tokens[i], variant))
}

fn has_try(code: TokenStream) -> bool {
    tokens::flatten(code).iter().any(|token| tokens::is(token, '?'))
}
