//! The token that a `return` names.

use crate::c::{Program, Token, closing};
use crate::names;
use crate::pattern::escape;

/// A token's name, before it is made unique among the variants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub text: String,
    /// It stands so in the C code, and so has the first claim to its variant.
    pub is_written: bool,
}

impl Name {
    pub(crate) fn made(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_written: false }
    }

    fn written(text: &str) -> Self {
        Self { text: text.to_owned(), is_written: true }
    }
}

pub(super) struct Returned {
    /// `None` for 0, which tells a parser that the input has ended.
    pub name: Option<Name>,
    /// The name only stands in for a value that can vary.
    pub is_computed: bool,
    /// The expression does nothing but name the token.
    pub is_whole: bool,
}

pub(super) fn read(expression: &[Token], program: &Program) -> Returned {
    let value = value_of(expression);
    let texts: Vec<_> = value.iter().map(|token| &*token.text).collect();
    let is_bracket = |token: &&Token| token.is("(") || token.is(")");
    let is_whole = expression.len() == value.len() + expression.iter().filter(is_bracket).count();
    let known = |name| Returned { name, is_computed: false, is_whole };
    let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    match texts[..] {
        [] | ["0" | "YY_NULL"] => known(None),
        ["yytext", "[", "0", "]"] | ["*", "yytext"] => known(Some(Name::made("Char"))),
        [number] if is_number(number) => known(Some(Name::made(format!("Code{number}")))),
        ["-", number] if is_number(number) => known(Some(Name::made(format!("Minus{number}")))),
        [text] if text.starts_with('\'') => match character(text.as_bytes()) {
            Some(0) => known(None),
            Some(byte) => known(Some(Name::made(names::of_byte(byte)))),
            None => computed(value),
        },
        _ => match path(value) {
            Some((name, [])) if !program.is_variable(name) => known(Some(Name::written(name))),
            // Bison's C++ parsers have a function for each token.
            Some((name, [open, ..]))
                if open.is("(") && name.len() > 5 && name.starts_with("make_") =>
            {
                Returned { is_whole: false, ..known(Some(Name::written(&name[5..]))) }
            }
            _ => computed(value),
        },
    }
}

/// Leaves out parentheses, casts, and whatever precedes a comma or an assignment.
fn value_of(mut tokens: &[Token]) -> &[Token] {
    // Each round takes time linear in the expression, and real ones need two or three.
    for _ in 0..16 {
        let mut depth = 0;
        let is_operator = |token: &Token| {
            depth += i32::from(matches!(&*token.text, ")" | "]" | "}"));
            depth -= i32::from(matches!(&*token.text, "(" | "[" | "{"));
            depth == 0 && matches!(&*token.text, "," | "=" | "?")
        };
        let operator = tokens.iter().rposition(is_operator);
        let is_group = tokens.first().is_some_and(|first| first.is("(") || first.is("{"));
        let end = closing(tokens, 0);
        let is_type = |token: &Token| token.is_name() || token.is("::");
        tokens = match operator {
            Some(at) if tokens[at].is("?") || tokens[..at].iter().any(|it| it.is("?")) => break,
            Some(at) => &tokens[at + 1..],
            None if is_group && end + 1 == tokens.len() => &tokens[1..end],
            None if is_group && end < tokens.len() && tokens[1..end].iter().all(is_type) => {
                match &tokens[end + 1..] {
                    [sign, ..] if sign.is("-") => break,
                    operand => operand,
                }
            }
            None => break,
        };
    }
    tokens
}

fn character(constant: &[u8]) -> Option<u8> {
    let (byte, end) = match *constant.get(1)? {
        b'\\' => escape(constant, 1).ok()?,
        byte => (byte, 2),
    };
    (constant.get(end..) == Some(b"'")).then_some(byte)
}

/// The last name of `a::b::C`, and what follows it.
fn path(mut tokens: &[Token]) -> Option<(&str, &[Token])> {
    loop {
        match tokens {
            [colons, rest @ ..] | [_, colons, rest @ ..] if colons.is("::") => tokens = rest,
            [name, rest @ ..] if name.is_name() => return Some((&name.text, rest)),
            _ => return None,
        }
    }
}

/// Named after the constant in `token(IF)`, or else after the function or variable.
fn computed(value: &[Token]) -> Returned {
    let is_constant = |(index, token): &(usize, &Token)| {
        let is_called = value.get(index + 1).is_some_and(|next| next.is("("));
        token.is_in_capitals() && !is_called && !token.text.starts_with("YY") && !token.is("NULL")
    };
    let constant =
        value.iter().enumerate().find(is_constant).map(|(_, it)| Name::written(&it.text));
    let capitalized = |word: &str| {
        let (first, rest) = word.split_at_checked(1).unwrap_or((word, ""));
        first.to_ascii_uppercase() + rest
    };
    let first_name = value.iter().find(|token| token.is_name());
    let made: Option<String> = first_name.map(|it| it.text.split('_').map(capitalized).collect());
    let made = made.filter(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()));
    let name = constant.unwrap_or(Name::made(made.unwrap_or("Computed".to_owned())));
    Returned { name: Some(name), is_computed: true, is_whole: false }
}
