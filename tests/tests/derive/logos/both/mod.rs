//! The scenarios. Each returns a trace, and `engine` is either crate.

pub mod callbacks;
pub mod lexer;
pub mod matching;

use std::fmt::Debug;

use engine::{Lexer, Logos};

use super::engine;

/// Every item and the state after it, up to the second `None`.
fn trace<'s, Token>(lexer: &mut Lexer<'s, Token>) -> String
where
    Token: Logos<'s, Extras: Debug> + Debug,
{
    let (mut trace, mut ends) = (String::new(), 0);
    while ends < 2 {
        let item = lexer.next();
        ends += usize::from(item.is_none());
        let (span, slice, rest) = (lexer.span(), lexer.slice(), lexer.remainder());
        trace += &format!("{item:?} {span:?} {slice:?} {rest:?} {:?}\n", lexer.extras);
    }
    trace
}

/// Every text of at most `length` of the characters.
fn texts(characters: &str, length: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut level = 0..1;
    for _ in 0..length {
        for shorter in level.clone() {
            for c in characters.chars() {
                texts.push(format!("{}{c}", texts[shorter]));
            }
        }
        level = level.end..texts.len();
    }
    texts
}

/// The trace of each text of at most `length` of the characters.
fn traces<Token>(characters: &str, length: usize) -> Vec<String>
where
    Token: for<'s> Logos<'s, Source = str, Extras: Debug + Default> + Debug,
{
    texts(characters, length).iter().map(|text| trace(&mut Token::lexer(text))).collect()
}
