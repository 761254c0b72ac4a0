//! Small grammars with known answers.

mod context;
mod delimiters;
mod longest_match;

use std::fmt::Debug;

use lexgen_runtime::Lex;

/// `expected` lists the items with their byte ranges, such as `Word 0..2, Err 2..3`.
#[track_caller]
fn assert_lexes<'s, Token>(input: &'s str, expected: &str)
where
    Token: Lex<'s, Source = str, Extras = ()> + Debug,
{
    let items = Token::lexer(input).spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(_) => format!("Err {span:?}"),
    });
    assert_eq!(items.collect::<Vec<_>>().join(", "), expected, "on {input:?}");
}
