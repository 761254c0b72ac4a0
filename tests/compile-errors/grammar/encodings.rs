use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(subpattern high = br"[\x80-\xFF]")]
enum Text {
    #[token(b"\xFF")]
    Byte,
    #[regex("(?-u:.)")]
    AnyByte,
    #[regex("(?&high)")]
    NoFurtherError,
}

#[derive(Lex)]
#[lex(utf8 = false)]
enum Bytes {
    #[regex(r"if\b")]
    If,
}

fn main() {}
