use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(skip(" +", |lex| lex.slice().len()))]
#[lex(error((), |_| "unexpected"), pending = |_| true)]
enum Token {
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Unit,
    #[regex("[A-Z]+", |lex| lex.slice())]
    Value(String),
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>())]
    Unconverted(u8),
    #[token("#")]
    NoCallback(u64),
    #[token("?", |_| Some(Token::Unit))]
    OptionalToken,
    #[token("!", lexgen_runtime::skip)]
    SkippedValue(u8),
    #[token("%", takes_text)]
    Parameter,
    // Its callback is checked in the same run as its pattern.
    #[regex("(", |_| 1.5_f32)]
    Both,
}

fn takes_text(_: &str) {}

fn main() {}
