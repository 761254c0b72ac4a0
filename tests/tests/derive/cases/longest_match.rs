//! Longest match: the kinds of fault that users of lexer generators report.

use lexgen_runtime::Lex;

use super::assert_lexes;

#[test]
fn falls_back_to_the_latest_accepted_prefix() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("@")]
        At,
        #[token("@@")]
        AtAt,
        #[token("@@end")]
        Finish,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("@@en", "AtAt 0..2, Word 2..4");
    assert_lexes::<Token>("@@end", "Finish 0..5");
}

#[test]
fn keyword_that_holds_a_space() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[token("is")]
        Is,
        #[token("is not")]
        IsNot,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("is no", "Is 0..2, Word 3..5");
    assert_lexes::<Token>("is nothing", "IsNot 0..6, Word 6..10");
}

#[test]
fn loop_that_never_meets_its_terminator() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"z+!")]
        Shout,
        #[token("z")]
        Zed,
    }
    assert_lexes::<Token>("zzz", "Zed 0..1, Zed 1..2, Zed 2..3");
    assert_lexes::<Token>("zz!z", "Shout 0..3, Zed 3..4");
}

#[test]
fn half_read_optional_tail() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"k(mn)?")]
        Stem,
        #[token("kmop")]
        Rival,
        #[token("m")]
        Em,
    }
    assert_lexes::<Token>("km", "Stem 0..1, Em 1..2");
    assert_lexes::<Token>("kmn", "Stem 0..3");
}

#[test]
fn unfinished_exponent() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?")]
        Num,
        #[regex(r"[a-z]+")]
        Word,
        #[token("-")]
        Minus,
    }
    assert_lexes::<Token>("7.5e", "Num 0..3, Word 3..4");
    assert_lexes::<Token>("3e-x", "Num 0..1, Word 1..2, Minus 2..3, Word 3..4");
}

#[test]
fn field_access_beside_a_suffixed_float() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]*d")]
        Real,
        #[token(".", priority = 50)]
        Dot,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("t.1.2", "Word 0..1, Dot 1..2, Int 2..3, Dot 3..4, Int 4..5");
    assert_lexes::<Token>("1.2d", "Real 0..4");
}

#[test]
fn unclosed_comment() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("(")]
        Open,
        #[regex(r"\(\*[^*]*\*+([^)*][^*]*\*+)*\)")]
        Note,
        #[token("*")]
        Star,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("(*ab", "Open 0..1, Star 1..2, Word 2..4");
    assert_lexes::<Token>("(*ab*)", "Note 0..6");
}

#[test]
fn comment_closed_by_a_run_of_its_mark() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"\{#([^#]|#+[^#}])*#+\}")]
        Note,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("{# ##}x{##}", "Note 0..6, Word 6..7, Note 7..11");
}

#[test]
fn any_character_overlaps_a_range() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"~.~")]
        Boxed,
        #[regex(r"~[a-z]+")]
        Tag,
    }
    assert_lexes::<Token>("~q~", "Boxed 0..3");
    assert_lexes::<Token>("~qr", "Tag 0..3");
    assert_lexes::<Token>("~é~", "Boxed 0..4");
}

#[test]
fn bad_input_is_an_error_not_the_end() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("GO")]
        Go,
    }
    assert_lexes::<Token>("x", "Err 0..1");
    assert_lexes::<Token>("GOx", "Go 0..2, Err 2..3");
    assert_lexes::<Token>("", "");
}

#[test]
fn length_beats_priority() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[token("#", priority = 99)]
        Hash,
        #[regex(r"[^ ]+", priority = 1)]
        Blob,
    }
    assert_lexes::<Token>("#x #", "Blob 0..2, Hash 3..4");
}

#[test]
fn an_error_never_splits_a_character() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("x")]
        Ex,
    }
    assert_lexes::<Token>("🦀x", "Err 0..4, Ex 4..5");
    assert_lexes::<Token>("éx", "Err 0..2, Ex 2..3");
}

#[test]
fn dot_takes_a_whole_character() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r".")]
        Any,
    }
    assert_lexes::<Token>("ß€🦀", "Any 0..2, Any 2..5, Any 5..9");
}

