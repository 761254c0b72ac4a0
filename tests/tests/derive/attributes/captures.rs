//! Named groups fill fields and parameters.

use std::net::Ipv4Addr;

use lexgen_codegen::Dialect;
use lexgen_runtime::{ErrorCause, Filter, Lex, Span};

use super::{lex, messages};

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " +")]
enum Token<'s> {
    #[regex(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})")]
    Date { year: u16, month: u8, day: u8 },
    #[regex(r"(?<name>[\p{L}.]+)\.(?<extension>[a-z]+)(:(?<line>[0-9]+))?")]
    File { name: &'s str, extension: &'s str, line: Option<u8> },
    #[regex(r"0x(?<digits>[0-9a-f]+)", |_, digits| u64::from_str_radix(digits, 16).ok())]
    Hex(u64),
    #[regex(r"@(?<host>[0-9.]+)/(?<type>[a-z]+)(?<mark>!)?", ignore(ascii_case))]
    Address { host: Ipv4Addr, r#type: Span, mark: Option<&'s [u8]> },
}

#[test]
fn fields_get_their_groups() {
    use Token::*;
    let expected = [
        Date { year: 2024, month: 2, day: 29 },
        File { name: "é.tar", extension: "gz", line: None },
        File { name: "a", extension: "rs", line: Some(12) },
        Hex(255),
        Address { host: Ipv4Addr::LOCALHOST, r#type: 45..48, mark: Some(b"!") },
    ];
    assert_eq!(lex::<Token>("2024-02-29 é.tar.gz a.rs:12 0xff @127.0.0.1/Tcp!"), expected.map(Ok));
}

#[test]
fn a_field_that_does_not_parse_rejects_the_match() {
    let mut lexer = Token::lexer("a.rs:256 0x1");
    assert_eq!((lexer.next(), lexer.span()), (Some(Err(())), 0..8));
    assert_eq!(lexer.error_cause(), Some(ErrorCause::Rejected));
    assert_eq!(lexer.next(), Some(Ok(Token::Hex(1))));
}

#[test]
fn types_may_be_aliases_and_parameters() {
    type Text<'a> = &'a str;
    type Maybe = Option<char>;

    #[derive(our_logos::Logos, Debug, PartialEq)]
    #[logos(crate = our_logos, type N = f32)]
    enum Token<'s, N> {
        #[regex("(?<sign>-)?(?<size>[0-9.]+)(?<unit>[a-z]*)")]
        Length { sign: Maybe, size: N, unit: Text<'s> },
    }
    let expected = Token::Length { sign: Some('-'), size: 1.5, unit: "em" };
    assert_eq!(lex::<Token<f32>>("-1.5em"), [Ok(expected)]);
}

#[test]
fn bytes_become_text_only_if_they_are_utf8() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(utf8 = false)]
    enum Token<'s> {
        #[regex(b"(?<key>[^=;]+)=(?<value>[^;]*);")]
        Pair { key: &'s str, value: &'s [u8] },
    }
    let pair = Token::Pair { key: "é", value: b"\xFF" };
    assert_eq!(lex::<Token>(b"\xC3\xA9=\xFF;\xFF=;"), [Ok(pair), Err(())]);
}

#[test]
fn closures_get_groups_on_any_rule() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = usize, skip("#(?<n>[0-9]+)", |lex, n| lex.extras = n.len()))]
    enum Token<'s> {
        #[regex("(?<a>a+)(?<b>b)?", callback = |_, b: Option<&str>, mut a,| { a = &a[1..]; (a, b.is_some()) })]
        Pair((&'s str, bool)),
        #[regex("<(?<n>[0-9])(?<rest>x*)>", |_, rest| if rest.is_empty() { Filter::Emit(()) } else { Filter::Skip })]
        Tag { n: u8 },
    }
    let mut lexer = Token::lexer("aaab#123a<1x><2>");
    let expected = [Token::Pair(("aa", true)), Token::Pair(("", false)), Token::Tag { n: 2 }];
    assert!(lexer.by_ref().eq(expected.map(Ok)));
    assert_eq!(lexer.extras, 3);
}

