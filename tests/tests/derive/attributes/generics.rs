use lexgen_runtime::Lex;

use super::lex;

#[test]
fn extras_and_errors_may_use_either_name_of_the_source_lifetime() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = Vec<&'input str>, error(Option<&'s str>, |lex| Some(lex.slice())))]
    enum Token<'input> {
        #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Word(&'input str),
    }
    let mut lexer = Token::lexer("ab?");
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Token::Word("ab")), Err(Some("?"))]);
    assert_eq!(lexer.extras, ["ab"]);
}

#[test]
fn a_function_type_keeps_its_own_lifetimes() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = (fn(&str) -> usize, &str))]
    enum Token {
        #[regex("[a-z]+", |lex| (lex.extras.0)(&lex.slice().repeat(2)) + lex.extras.1.len())]
        Length(usize),
    }
    let mut lexer = Token::lexer_with_extras("ab", (str::len, "x"));
    assert_eq!(lexer.next(), Some(Ok(Token::Length(5))));
}

#[test]
fn lifetimes_may_have_bounds() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(lifetime = 'text, extras = &'table str)]
    enum Token<'text, 'table: 'text> {
        #[token("a", |lex| lex.extras)]
        Shortened(&'text str),
        #[token("b", |lex| lex.extras)]
        Kept(&'table str),
    }
    let tokens: Vec<_> = Token::lexer_with_extras("ab", "x").collect();
    assert_eq!(tokens, [Ok(Token::Shortened("x")), Ok(Token::Kept("x"))]);
}

#[test]
fn slices_may_have_different_lifetimes() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(lifetime = 'text)]
    enum Token<'short, 'text: 'short> {
        #[token("a")]
        Shortened(&'short str),
        #[token("b")]
        Kept(&'text str),
        #[token("c")]
        Unit,
    }
    let tokens: Vec<_> = Token::lexer("abc").collect();
    assert_eq!(tokens, [Ok(Token::Shortened("a")), Ok(Token::Kept("b")), Ok(Token::Unit)]);
}

#[test]
fn a_type_argument_borrows_from_the_source() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(type Text = &str, type Number = u8, modes(Only))]
    enum Token<Text: AsRef<str>, Number = u64>
    where
        Number: Copy,
    {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        Digit(Number),
    }
    assert_eq!(lex(String::from("ab7").as_str()), [Ok(Token::Word("ab")), Ok(Token::Digit(7))]);
}

#[test]
fn tokens_may_outlive_a_source_whose_lifetime_is_none_of_theirs() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(lifetime = none, extras = &'s str)]
    enum Token<'s> {
        #[token("$", |lex| lex.extras)]
        Name(&'s str),
    }
    let token = Token::lexer_with_extras(&String::from("$"), "kept").next();
    assert_eq!(token, Some(Ok(Token::Name("kept"))));
}
