use lexgen_examples::json::Token;

use crate::support::describe;

#[test]
fn every_kind_of_token() {
    assert_eq!(
        describe::<Token>("{\"é\\n\\u00e9\":\r\n\t[true, false, null, -0.5E+3]}"),
        "OpenBrace({) String(\"é\\n\\u00e9\") Colon(:) OpenBracket([) True(true) Comma(,) \
         False(false) Comma(,) Null(null) Comma(,) Number(-0.5E+3) CloseBracket(]) CloseBrace(})"
    );
}

#[test]
fn what_json_forbids_is_an_error_and_lexing_goes_on() {
    for (source, expected) in [
        ("1. 2", "Number(1) !()(.) Number(2)"),
        ("-,+1", "!()(-) Comma(,) !()(+) Number(1)"),
        ("nul]", "!()(nul) CloseBracket(])"),
        ("\"a\n1", "!()(\"a) Number(1)"),
        (r#""\u12"#, r#"!()("\u12)"#),
        (r#""\x"#, r#"!()("\) !()(x)"#),
    ] {
        assert_eq!(describe::<Token>(source), expected);
    }
}
