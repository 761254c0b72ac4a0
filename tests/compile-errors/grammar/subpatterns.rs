use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(subpattern digit = "[0-9]", subpattern digit = "[0-7]")]
#[lex(subpattern early = "(?&late)", subpattern late = "x")]
#[lex(subpattern nested = r"\((?&nested)*\)")]
#[lex(subpattern broken = "[a-")]
#[lex(subpattern named = "(?<n>y)")]
enum Token {
    #[regex("(?&digti)+(?&exponent)")]
    Unknown,
    #[regex("[a-f(?&digit)]+")]
    InClass,
    #[regex("(?&broken)+")]
    NoFurtherError,
    #[regex(r"(?&digit)\p{Nope}")]
    AfterReference,
    #[regex("(?&named)(?&named)")]
    OnlyWhenExpanded,
    #[regex("(?&digit+")]
    Unclosed,
}

fn main() {}
