//! A binary holds nothing of what it does not use. This one lexes, and then searches itself.

use lexgen_runtime::{Lex, TokenName};

#[derive(Lex)]
enum Token {
    #[regex("[a-z]+")]
    #[lex(name = "a name in use")]
    SeenOnlyByTheView,
}

/// The text is given backwards, so that the search does not find its own argument.
fn holds(binary: &str, backwards: &str) -> bool {
    binary.contains(&backwards.chars().rev().collect::<String>())
}

#[test]
fn an_unused_view_and_stream_add_nothing() {
    let token = Token::lexer(std::hint::black_box("word")).next().unwrap().unwrap();
    assert_eq!(std::hint::black_box(token.name()).len(), 13);
    let binary = std::fs::read(std::env::current_exe().unwrap()).unwrap();
    let binary = String::from_utf8_lossy(&binary);
    assert!(holds(&binary, "esu ni eman a"));
    // A rule's name, words of a printed table, and words of a stream's error.
    for unused in ["weiVehTyBylnOneeS", "morf daeha skool", "timil eht nihtiw dne ton"] {
        assert!(!holds(&binary, unused), "{unused}");
    }
}
