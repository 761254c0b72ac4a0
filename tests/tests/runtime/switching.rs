//! A lexer that changes its type of token, its text or its place.

use std::panic::catch_unwind;

use lexgen_runtime::{Lex, Lexer};

/// Declares the same enum wherever it is used.
macro_rules! token {
    () => {
        #[derive(lexgen_runtime::Lex, Debug, PartialEq)]
        #[lex(modes(Outer, Inner))]
        pub enum Token {
            #[token("(", mode(Outer, Inner), then = push(Inner))]
            Open,
            #[lex(eof)]
            End,
        }
    };
}

#[rustfmt::skip]
mod one { token!(); }
#[rustfmt::skip] mod two { token!(); }

#[derive(Lex, Debug, PartialEq)]
enum Plain {
    #[token("a")]
    A,
}

#[test]
fn each_enum_yields_its_own_eof_once() {
    let mut lexer = one::Token::lexer("");
    assert_eq!(lexer.next(), Some(Ok(one::Token::End)));
    let mut lexer = lexer.morph::<Plain>().morph::<two::Token>();
    assert_eq!([lexer.next(), lexer.next()], [Some(Ok(two::Token::End)), None]);
    let mut lexer = lexer.morph::<one::Token>();
    assert_eq!(lexer.next(), None);
    assert_eq!(lexer.morph::<two::Token>().next(), None);
}

#[test]
fn enums_of_one_name_have_modes_of_their_own() {
    let mut lexer = one::Token::lexer("((");
    lexer.nth(1);
    assert_eq!(lexer.clone().morph::<Plain>().morph::<one::Token>().mode_depth(), 2);
    assert_eq!(lexer.clone().morph::<Plain>().morph::<two::Token>().mode_depth(), 0);
    assert_eq!(lexer.morph::<two::Token>().mode(), two::TokenMode::Outer);

    let lexer = {
        token!();
        let mut lexer = Token::lexer("(");
        lexer.next();
        lexer
    };
    {
        token!();
        assert_eq!(lexer.morph::<Token>().mode_depth(), 0);
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lex(extras = usize, modes(Code, Text))]
#[lex(more("'", then = push(Text)), more("[a-zé]", |lex| lex.extras += 1, mode = Text))]
enum Quoted {
    #[token("'", mode = Text, then = pop)]
    Text,
    #[regex("!$")]
    Last,
}

#[test]
fn partial_lexers_run_each_callback_once() {
    let text = "'ab''cde'";
    for cut in 0..text.len() {
        let mut first = Lexer::<Quoted>::new_partial(&text[..cut]);
        let taken = first.by_ref().count() + first.by_ref().count();
        let mut second = Quoted::lexer_with_extras(&text[first.span().end..], first.extras);
        assert_eq!((taken + second.by_ref().count(), second.extras), (2, 5), "cut at {cut}");
    }
}

#[test]
fn the_end_of_a_partial_input_is_not_the_end_of_the_text() {
    let mut lexer = Lexer::<Quoted>::new_partial("!");
    assert_eq!((lexer.next(), lexer.remainder()), (None, "!"));

    #[derive(Lex, Debug, PartialEq)]
    #[lex(pending = |lex| lex.remainder().is_empty().then_some(Token::Dedent))]
    enum Token {
        #[token("a")]
        A,
        Dedent,
    }
    assert!(Lexer::<Token>::new_partial("a").take(2).eq([Ok(Token::A)]));
}

#[test]
fn rewinding_keeps_the_lexer_s_own_text() {
    let mut partial = Lexer::<Quoted>::new_partial("'a''b");
    partial.next();
    let mut whole = Quoted::lexer("'a''bc'");
    whole.rewind(partial.checkpoint());
    assert_eq!((whole.slice(), whole.next()), ("'a'", Some(Ok(Quoted::Text))));
    assert_eq!((whole.slice(), whole.extras), ("'bc'", 3));
    for text in ["'", "'aé"] {
        assert!(catch_unwind(|| Quoted::lexer(text).rewind(partial.checkpoint())).is_err());
    }
}
