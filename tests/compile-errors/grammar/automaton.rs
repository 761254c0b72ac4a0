use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(skip " *")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-f0-9]+")]
    Hex,
    #[token("")]
    Nothing,
    #[regex("<[")]
    AlsoReported,
}

// A tie shows the context that it needs.
#[derive(Lex)]
#[lex(modes(Code, Text), skip " ", skip r"\s")]
enum Context {
    #[token("a", mode = Text, followed_by = "[0-9]")]
    BeforeDigit,
    #[token("a", mode(Code, Text), not_followed_by = "[0-8]")]
    Elsewhere,
}

fn main() {}
