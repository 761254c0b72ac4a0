use lexgen_runtime::Lex;

const PATTERN: &str = "a";

#[derive(Lex)]
enum Token {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", weight = 3, ignore(cas))]
    TwoMistakes,
    #[token("c", priority = 1, priority = 2)]
    Twice,
    #[token("d", |_| true, callback = |_| false)]
    TwoCallbacks,
    #[token("e", priority = "high")]
    NotANumber,
    #[token("f", priority = -1)]
    Negative,
    #[token("g", priority = 1 ignore(case))]
    NoComma,
    #[token("h", priority = 1, |_| true)]
    LateCallback,
    #[token("i", "j")]
    TwoPatterns,
    #[token("k", 3)]
    BarePriority,
    #[token("l", |lex, text| true)]
    TwoParameters,
    #[token("m", async |_| true)]
    Async,
    #[token("n", |lex| lex.)]
    Unfinished,
    #[token("q", priority = 1, "r")]
    NoName,
    #[token("s", name = "an s")]
    Misplaced,
    #[token('o')]
    Character,
    #[regex(PATTERN)]
    Constant,
    #[token()]
    NoPattern,
    #[token = "p"]
    NoParentheses,
    #[token("t", times(4))]
    Call,
}

fn main() {}
