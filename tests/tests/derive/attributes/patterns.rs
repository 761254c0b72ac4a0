use lexgen_codegen::__private::grammar::{Preference, Unit};
use lexgen_codegen::__private::parse::parse_regex;
use lexgen_codegen::Dialect;
use lexgen_runtime::Lex;

use super::{lex, messages, parsed};

#[test]
fn default_priorities() {
    let cases = [
        (r#"token("né")"#, 6),
        (r#"token("né", ignore(case))"#, 6),
        (r#"regex("né")"#, 4),
        (r#"regex("né", ignore(ascii_case))"#, 4),
        (r#"regex(br"\xC3\xFF")"#, 4),
        (r#"regex("(ab){2,}[0-9]*")"#, 8),
        (r#"regex("(?m)^(abc|.)$")"#, 2),
        (r#"regex("a", followed_by = "bcd", except = "ef")"#, 2),
        (r#"regex("((a{4000000000}){4000000000}){4000000000}")"#, usize::MAX),
    ];
    for (rule, priority) in cases {
        let grammar = parsed(&format!("enum T {{ #[{rule}] A }}"), Dialect::Logos).grammar;
        assert_eq!(grammar.rules[0].priority, priority, "{rule}");
    }
}

#[test]
fn any_lazy_repeat_makes_a_rule_lazy() {
    let is_lazy = |regex| {
        parse_regex(regex, Default::default()).unwrap().rules[0].preference == Preference::First
    };
    assert_eq!(["a+?", "x(a|b??)*", "(?U)a+"].map(is_lazy), [true; 3]);
    assert_eq!(["a+", r"a\+?", "(?U)a+?"].map(is_lazy), [false; 3]);
}

#[test]
fn invalid_utf8_selects_bytes_only_under_logos() {
    let unit = |rule| parsed(&format!("enum T {{ #[{rule}] A }}"), Dialect::Logos).grammar.unit;
    assert_eq!(unit(r#"token(b"ascii")"#), Unit::Char);
    assert_eq!(unit(r#"regex(br"\xC3\xA9")"#), Unit::Char);
    assert_eq!(unit(r#"regex(b"[^a]")"#), Unit::Byte);
    assert_eq!(unit(r#"token("a", followed_by = b"\xFF")"#), Unit::Byte);
    assert_eq!(messages(r#"enum T { #[regex(b"[^a]")] A }"#).len(), 1);
    assert_eq!(parse_regex(r"(?-u:\xFF)", Default::default()).unwrap().unit, Unit::Byte);
}

#[test]
fn a_raw_byte_is_itself_even_after_a_backslash() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(utf8 = false)]
    enum Token {
        #[regex(b"\\\xFF[\x80-\x8F]")]
        Escaped,
        #[regex(b"\\\\\xFE")]
        Backslash,
    }
    assert_eq!(lex(&b"\xFF\x85\\\xFE"[..]), [Ok(Token::Escaped), Ok(Token::Backslash)]);
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("ék", ignore(ascii_case))]
        Word,
        #[regex("[r-sü]+", ignore(ascii_case))]
        Class,
    }
    assert_eq!(lex("éKRüS"), [Ok(Token::Word), Ok(Token::Class)]);
    for input in ["Ék", "é\u{212A}", "Ü", "\u{17F}"] {
        assert_eq!(Token::lexer(input).next(), Some(Err(())), "{input}");
    }
}

#[test]
fn only_a_group_refers_to_a_subpattern() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(subpattern digit = "(?x) [0-9] # a comment at the very end")]
    enum Token {
        #[regex("(?x) (?&digit)+ # not (?&this)")]
        Number,
        #[regex(r"(<\(?&digit)")]
        Escaped,
        #[token("(?&digit)")]
        Verbatim,
    }
    let expected = [Token::Number, Token::Escaped, Token::Verbatim];
    assert_eq!(lex("42<&digit(?&digit)"), expected.map(Ok));
}

#[test]
fn the_last_mode_is_the_256th() {
    let source = |count: usize| {
        let modes: String = (0..count).map(|mode| format!("M{mode},")).collect();
        format!(r#"#[lex(modes({modes}))] enum T {{ #[token("a", mode = M{})] A }}"#, count - 1)
    };
    assert_eq!(parsed(&source(256), Dialect::Lex).grammar.rules[0].modes[0].0, 255);
    assert_eq!(messages(&source(257)), ["an enum can have at most 256 modes"]);
}

#[test]
fn every_flag_has_its_effect() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("1(?i)k")]
        #[regex("2(?s).")]
        #[regex("3(?m)$")]
        #[regex("4(?mR)$")]
        #[regex("5(?U)a+")]
        #[regex(r"6(?-u)\w")]
        #[regex("7(?x) a b # c")]
        #[regex("8(?R).")]
        #[regex("9.")]
        Flagged,
    }
    let matches = [("1\u{212A}", 4), ("2\n", 2), ("3\n", 1), ("4\r\n", 1), ("5aa", 2), ("7ab", 3)];
    for (text, end) in matches.into_iter().chain([("6a", 2), ("8a", 2), ("9\r", 2)]) {
        assert_eq!(Token::lexer(text).spanned().next(), Some((Ok(Token::Flagged), 0..end)));
    }
    for text in ["3\r\n", "6é", "7 a b", "8\r", "9\n"] {
        assert_eq!(Token::lexer(text).next(), Some(Err(())), "{text:?}");
    }
}

#[test]
fn classes_combine_and_boundaries_have_sides() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip " ")]
    enum Token {
        #[regex(r"[\p{Greek}&&\p{Lu}]|[[:digit:]--7]|[a-c~~b-d]")]
        Class,
        #[regex(r"\<x(?P<named>y)\>")]
        #[regex(r"\b{start-half}-\b{end-half}")]
        Alone,
    }
    use Token::{Alone, Class};
    assert_eq!(lex("Ω8ad xy -"), [Class, Class, Class, Class, Alone, Alone].map(Ok));
    for text in ["ω", "7", "b", "axy", "xya", "a-", "-a"] {
        assert!(lex::<Token>(text).contains(&Err(())), "{text}");
    }
}

#[test]
fn case_is_ignored_in_the_pattern_but_not_in_its_conditions() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(subpattern letter = "[a-z]")]
    enum Token {
        #[regex("(?&letter)", ignore(case), except = "x", not_followed_by = "y")]
        Letter,
    }
    assert_eq!(lex("XY"), [Ok(Token::Letter), Ok(Token::Letter)]);
    assert_eq!(lex("xay"), [Err(()), Err(()), Ok(Token::Letter)]);
}

#[test]
fn ascii_case_is_ignored_after_negation() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("[^a]", ignore(ascii_case))]
        Other,
    }
    assert_eq!(lex("aA"), [Ok(Token::Other), Ok(Token::Other)]);
}

#[test]
fn text_before_an_empty_class_could_not_begin_a_match() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("xa[z&&0-9]|y")]
        Y,
    }
    assert_eq!(lex("xay"), [Err(()), Err(()), Ok(Token::Y)]);
}
