#[derive(Lex)]
#[lex(modes(Text, Code))]
#[lex(skip(" +", mode = Code), more("#", mode = Code))]
enum Token {
    #[regex("[^{]+")]
    Words,
    #[token("{", then = push(Code))]
    Open,
    #[token("}", mode = Code, then = pop)]
    Close,
    #[regex("[a-z]+", mode = Code)]
    Name,
    #[regex("[a-z]+", mode = Code, followed_by = r" *\(", priority = 9)]
    Call,
    #[token("(", mode = Code)]
    Left,
    #[lex(eof)]
    End,
}
