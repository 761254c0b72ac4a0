use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(modes(Code, Text, Code))]
enum Token {
    #[token("a", mode = Txet)]
    Misspelt,
    #[token("b", then = push(Comment))]
    Undeclared,
    #[token("c", then = swich(Text))]
    Verb,
    #[token("d", then = push)]
    NoTarget,
    #[token("e", mode())]
    Nowhere,
}

#[derive(Lex)]
enum NoModes {
    #[token("a", mode = Text)]
    A,
    #[token("b", then = pop)]
    NoFurtherError,
}

fn uses_are_no_further_errors() -> bool {
    Token::lexer("").mode() == TokenMode::Text
}

fn main() {}
