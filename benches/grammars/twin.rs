//! The callbacks and the error type that make a grammar into its twin, as users write it.

use crate::Token;
use logos::Lexer;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unknown,
    Unexpected(char),
    BadNumber(String),
    UnclosedString(Range<usize>),
}

pub fn unexpected<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Error {
    lex.slice().chars().next().map_or(Error::Unknown, Error::Unexpected)
}

/// Takes a prefix for the radix and `_` between digits, and ignores a suffix.
pub fn integer<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<u64, Error> {
    let text = lex.slice();
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let mut digits = digits.chars().filter(|&c| c != '_').map_while(|c| c.to_digit(radix));
    digits
        .try_fold(0u64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()))
        .ok_or_else(|| Error::BadNumber(text.to_owned()))
}

pub fn float<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<f64, Error> {
    let text = lex.slice();
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    number.parse().or_else(|_| match number.starts_with("0x") {
        true => integer(lex).map(|value| value as f64),
        false => number.replace('_', "").parse().map_err(|_| Error::BadNumber(text.to_owned())),
    })
}

/// Called on the opening quote; bumps past the closing one, and returns what is between them.
pub fn string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<&'s str, Error> {
    let (quote, rest) = (lex.slice().as_bytes()[lex.slice().len() - 1], lex.remainder());
    let mut bytes = rest.bytes().enumerate();
    while let Some((length, byte)) = bytes.next() {
        if byte == quote {
            lex.bump(length + 1);
            return Ok(&rest[..length]);
        } else if byte == b'\\' {
            bytes.next();
        }
    }
    Err(Error::UnclosedString(lex.span()))
}

/// As `string`, where a backslash is an ordinary character.
pub fn plain_string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<&'s str, Error> {
    let (body, _) = lex.remainder().split_once('\'').ok_or(Error::UnclosedString(lex.span()))?;
    lex.bump(body.len() + 1);
    Ok(body)
}
