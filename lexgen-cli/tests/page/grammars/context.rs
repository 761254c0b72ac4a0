#[derive(Lex)]
#[lex(skip r"\s")]
enum Token {
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.", not_followed_by = r"[.a-z]")]
    #[regex(r"[0-9]+\.[0-9]+(e[0-9]+)?")]
    Float,
    #[token("..")]
    Range,
    #[regex(r"\p{L}+", except = "né")]
    Word,
    #[regex(r"\p{L}+", followed_by = r" *\(", priority = 9)]
    Call,
    #[regex("(?m)^#[a-z]*$")]
    Heading,
    #[regex(r"\b_")]
    Under,
    #[regex(r"😀\z")]
    LastSmile,
    #[lex(unknown)]
    Other,
}
