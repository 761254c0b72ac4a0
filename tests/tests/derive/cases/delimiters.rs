//! Closing delimiters, the previous token, `mode(..)` and the byte-order mark.

use lexgen_runtime::Lex;

use super::assert_lexes;

#[test]
fn long_brackets() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
        Long,
        #[token("[")]
        Open,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("[==[a]]b]==] c", "Long 0..12, Word 13..14");
    assert_lexes::<Token>("[[a]=]] c", "Long 0..7, Word 8..9");
    assert_lexes::<Token>("a [=[b]]", "Word 0..1, Err 2..8");
    assert_lexes::<Token>("[ [", "Open 0..1, Open 2..3");
}

#[test]
fn nested_comment() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("/*", until = "*/", nested)]
        Comment,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("/* a /* b */ c */d", "Comment 0..17, Word 17..18");
    assert_lexes::<Token>("/*/ */x", "Comment 0..6, Word 6..7");
    assert_lexes::<Token>("/* /* */", "Err 0..8");
}

#[test]
fn skipped_up_to_a_closer() {
    #[derive(Lex, Debug)]
    #[lex(skip("<!--", until = "-->"))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("a<!-- b --->c", "Word 0..1, Word 12..13");
}

#[test]
fn raw_string() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex("r(?<hashes>#*)\"", until = "\"{hashes}")]
        Raw,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("r##\"a\"#b\"## r", "Raw 0..11, Word 12..13");
    assert_lexes::<Token>("r\"\"r", "Raw 0..3, Word 3..4");
}

#[test]
fn regex_or_division() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex("/[a-z ]+/", not_after(Word, Close))]
        Regex,
        #[token("/")]
        Slash,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("a /b/ c", "Word 0..1, Slash 2..3, Word 3..4, Slash 4..5, Word 6..7");
    assert_lexes::<Token>(
        "(/b/)/c/",
        "Open 0..1, Regex 1..4, Close 4..5, Slash 5..6, Word 6..7, Slash 7..8",
    );
    assert_lexes::<Token>("/b/", "Regex 0..3");
}

#[test]
fn implied_semicolon() {
    #[derive(Lex, Debug)]
    #[lex(skip r"[ \n]")]
    enum Token {
        #[token("\n", after(Word), priority = 5)]
        Semi,
        #[token("+")]
        Plus,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("a \n\nb +\nc", "Word 0..1, Semi 2..3, Word 4..5, Plus 6..7, Word 8..9");
}

#[test]
fn a_rule_for_all_modes() {
    #[derive(Lex, Debug)]
    #[lex(modes(Code, Text))]
    #[lex(skip(" ", mode(..)))]
    enum Token {
        #[token("'", then = push(Text))]
        Open,
        #[token("'", mode = Text, then = pop)]
        Close,
        #[regex("[a-z]+", mode(..))]
        Word,
    }
    assert_lexes::<Token>("a ' b' c", "Word 0..1, Open 2..3, Word 4..5, Close 5..6, Word 7..8");
}

#[test]
fn byte_order_mark() {
    #[derive(Lex, Debug)]
    #[lex(bom)]
    #[lex(skip "\n")]
    enum Token {
        #[regex("(?m)^#[a-z]+")]
        Directive,
        #[token("#")]
        Hash,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("\u{FEFF}#if\n#x", "Directive 3..6, Directive 7..9");
    assert_lexes::<Token>("a\u{FEFF}", "Word 0..1, Err 1..4");
}
