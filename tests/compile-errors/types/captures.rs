use lexgen_runtime::Lex;

type Line = u32;

#[derive(Lex)]
enum Token {
    #[regex("(?<letters>[a-z]+)")]
    Word { letters: Vec<char> },
    #[regex(":(?<line>[0-9]+)?")]
    Place { line: Line },
}

fn main() {}