#[test]
fn an_error_covers_the_failed_attempt() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("===")]
        Rule,
        #[regex(r"[a-z]+")]
        Word,
        #[regex(r"<[^>]*>")]
        Text,
    }
    assert_lexes::<Token>("==a", "Err 0..2, Word 2..3");
    assert_lexes::<Token>("a<bc", "Word 0..1, Err 1..4");
}

#[test]
fn case_folding_beyond_ascii() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[token("añø", ignore(case))]
        Kw,
    }
    assert_lexes::<Token>("añø AÑØ", "Kw 0..5, Kw 6..11");
}

#[test]
fn a_lazy_repeat_stops_at_the_first_terminator() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"(?s)<<.*?>>")]
        Note,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("<<a>>b<<c>>", "Note 0..5, Word 5..6, Note 6..11");
}

#[test]
fn a_line_comment_needs_no_opt_in() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r";[^\n]*")]
        Note,
        #[token("\n")]
        Eol,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_lexes::<Token>("a;b c\nd", "Word 0..1, Note 1..5, Eol 5..6, Word 6..7");
}

#[test]
fn ignore_case_on_a_skip_rule() {
    #[derive(Lex, Debug)]
    #[lex(skip("rem", ignore(case)))]
    enum Token {
        #[regex(r"[0-9]+")]
        Int,
    }
    assert_lexes::<Token>("1REM2rem3", "Int 0..1, Int 4..5, Int 8..9");
}

#[test]
fn loop_whose_body_can_be_empty() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex(r"<([a-z]*(%[0-9])?)*>")]
        Text,
        #[regex(r"[0-9]([0-9_]?)+")]
        Int,
    }
    assert_lexes::<Token>("<ab%1c>4_096", "Text 0..7, Int 7..12");
    assert_lexes::<Token>("<", "Err 0..1");
}

#[test]
fn counted_repeat_of_a_unicode_class() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex(r"\p{L}{1,8}")]
        Name,
        #[regex(r"#[^ ]{0,200}")]
        Field,
    }
    assert_lexes::<Token>("žluťoučký #a", "Name 0..11, Name 11..13, Field 14..16");
}

#[test]
fn variants_named_like_prelude_items() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("e")]
        Error,
        #[token("n")]
        None,
        #[token("o")]
        Ok,
        #[token("s")]
        Some,
    }
    assert_lexes::<Token>("enos", "Error 0..1, None 1..2, Ok 2..3, Some 3..4");
}

#[test]
fn textbook_lexer_with_one_reserved_word() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[token("aa")]
        Reserved,
        #[regex(r"[a-z][a-z0-9]*")]
        Id,
        #[regex(r"[0-9]+(\.[0-9]*)?|\.[0-9]+")]
        Num,
        #[token("=")]
        Eq,
        #[token(";")]
        Semi,
    }
    assert_lexes::<Token>("=2b3aa1", "Eq 0..1, Num 1..2, Id 2..7");
    assert_lexes::<Token>("aa aab;", "Reserved 0..2, Id 3..6, Semi 6..7");
    assert_lexes::<Token>("1.2.3", "Num 0..3, Num 3..5");
    assert_lexes::<Token>("3...2", "Num 0..2, Err 2..3, Num 3..5");
}

#[test]
fn a_name_that_goes_on_after_a_keyword_of_any_length() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex(
            "a|as|and|also|alter|always|against|abstract|aggregate",
            ignore(case),
            priority = 9
        )]
        #[regex("attributes|accelerator|asynchronous|administrator|authentication", ignore(case))]
        #[regex("autoincremented|autoincrementing", ignore(case))]
        Keyword,
        #[regex("[a-zA-Z_\x7F]+")]
        Name,
    }
    let keywords = "a as and also alter always against abstract aggregate attributes accelerator \
        asynchronous administrator authentication autoincremented autoincrementing";
    let blanks = " ".repeat(300);
    for keyword in keywords.split(' ') {
        for suffix in ["_", "_x", "\x7F", "\x7Fx", "_________x"] {
            let (text, end) =
                (format!(" {keyword}{suffix}{blanks}"), 1 + keyword.len() + suffix.len());
            assert_lexes::<Token>(&text, &format!("Name 1..{end}"));
        }
    }
}
