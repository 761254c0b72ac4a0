use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(extra = usize)]
#[lex(error = (), error = u8)]
#[lex(whitespace = " ")]
#[lex(skip = " +")]
#[lex(skip "\t", priority = 3)]
#[lex(allow(shadowed_rules), limits(dfa_state = 9))]
#[regex(" +")]
enum Token {
    // The misspelt option is still understood, so this is no further error.
    #[token("a", |lex| lex.extras += 1)]
    A,
}

#[derive(Lex)]
#[lex(utf8 = "no", source = [u16])]
enum Source<'s> {
    #[token(b"\xFF")]
    NoFurtherError(&'s [u8]),
}

#[derive(Lex)]
#[lex(utf8 = true, source = [u8])]
enum Disagreement {}

fn main() {}