#[test]
fn an_option_needs_its_group_in_one_rule_only() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("v(?<major>[0-9])")]
        #[regex(r"(?<major>[0-9])\.(?<minor>[0-9])")]
        Version { major: u8, minor: Option<u8> },
    }
    let expected =
        [(1, None), (2, Some(3))].map(|(major, minor)| Ok(Token::Version { major, minor }));
    assert_eq!(lex::<Token>("v12.3"), expected);
}

#[test]
fn assertions_see_the_text_around_the_token() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip "[ y]")]
    enum Token {
        #[regex(r"(?<first>\bx)|(?<last>x\b)|x")]
        X { first: Option<Span>, last: Option<Span> },
    }
    let x = |first, last| Ok(Token::X { first, last });
    assert_eq!(
        lex::<Token>("xxx yx"),
        [x(Some(0..1), None), x(None, None), x(None, Some(2..3)), x(None, Some(5..6))]
    );
}

#[test]
fn mistakes_are_named() {
    let cases = [
        (r#"#[regex("(?<a>x)")] A { b: u8 }"#, "the pattern has no group named `b`"),
        (r#"#[regex("x")] A { b: Option<u8> }"#, "the pattern has no group named `b`"),
        (r#"#[token("x", |_, b| ())] A"#, "the pattern has no group named `b`"),
        (r#"#[regex("(?<a>x)", |_, (a, b)| ())] A"#, "expected the name of a group"),
        (r#"#[regex("(?<a>0x[0-9]+)")] A { a: u32 }"#, "no text of the group `a` parses as `u32`"),
        (r#"#[regex("(?<a>-[0-9])")] A { a: u8 }"#, "no text of the group `a` parses as `u8`"),
        (r#"#[regex("(?<a>..)")] A { a: char }"#, "no text of the group `a` parses as `char`"),
        (
            r#"#[regex("(?<a>x)")] A { a: (u8, u8) }"#,
            "a group cannot fill `a`, because of its type",
        ),
        (
            r#"#[regex("y|(?<a>1)")] A { a: u8 }"#,
            "the group `a` may take no part, so its field needs an `Option`",
        ),
        (r#"#[lex(eof)] A { a: u8 }"#, "the `eof` variant cannot have named fields"),
        (r#"#[token("x", until = "")] A"#, "this closer is empty"),
        (r#"#[token("x", until = "%}")] A"#, "this closer has a lone `}`"),
        (r#"#[token("x", until = "{a}")] A"#, "the pattern has no group named `a`"),
        (
            r#"#[token("x", until = b"\xFF")] A"#,
            "this closer is not UTF-8, but the source is a `str`",
        ),
        (r#"#[token("x", priority = 1, nested)] A"#, "`nested` needs a closing delimiter"),
        (r#"#[token("x", after(B))] A"#, "unknown variant `B`"),
    ];
    for (variant, message) in cases {
        assert_eq!(messages(&format!("enum T {{ {variant} }}")), [message], "{variant}");
    }
}

fn code(variants: &str) -> String {
    let source = format!("enum T<'s> {{ {variants} }}");
    lexgen_codegen::expand(source.parse().unwrap(), Dialect::Lex).to_string()
}

#[test]
fn groups_add_nothing_to_the_table() {
    let table = |variants| {
        code(variants)
            .split_once("const __TABLE")
            .unwrap()
            .1
            .split("impl")
            .next()
            .unwrap()
            .to_owned()
    };
    let with_groups =
        r#"#[regex("((?<a>a)|(?<b>b))+")] A { a: Option<&'s str>, b: Option<&'s str> }"#;
    let without = r#"#[regex("[ab]+", |_| ())] A"#;
    assert_eq!(table(with_groups).replace("callback : false", "callback : true"), table(without));
}

#[test]
fn only_a_group_with_no_fixed_place_gets_a_tagged_dfa() {
    let is_tagged = |variant| code(variant).contains("static CELLS");
    assert!(!is_tagged(r#"#[regex("0x(?<a>[0-9]+)(?<b>..)?;", |_| ())] A"#));
    assert!(!is_tagged(r#"#[regex("0x(?<a>[0-9]+)(?<b>[a-z]{2});")] A { a: u8, b: &'s str }"#));
    assert!(is_tagged(r#"#[regex("0x(?<a>[0-9]+)(?<b>[a-z]+);")] A { a: u8, b: &'s str }"#));
}
