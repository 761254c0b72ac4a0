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

fn main() {}
