use lexgen_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token("a")]
    Braces {},
    #[token("b")]
    Pair(u8, u8),
    Empty(),
    Field(#[token("c")] u8),
    #[lex(skip " +")]
    Blank,
    #[lex(eof)]
    Value(u8),
    #[lex(unknown)]
    Junk,
    #[lex(unknown)]
    MoreJunk,
    #[lex(nmae = "a word")]
    Word,
}

#[derive(Lex)]
struct NotAnEnum;

fn uses_are_no_further_errors() {
    let _ = Token::lexer("a").next();
    let _ = NotAnEnum::lexer("a").next();
}

fn main() {}
