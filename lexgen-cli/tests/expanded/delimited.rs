// `.ci/checks/expand` puts this after the expansion of `../grammars/delimited.rs`.

#[test]
fn captures_closers_and_the_previous_token_need_no_macro() {
    let mut lexer = lexgen_runtime::Lexer::<Token>::new("/a/ 7em /* /* */ */ / [=[]]]=] <b1>c</b>");
    assert!(matches!(lexer.next(), Some(Ok(Token::Regex))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Size { value: 7, unit: Some("em") }))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Slash))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Long { body: "]]" }))));
    assert!(matches!(lexer.next(), Some(Ok(Token::Element { tag: "b" }))));
}
