use std::collections::HashMap;
use std::num::ParseIntError;

use lexgen_runtime::{Lex, Lexer, Skip};

use super::lex;

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Unmatched,
    Number,
    Zero,
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn the_question_mark_converts_to_the_lexers_error() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = Error, skip " ")]
    enum Token {
        #[regex("[0-9]+", |lex| Ok(lex.slice().parse::<u8>()? / 2))]
        #[regex("x[0-9]+", |lex| match lex.slice()[1..].parse::<u8>()? {
            0 => Ok(1),
            other => Ok(other),
        })]
        #[regex("y[0-9]+", |lex| {
            let number = lex.slice()[1..].parse::<u8>()?;
            if number == 0 {
                return Err(Error::Zero);
            }
            Ok(number)
        })]
        #[regex("z[0-9]+", |lex| lex.slice()[1..].parse::<u8>().ok()?.checked_sub(1))]
        Number(u8),
    }
    assert_eq!(lex("8 x0 y7 z3"), [4, 1, 7, 2].map(Token::Number).map(Ok));
    let errors = [Error::Number, Error::Number, Error::Zero, Error::Unmatched];
    assert_eq!(lex::<Token>("256 x256 y0 z0"), errors.map(Err));
}

#[test]
fn a_callback_is_any_rust_expression() {
    fn width<const N: usize, T: Default>(_: &mut Lexer<Token>) -> (usize, T) {
        (N, T::default())
    }
    fn times(factor: usize) -> impl Fn(&mut Lexer<Token>) -> (usize, u8) {
        move |lex| (factor * lex.slice().len(), 0)
    }
    fn reads(lex: &Lexer<Token>) -> (usize, u8) {
        (lex.span().start, 0)
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("a", width::<3, u8>, priority = 5)]
        #[token("b", callback = times(4))]
        #[token("c", reads)]
        #[token("d", |_| (HashMap::<u8, u8>::from([(1, 2)]).len(), 0), ignore(case))]
        #[token("e", move |lex: &mut Lexer<Self>| -> (usize, u8) { (lex.span().end, 0) })]
        Pair((usize, u8)),
    }
    assert_eq!(lex("abcDe"), [3, 4, 2, 1, 5].map(|number| Ok(Token::Pair((number, 0)))));
}

#[test]
fn a_closure_may_be_statements_without_braces() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = u32)]
    enum Token {
        #[token("a", |lex| lex.extras += 1;)]
        #[token("b", |lex| lex.extras += 10; Skip, priority = 3)]
        #[token("c", |lex| { lex.extras == 0 };)]
        Letter,
    }
    let mut lexer = Token::lexer("abc");
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Token::Letter), Err(())]);
    assert_eq!(lexer.extras, 11);
}

#[test]
fn rules_can_come_from_macro_fragments() {
    macro_rules! lexer {
        ($extras:ty, $priority:expr, $(#[$option:meta])* $($variant:ident $pattern:expr => $callback:expr),*) => {
            #[derive(Lex, Debug, PartialEq)]
            #[lex(extras = $extras)]
            $(#[$option])*
            enum Token { $(#[regex($pattern, $callback, priority = $priority)] $variant(usize)),* }
        };
    }
    fn lexer(lex: &mut Lexer<Token>) -> usize {
        lex.extras
    }
    lexer!(usize, 3, #[lex(skip " ")] Word "[a-z]+" => |lex| lex.slice().len(), Dot r"\." => lexer);
    assert_eq!(lex("abc ."), [Ok(Token::Word(3)), Ok(Token::Dot(0))]);
}

#[test]
fn a_closure_may_always_fail() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = Error, skip("s", |_| Err(Error::Zero)))]
    enum Token {
        #[token("a", |_| Err(Error::Zero))]
        #[regex("b+", |lex| match lex.slice().len() {
            1 => Err(Error::Zero),
            _ => Err(Error::Number),
        })]
        #[regex("c+", |lex| {
            if lex.slice() == "c" {
                return Ok(Skip);
            }
            Err(Error::Number)
        })]
        Unit,
        #[token("v", |_| Err(Error::Number))]
        Value(u8),
    }
    let errors = [Error::Zero, Error::Zero, Error::Number, Error::Number];
    assert_eq!(lex::<Token>("sabbcv"), errors.map(Err));
}
