use lexgen_runtime::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"[ \n]+")]
enum Token {
    #[token("if")]
    If,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("..")]
    Range,
}
