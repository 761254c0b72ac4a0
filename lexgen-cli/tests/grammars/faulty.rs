#[derive(Lex)]
enum Errors {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-f0-9]+")]
    Hex,
    #[regex("(x")]
    Broken,
}

#[derive(Lex)]
enum Warning {
    #[regex("(?s:.)+", priority = 9)]
    Anything,
    #[token("if")]
    If,
}

#[derive(Lex)]
#[lex(limits(dfa_states = 100))]
enum Huge {
    #[regex("[ab]*a[ab]{30}")]
    Late,
}

#[derive(Lex)]
enum Notes {
    #[token("/")]
    Slash,
    #[regex(r"/\*[^*]*\*/")]
    Comment,
    #[regex("[a-z]", followed_by = "[a-z]*;")]
    Letter,
}
