//! What only the accelerators' data and code have: hashed keywords, strings and tokens with a field.

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip r"[ \n]+", skip r"--[^\n]*")]
enum Query<'s> {
    #[token("select", ignore(case))]
    Select,
    #[token("from", ignore(case))]
    From,
    #[token("current_timestamp", ignore(case))]
    Now,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f32),
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text(&'s str),
    #[token(">")]
    #[token(">=")]
    Greater,
    #[token(",")]
    Comma,
}
