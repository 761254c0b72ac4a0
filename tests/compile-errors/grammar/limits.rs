use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(limits(dfa_states = 100))]
enum Dfa {
    #[token("c")]
    Innocent,
    #[regex("[ab]*a[ab]{30}")]
    Guilty,
}

#[derive(Lex)]
#[lex(limits(nfa_states = 1000))]
enum Nfa {
    #[regex("((a{1000}){1000}){1000}")]
    Guilty,
}

#[derive(Lex)]
#[lex(limits(nesting = 4))]
enum Nesting {
    #[regex("(((((a)))))")]
    Guilty,
}

#[derive(Lex)]
#[lex(limits(nfa_states = 100))]
#[lex(subpattern a = "0123456789")]
#[lex(subpattern b = "(?&a)(?&a)(?&a)(?&a)")]
#[lex(subpattern c = "(?&b)(?&b)(?&b)(?&b)")]
#[lex(subpattern d = "(?&c)(?&c)(?&c)(?&c)")]
#[lex(subpattern e = "(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)")]
enum Expansion {
    #[regex("(?&e)")]
    NoFurtherError,
}

fn main() {}
