// Follows the expansions of `queries.rs` and `../grammars/delimited.rs`.

#[test]
fn keywords_strings_and_fields_come_one_by_one_and_in_bulk() {
    use Query::*;
    let line = "SELECT selects, Current_Timestamp >= 1.5 -- \"\nfrom \"a b\", \"\\\"\"\n";
    #[rustfmt::skip]
    let tokens = [
        Select, Name("selects"), Comma, Now, Greater, Number(1.5),
        From, Text("\"a b\""), Comma, Text(r#""\"""#),
    ];
    let (text, expected) = (line.repeat(20), tokens.map(Ok).repeat(20));
    assert_eq!(Query::lexer(&text).collect::<Vec<_>>(), expected);
    assert_eq!(lexgen_runtime::Tokens::<Query>::new(&text).items(), expected);
}

#[test]
fn a_mark_captures_closers_and_the_previous_token_need_no_macro() {
    for padding in PADDINGS {
        let text = "\u{FEFF}# /a/ 7em /* /* */ */ / [=[]]]=] <b1>c</b> x";
        let text = format!("{text}{}", " ".repeat(padding));
        let tokens: Vec<_> = Token::lexer(&text).map(Result::unwrap).collect();
        assert!(matches!(
            tokens[..],
            [
                Token::First,
                Token::Regex,
                Token::Size { value: 7, unit: Some("em") },
                Token::Slash,
                Token::Long { body: "]]" },
                Token::Element { tag: "b" },
                Token::Name,
            ]
        ));
    }
}
