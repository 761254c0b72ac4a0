// With so many states in its keywords, `Name` gets a diagram of its pattern alone.
#[derive(Lex)]
#[lex(subpattern letter = "[a-z]")]
enum Token {
    #[regex("(r#)?(?&letter)+")]
    Name,
    #[token("implements")]
    #[token("namespace")]
    #[token("protected")]
    #[token("return")]
    #[token("synchronized")]
    #[token("volatile")]
    Keyword,
    #[token("+")]
    Plus,
}
