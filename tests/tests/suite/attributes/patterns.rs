use lexgen_codegen::Dialect;
use lexgen_codegen::grammar::{Preference, Unit};
use lexgen_codegen::parse::parse_regex;
use lexgen_runtime::Lex;

use super::{lex, parsed};

fn messages(source: &str) -> Vec<String> {
    parsed(source, Dialect::Lex).findings.into_iter().map(|finding| finding.message).collect()
}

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
    let is_lazy = |regex| parse_regex(regex).unwrap().rules[0].preference == Preference::First;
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
    assert_eq!(parse_regex(r"(?-u:\xFF)").unwrap().unit, Unit::Byte);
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
fn doubling_subpatterns_are_cut_short() {
    let steps = (1..64).map(|n| format!(r#"subpattern p{n} = "(?&p{0})(?&p{0})","#, n - 1));
    let steps: String = steps.collect();
    let source =
        format!(r#"#[lex(subpattern p0 = r"\w", {steps})] enum T {{ #[regex("(?&p63)")] A }}"#);
    assert_eq!(messages(&source), ["this pattern is too large with its subpatterns written out"]);
}

#[test]
fn deep_patterns_need_no_stack() {
    let check = || {
        let regex = format!("{}a{}", "(b".repeat(5000), ")?".repeat(5000));
        let variant = format!(r#"enum T {{ #[regex("c{regex}", ignore(ascii_case))] A }}"#);
        assert_eq!(messages(&variant), ["this pattern nests more than 250 levels deep"]);
        let raised = parsed(&format!("#[lex(limits(nesting = 20000))] {variant}"), Dialect::Lex);
        assert_eq!(raised.grammar.rules[0].priority, 2);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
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
fn logos_passes_over_attributes_in_the_wrong_place() {
    let source = r#"#[regex("a")] enum T { #[logos(skip "b")] #[end] A(#[token("c")] u8) }"#;
    let parsed = parsed(source, Dialect::Logos);
    assert_eq!((parsed.findings.len(), parsed.grammar.rules.len()), (0, 0));
}
