use lexgen_runtime::Lex;

#[derive(Lex)]
enum NoType<'s, T: Clone = u8> {
    #[token("a", |_| 1_u8)]
    Value(T),
    #[token("b")]
    Text(&'s str),
}

#[derive(Lex)]
#[lex(type T = u8, type T = u16, type U = u8)]
enum WrongTypes<T> {
    Value(T),
}

#[derive(Lex)]
enum TwoLifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    #[token("b")]
    B(&'b str),
}

#[derive(Lex)]
#[lex(lifetime = 'b)]
enum WrongLifetime<'a> {
    A(&'a str),
}

#[derive(Lex)]
#[lex(lifetime = a)]
enum NoLifetime<'a> {
    #[token("a")]
    A(&'a str),
}

#[derive(Lex)]
enum Constant<const N: usize> {
    Bytes([u8; N]),
}

fn main() {}
