//! Callbacks: paths, closures and other expressions.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Lit, Token, token};

use super::arguments;
use crate::capture::{Receiver, ReceiverKind};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Callback, CallbackForm, Idiom};
use crate::parse::rust::expression::{self, Closure, enclosed};
use crate::parse::rust::fragments::keep_grouping;
use crate::parse::rust::reach;
use crate::parse::rust::tokens::{self, is, is_word};

const USAGE: &str =
    "a callback is the path of a function, or a closure such as `|lex| lex.slice().len()`";

/// Where the parameters that name groups go. Only the closure of a rule can have those.
pub type Groups<'a> = Option<&'a mut Vec<Receiver>>;

/// Reads the next argument if it has no name, which makes it a callback.
pub fn positional(
    input: ParseStream,
    groups: Groups,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Callback> {
    let is_named = input.peek(Ident::peek_any)
        && (input.peek2(Token![=]) || input.peek2(token::Paren) || input.peek2(Lit));
    if is_named || input.is_empty() {
        return None;
    }
    arguments::recover(input, diagnostics, |input, _| parse(input, groups))
}

/// Reads what follows the name `callback` into `slot`, which a positional one may have filled.
pub fn named(
    input: ParseStream,
    name: Span,
    slot: &mut Option<Callback>,
    groups: Groups,
) -> Result<(), Diagnostic> {
    if slot.is_some() {
        return Err(arguments::given_twice(name, "callback"));
    }
    *slot = Some(value(input, groups)?);
    Ok(())
}

/// `= CALLBACK`
pub fn value(input: ParseStream, groups: Groups) -> Result<Callback, Diagnostic> {
    input.parse::<Token![=]>()?;
    parse(input, groups)
}

fn parse(input: ParseStream, groups: Groups) -> Result<Callback, Diagnostic> {
    let mut code = take_expression(input).map_err(|error| Diagnostic::from(error).help(USAGE))?;
    while let Some(inner) =
        enclosed(&code, Delimiter::None).or(enclosed(&code, Delimiter::Parenthesis))
    {
        code = inner;
    }
    if let Some(closure) = Closure::new(&code) {
        let body = code.split_off(code.len() - closure.body.len());
        code.append(&mut if input.peek(Token![;]) {
            with_statements(body, input)?
        } else {
            // logos drops these, so a tuple is written `((a, b))` there. rustc would warn of it.
            enclosed(&body, Delimiter::Parenthesis).unwrap_or(body)
        });
    }
    let idiom = idiom(&code);
    if let Some(groups) = groups {
        *groups = take_groups(&mut code)?;
    }
    let form = form(&code)?;
    let reads_on = idiom.is_none() && !Closure::new(&code).is_some_and(|it| reach::is_local(&it));
    let code = tokens::join(keep_grouping(code));
    Ok(Callback { span: code.span(), code, form, idiom, reads_on })
}

/// Takes a closure's parameters after the first out of it.
fn take_groups(code: &mut Vec<TokenTree>) -> Result<Vec<Receiver>, Diagnostic> {
    let mut groups = Vec::new();
    let Some(closure) = Closure::new(code) else { return Ok(groups) };
    let parameters = closure.each_parameter();
    let [lexer, others @ ..] = &parameters[..] else { return Ok(groups) };
    for &parameter in others {
        let first = usize::from(parameter.len() > 1 && is_word(&parameter[0], "mut"));
        let name = match &parameter[first..] {
            [name] => only_word(name),
            [name, colon, ..] if is(colon, ':') => only_word(name),
            _ => None,
        };
        let Some(ident) = name.filter(|name| name != "_") else {
            let span = parameter.first().unwrap_or(&closure.parameters[0]).span();
            let error = Diagnostic::error(span, "expected the name of a group");
            return Err(error
                .help("each parameter after the lexer gets the group `(?<name>…)` of its name"));
        };
        let kind = ReceiverKind::Parameter(tokens::join(parameter.to_vec()));
        groups.push(Receiver { name: ident.unraw().to_string(), ident, kind });
    }
    if !groups.is_empty() {
        let start = closure.modifiers.len();
        code.drain(start + 1 + lexer.len()..start + closure.parameters.len() - 1);
    }
    Ok(groups)
}

/// The identifier that `token` is, even if a macro has wrapped it.
fn only_word(token: &TokenTree) -> Option<Ident> {
    syn::parse::Parser::parse2(Ident::parse_any, token.clone().into()).ok()
}

/// Only a full path counts: a bare `skip` may be the user's own function.
fn idiom(code: &[TokenTree]) -> Option<Idiom> {
    let text = |code: &[TokenTree]| tokens::join(code.to_vec()).to_string().replace(' ', "");
    let is_item = |code, name| {
        let path = text(code);
        let path = path.trim_start_matches("::").split_once("::");
        matches!(path, Some(("logos" | "lexgen_runtime", item)) if item == name)
    };
    match Closure::new(code) {
        None => is_item(code, "skip").then_some(Idiom::Skip),
        Some(Closure { modifiers: [], parameters: [_, TokenTree::Ident(lexer), _], body }) => {
            let is_slice = body.len() == 4 && text(body) == format!("{lexer}.slice()");
            if is_slice { Some(Idiom::Slice) } else { is_item(body, "Skip").then_some(Idiom::Skip) }
        }
        Some(_) => None,
    }
}

fn take_expression(input: ParseStream) -> syn::Result<Vec<TokenTree>> {
    let mut code = tokens::split(input.cursor().token_stream());
    let length = expression::length(&code);
    let (Ok(end) | Err(end)) = length;
    code.truncate(end);
    for _ in 0..end {
        input.parse::<TokenTree>()?;
    }
    match (length, code.last()) {
        (Ok(_), _) => Ok(code),
        (_, Some(last)) if is(last, '.') => Err(input.error("expected identifier or integer")),
        _ => Err(input.error("expected an expression")),
    }
}

/// logos takes a closure's body as the inside of a block, so `|lex| first; second` is in use.
fn with_statements(mut body: Vec<TokenTree>, input: ParseStream) -> syn::Result<Vec<TokenTree>> {
    while !input.is_empty() && !input.peek(Token![,]) {
        body.push(input.parse()?);
    }
    if let [before @ .., TokenTree::Group(block), _semicolon] = &body[..]
        && block.delimiter() == Delimiter::Brace
        && (before.is_empty() || expression::operator(before) == "->")
    {
        body.pop();
        return Ok(body);
    }
    let span = body.first().map_or(input.span(), TokenTree::span);
    let mut block = Group::new(Delimiter::Brace, tokens::join(keep_grouping(body)));
    block.set_span(span);
    Ok(vec![block.into()])
}

fn form(code: &[TokenTree]) -> Result<CallbackForm, Diagnostic> {
    if let Some(closure) = Closure::new(code) {
        return closure_form(&closure);
    }
    let help = match code {
        [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
            Lit::Str(_) | Lit::ByteStr(_) => "give each pattern an attribute of its own",
            Lit::Int(_) => "a priority is written `priority = 3`",
            _ => USAGE,
        },
        [word] if is_word(word, "true") || is_word(word, "false") => USAGE,
        _ if expression::is_path(code) => return Ok(CallbackForm::Path),
        _ => return Ok(CallbackForm::Expression),
    };
    let message = "expected a callback or a named argument, found a literal";
    Err(Diagnostic::error(code[0].span(), message).help(help))
}

fn closure_form(closure: &Closure) -> Result<CallbackForm, Diagnostic> {
    if let Some(keyword) = closure.modifiers.iter().find(|word| is_word(word, "async")) {
        return Err(Diagnostic::error(keyword.span(), "a callback cannot be `async`").help(USAGE));
    }
    if closure.each_parameter().len() != 1 {
        let message = "this callback takes one parameter, the lexer";
        let error = Diagnostic::error(closure.parameters[0].span(), message);
        return Err(error.help("write `|lex| …` to use the lexer, or `|_| …` to ignore it"));
    }
    let all = tokens::flatten(closure.body);
    let always =
        |variant| expression::ends_in(variant, closure.body) && returns_only(variant, &all);
    Ok(if always("Ok") && all.iter().any(|token| is(token, '?')) {
        CallbackForm::TryClosure
    } else if always("Err") {
        CallbackForm::ErrClosure
    } else {
        CallbackForm::Closure
    })
}

/// Whether each `return` is that of a `variant(…)`.
fn returns_only(variant: &str, code: &[TokenTree]) -> bool {
    for at in 1..code.len() {
        if is_word(&code[at - 1], "return") && !is_word(&code[at], variant) {
            return false;
        }
    }
    true
}
