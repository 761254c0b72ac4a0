use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(skip "[ \t")]
enum Token {
    #[regex("a(b|c")]
    Unclosed,
    #[regex("+")]
    Plus,
    #[regex("[0-9a-Z]")]
    Range,
    #[regex(r"é中\p{Leter}+")]
    Property,
    #[regex(r"[a-z]+(?=\()")]
    Ahead,
    #[regex(r"[0-9]+(?!\.)")]
    NotAhead,
    #[regex("(?<=a)b")]
    Behind,
    #[regex(r"(['`]).*\1")]
    Backreference,
    #[regex(r"\0")]
    Nul,
    #[regex("(?g)a")]
    Flag,
    #[regex(br"\p{L}")]
    UnicodeOff,
    #[regex("x", followed_by = "(", except = "y{2,1}")]
    Context,
    #[regex(
        r"(?x) [0-9]+  # whole part
               \. [0-9]+ )  # fraction
               e"
    )]
    Lines,
    #[regex("alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|\\y|kappa|lambda|mu|nu|xi|omicron|pi|rho")]
    Long,
    #[regex("a{,3}")]
    NoMinimum,
    #[regex(r"a\Z")]
    End,
    #[regex("(?>a)")]
    Atomic,
    #[regex("a(?#note)")]
    Comment,
    #[regex(r"[\w-.]")]
    Hyphen,
}

fn main() {}
