//! The methods of `Lexer`, and enums with parameters.

use std::borrow::Cow;

use super::engine::{self, Lexer, Logos, Source};
use super::{texts, trace};

#[derive(Logos, Clone, Debug)]
#[logos(crate = engine, extras = u8, skip " +")]
enum Outer {
    #[regex("a+", |lex| lex.extras += 1)]
    Run,
    #[token(".")]
    Dot,
    #[token("...")]
    Dots,
    #[token("(")]
    Open,
    #[token("éé")]
    Accents,
}

#[derive(Logos, Debug)]
#[logos(crate = engine, extras = u32)]
enum Inner {
    #[regex("[a.]+", |lex| lex.extras += 100)]
    Text,
}

pub fn partial_input() -> Vec<String> {
    let both = |text: &String| {
        trace(&mut Lexer::<Outer>::new_partial(text))
            + &trace(&mut Lexer::<Outer>::partial_with_extras(text, 7))
    };
    texts("a.(é ?", 4).iter().map(both).collect()
}

pub fn partial_bytes() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine, utf8 = false, skip " ")]
    enum Token {
        #[regex("[é中]+")]
        Word,
    }
    let text = "é中 中?é".as_bytes();
    (0..=text.len()).map(|end| trace(&mut Lexer::<Token>::new_partial(&text[..end]))).collect()
}

pub fn morphs() -> Vec<String> {
    let mut traces = Vec::new();
    for text in texts("a.( ", 4) {
        for mut outer in [Outer::lexer_with_extras(&text, 3), Lexer::new_partial(&text[..])] {
            outer.next();
            let morphed: [Lexer<'_, Inner>; 4] = [
                outer.clone().morph(),
                outer.clone().morph_with_extras(9),
                outer.clone().morph_map_extras::<Inner, _>(|count| u32::from(count) * 2),
                outer.morph_default_extras(),
            ];
            for mut inner in morphed {
                traces.push(format!("{:?} {}", inner.span(), trace(&mut inner)));
            }
        }
    }
    traces
}

pub fn accessors() -> Vec<String> {
    let mut lexer = Lexer::<Outer>::with_extras("aa (é ...", 1);
    let mut traces = vec![format!("{lexer:?} {:?} {:?}", lexer.span(), lexer.source())];
    traces.push(format!("{:?}", Outer::lex(&mut lexer.clone())));
    lexer.bump(1);
    traces.push(trace(&mut lexer.clone()));
    let mut spanned = lexer.spanned();
    traces.push(format!("{:?} {:?}", spanned.next(), spanned.slice()));
    spanned.extras = 40;
    spanned.bump(2);
    traces.push(format!("{:?}", spanned.clone().collect::<Vec<_>>()));
    traces.push(trace(&mut spanned));
    traces
}

pub fn type_parameters() -> Vec<String> {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = engine, type S = &str, type N = u8)]
    enum Token<S, N> {
        #[regex("a+")]
        Name(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
    }
    texts("a19", 4).iter().map(|text| trace(&mut Token::lexer(text))).collect()
}

pub fn lifetimes() -> Vec<String> {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Stray<'a>(&'a str);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = engine, extras = Vec<&'s str>)]
    #[logos(error(Stray<'s>, |lex| Stray(lex.slice())))]
    enum Implicit<'input> {
        #[regex("a+", |lex| { lex.extras.push(lex.slice()); Cow::from(lex.slice()) })]
        Name(Cow<'input, str>),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = engine, lifetime = 'text, extras = &'table str)]
    enum Named<'table, 'text> {
        #[regex("a+")]
        Name(&'text str),
        #[token("b", |lex| lex.extras)]
        Entry(&'table str),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = engine, lifetime = none, extras = &'table str)]
    enum Unrelated<'table> {
        #[token("b", |lex| lex.extras)]
        Entry(&'table str),
    }

    // The token must be able to outlive the text.
    let survivor = Unrelated::lexer_with_extras(&String::from("b"), "kept").next();
    let all = |text: &String| {
        trace(&mut Implicit::lexer(text))
            + &trace(&mut Named::lexer_with_extras(text, "entry"))
            + &trace(&mut Unrelated::lexer_with_extras(text, "entry"))
    };
    texts("ab?", 3).iter().map(all).chain([format!("{survivor:?}")]).collect()
}

pub fn sources() -> Vec<String> {
    fn probe<S: Source + ?Sized>(source: &S) -> String {
        let mut trace = source.len().to_string();
        for at in 0..source.len() + 2 {
            let (byte, pair) = (source.read::<u8>(at), source.read::<&[u8; 2]>(at));
            let (slice, is_boundary) = (source.slice(1..at), source.is_boundary(at));
            let boundary = (at <= source.len()).then(|| source.find_boundary(at));
            trace += &format!("\n{byte:?} {pair:?} {slice:?} {is_boundary} {boundary:?}");
        }
        trace
    }
    let text = String::from("aé中");
    let bytes = text.clone().into_bytes();
    let lexed = trace(&mut Outer::lexer(&text));
    vec![probe(&text[..]), probe(&text), probe(&bytes[..]), probe(&bytes), lexed]
}

pub fn written_by_hand() -> Vec<String> {
    #[derive(Debug)]
    struct Character;

    impl<'s> Logos<'s> for Character {
        type Extras = ();
        type Source = str;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            lexer.bump(lexer.remainder().chars().next()?.len_utf8());
            Some(Ok(Self))
        }
    }

    texts("aé", 3).iter().map(|text| trace(&mut Character::lexer(text))).collect()
}
