//! Lookahead, anchors, modes and special tokens.

use lexgen_runtime::Lex;

use super::assert_lexes;

#[test]
fn word_boundary_after_a_two_word_keyword() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[token("is")]
        Is,
        #[regex(r"is not\b")]
        IsNot,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("is nothing", "Is 0..2, Word 3..10");
    assert_lexes::<Token>("is not", "IsNot 0..6");
}

#[test]
fn float_that_yields_to_a_range_or_a_method() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex(r"[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+")]
        Float,
        #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")]
        Bare,
        #[token(".")]
        Dot,
        #[token("..")]
        Range,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>(
        "1..2 3. 4.max 5.",
        "Int 0..1, Range 1..3, Int 3..4, Bare 5..7, Int 8..9, Dot 9..10, Word 10..13, Bare 14..16",
    );
}

#[test]
fn name_before_a_parenthesis() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex(r"[a-z]+", followed_by = r" *\(", priority = 3)]
        Call,
        #[regex(r"[a-z]+")]
        Word,
        #[token("(")]
        Open,
    }
    assert_lexes::<Token>("f (g h(", "Call 0..1, Open 2..3, Word 3..4, Call 5..6, Open 6..7");
}

#[test]
fn directive_only_at_the_start_of_a_line() {
    #[derive(Lex, Debug)]
    #[lex(skip r"[ \n]+")]
    enum Token {
        #[regex(r"(?m)^#[a-z]+")]
        Directive,
        #[token("#")]
        Hash,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("#a #b\n#c", "Directive 0..2, Hash 3..4, Word 4..5, Directive 6..8");
}

#[test]
fn except_removes_words_from_a_rule() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex(r"[a-z]+", except = "xml[a-z]*")]
        Name,
        #[regex(r"xml[a-z]*")]
        Reserved,
    }
    assert_lexes::<Token>("xm xmlns axml", "Name 0..2, Reserved 3..8, Name 9..13");
}

#[test]
fn string_interpolation() {
    #[derive(Lex, Debug)]
    #[lex(modes(Code, Text))]
    #[lex(skip " +")]
    enum Token {
        #[token("\"", then = push(Text))]
        Open,
        #[token("}", then = pop)]
        End,
        #[regex(r"[a-z]+")]
        Word,
        #[regex(r#"[^"{]+"#, mode = Text)]
        Chars,
        #[token("{", mode = Text, then = push(Code))]
        Hole,
        #[token("\"", mode = Text, then = pop)]
        Close,
    }
    assert_lexes::<Token>(
        "\"a {b \"c\"} d\"e",
        "Open 0..1, Chars 1..3, Hole 3..4, Word 4..5, Open 6..7, Chars 7..8, Close 8..9, End 9..10, Chars 10..12, Close 12..13, Word 13..14",
    );
    assert_lexes::<Token>("}a", "Err 0..1, Word 1..2");
}

#[test]
fn nested_comments() {
    #[derive(Lex, Debug)]
    #[lex(modes(Code, Note))]
    #[lex(skip(r"/\*", mode(Code, Note), then = push(Note)))]
    #[lex(skip(r"\*/", mode = Note, then = pop))]
    #[lex(skip(r"[^*/]+|[*/]", mode = Note))]
    enum Token {
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("a/* x /* y */ z */b", "Word 0..1, Word 18..19");
}

#[test]
fn catch_all_and_end_tokens() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"[a-z]+")]
        Word,
        #[lex(unknown)]
        Junk,
        #[lex(eof)]
        End,
    }
    assert_lexes::<Token>("a?b", "Word 0..1, Junk 1..2, Word 2..3, End 3..3");
    assert_lexes::<Token>("", "End 0..0");
}

#[test]
fn byte_order_mark_at_the_start_only() {
    #[derive(Lex, Debug)]
    #[lex(skip r"\A\u{FEFF}")]
    enum Token {
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("\u{FEFF}a\u{FEFF}", "Word 3..4, Err 4..7");
}

#[test]
fn lookahead_that_every_character_passes_fails_at_the_end() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("a", followed_by = "(?s:.)", priority = 3)]
        Inner,
        #[token("a")]
        Last,
    }
    assert_lexes::<Token>("aa", "Inner 0..1, Last 1..2");
}
