//! Every return type of a callback, with each of its outcomes.

use super::engine::{self, Filter, FilterResult, Lexer, Logos, Skip};
use super::{texts, trace, traces};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Converted(usize),
    At(usize, usize),
}

/// What callbacks fail with, so that the conversion shows.
struct Cause(usize);

impl From<Cause> for Fault {
    fn from(Cause(length): Cause) -> Self {
        Self::Converted(length)
    }
}

/// Each rule matches a run of one letter, whose length picks the outcome. The extras record that
/// a callback ran, and what it saw.
fn length<'s, T: Logos<'s, Extras = Vec<usize>>>(lex: &mut Lexer<'s, T>) -> usize {
    let span = lex.span();
    lex.extras.push(span.start);
    span.len()
}

fn result<T>(length: usize, value: T) -> Result<T, Cause> {
    if length == 1 { Ok(value) } else { Err(Cause(length)) }
}

fn filter<T>(length: usize, value: T) -> Filter<T> {
    if length == 1 { Filter::Emit(value) } else { Filter::Skip }
}

fn filter_result<T>(length: usize, value: T) -> FilterResult<T, Cause> {
    match length {
        1 => FilterResult::Emit(value),
        2 => FilterResult::Skip,
        _ => FilterResult::Error(Cause(length)),
    }
}

pub fn unit_variants() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine, error = Fault, extras = Vec<usize>)]
    enum Token {
        #[regex("a+")]
        Plain,
        #[regex("b+", |lex| { length(lex); })]
        Unit,
        #[regex("c+", |lex| result(length(lex), ()))]
        Result,
        #[regex("d+", |lex| filter(length(lex), ()))]
        Filter,
        #[regex("e+", callback = |lex| filter_result(length(lex), ()))]
        FilterResult,
        #[regex("f+", |lex| length(lex) == 1)]
        Bool,
        #[regex("g+", |lex| result(length(lex), ()).ok())]
        Option,
        // A rejection must not fall back on this.
        #[regex("[f-h]", priority = 1)]
        Weaker,
    }
    traces::<Token>("abcdefgh", 4)
}

pub fn unit_variants_that_skip() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine, extras = Vec<usize>, error(Fault))]
    enum Token {
        #[token("a")]
        Plain,
        #[regex("b+", |lex| { length(lex); Skip })]
        #[regex("c+", |lex| result(length(lex), Skip))]
        #[regex("d+", engine::skip)]
        Never,
    }
    traces::<Token>("abcd?", 4)
}

pub fn returned_tokens() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine, error = Fault, extras = Vec<usize>)]
    enum Token {
        #[regex("a+", |lex| Token::Made(length(lex) as u8))]
        #[regex("b+", |lex| result(length(lex), Token::Made(20)))]
        #[regex("c+", |lex| filter(length(lex), Token::Made(30)))]
        #[regex("d+", |lex| filter_result(length(lex), Token::Made(40)))]
        Never,
        Made(#[allow(dead_code)] u8),
    }
    traces::<Token>("abcd?", 4)
}

pub fn value_variants() -> Vec<String> {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = engine, error = Fault, extras = Vec<usize>)]
    enum Token<'s> {
        #[regex("a+")]
        Slice(&'s str),
        #[regex("b+", length)]
        Value(usize),
        #[regex("c+", |lex| result(length(lex), lex.slice()))]
        Result(&'s str),
        #[regex("d+", |lex| filter(length(lex), 'd'))]
        Filter(char),
        #[regex("e+", |lex| filter_result(length(lex), lex.slice().to_owned()))]
        FilterResult(String),
        #[regex("f+", |lex| result(length(lex), 6).ok())]
        Option(u8),
        // These values look like verdicts, but are the field.
        #[regex("g+", |lex| length(lex) == 1)]
        Bool(bool),
        #[regex("h+", |lex| result(length(lex), 8u8).ok())]
        Optional(Option<u8>),
    }
    texts("abcdefgh", 4).iter().map(|text| trace(&mut Token::lexer(text))).collect()
}

pub fn skip_rules() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine, error = Fault, extras = Vec<usize>)]
    #[logos(skip "a+")]
    #[logos(skip("b+", |lex| { length(lex); }))]
    #[logos(skip("c+", callback = |lex| { length(lex); Skip }))]
    #[logos(skip("d+", |lex| result(length(lex), ())))]
    #[logos(skip("e+", |lex| result(length(lex), Skip), priority = 9))]
    enum Token {
        #[regex("[ex]", priority = 3)]
        Letter,
    }
    traces::<Token>("abcdex?", 4)
}

pub fn error_callback() -> Vec<String> {
    fn locate(lex: &mut Lexer<'_, Token>) -> Fault {
        length(lex);
        Fault::At(lex.span().start, lex.span().end)
    }

    #[derive(Logos, Debug)]
    #[logos(crate = engine, extras = Vec<usize>, skip " ")]
    #[logos(error(Fault, locate))]
    enum Token {
        #[regex("a+", |lex| length(lex) == 1)]
        #[regex("b+", |lex| result(length(lex), ()).ok())]
        #[regex("c+", |lex| result(length(lex), ()))]
        #[token("xxy")]
        Letter,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = engine, extras = Vec<usize>)]
    #[logos(error(Fault, callback = |lex| Cause(length(lex))))]
    enum Converting {
        #[token("xxy")]
        Word,
    }
    [traces::<Token>("abcxy ", 4), traces::<Converting>("xy", 5)].concat()
}

pub fn bumps() -> Vec<String> {
    /// Takes one more character, and returns whether there was one.
    fn take(lex: &mut Lexer<'_, Token>) -> bool {
        let next = lex.remainder().chars().next();
        lex.bump(next.map_or(0, char::len_utf8));
        next.is_some()
    }

    #[derive(Logos, Debug)]
    #[logos(crate = engine)]
    #[logos(skip("s", |lex| { take(lex); }))]
    enum Token {
        #[token("t", take)]
        Taken,
        #[token("e", |lex| !take(lex))]
        Refused,
        #[token("k", |lex| { take(lex); Skip })]
        Skipped,
    }
    traces::<Token>("steké", 4)
}
