use lexgen_runtime::{Lex, Modal, TokenName};

use super::lex;

#[test]
fn tokens_have_readable_names() {
    #[derive(Lex)]
    enum Token<'s> {
        #[token("(")]
        Open,
        #[token("\n")]
        Newline,
        #[token("+")]
        #[token("-")]
        PlusOrMinus,
        #[token("fn")]
        #[lex(name = "a function")]
        Function,
        #[regex("[0-9]+")]
        IntLiteral(#[allow(dead_code)] &'s str),
        #[lex(eof)]
        End,
    }
    let names: Vec<_> = Token::lexer("(\n-fn1").map(|token| token.unwrap().name()).collect();
    assert_eq!(
        names,
        ["`(`", r"`\n`", "plus or minus", "a function", "int literal", "end of input"]
    );
}

#[test]
fn variants_and_modes_may_have_any_name() {
    #[allow(non_camel_case_types)]
    #[derive(Lex, Debug, PartialEq)]
    #[lex(modes(r#type, Mode))]
    enum r#Token {
        #[token("a", then = switch(Mode))]
        r#fn,
        #[token("b", |_| (), mode = Mode)]
        Error,
        #[token("c", mode = Mode, then = switch(r#type))]
        Mode,
    }
    assert_eq!(lex("abca"), [Token::r#fn, Token::Error, Token::Mode, Token::r#fn].map(Ok));
    assert_eq!(Token::MODES, [TokenMode::r#type, TokenMode::Mode]);
    assert_eq!(Token::r#fn.name(), "`a`");
}
