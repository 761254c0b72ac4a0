use std::path::Path;

use lexgen_examples::lua::Token;
use lexgen_runtime::Lex;

use crate::support::{Comparison, Named, describe, random_files};

fn ours(source: &str) -> Vec<Named> {
    let kind = |token| match token {
        Ok(Token::Keyword(_)) => "Keyword",
        Ok(Token::Name(_)) => "Name",
        Ok(Token::Number(_)) => "Number",
        Ok(Token::String { .. } | Token::LongString { .. }) => "String",
        Ok(Token::Symbol(_)) => "Symbol",
        Err(()) => "Error",
    };
    Token::lexer(source).spanned().map(|(token, span)| (kind(token).to_owned(), span)).collect()
}

#[test]
#[ignore = "needs Node, and Debian's Lua programs"]
fn agrees_with_luaparse_on_real_programs() {
    for (name, folder, files) in
        [("Nmap", "/usr/share/nmap", 500), ("libraries", "/usr/share/lua", 80)]
    {
        Comparison::with_node("lua", Path::new(folder), ours)
            .finish(&format!("Lua, {name}"), files);
    }
}

#[test]
#[ignore = "needs Node"]
fn agrees_with_luaparse_on_random_text() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "[[", "]]", "[=[", "]=]", "[", "]", "=", "--", "-", "\n", "\r\n", " ", "'", "\"", "\\n", "\\z",
        "\\\n", ".", "a", "end", " 1 ", " 0xA.8p1 ", " .5e-1 ", "~", "<", "/", ":",
    ];
    let folder = random_files("lua", 5000, PIECES);
    Comparison::with_node("lua", &folder, ours).finish("Lua, random text", 1000);
}

#[test]
fn a_long_bracket_closes_at_its_own_level() {
    assert_eq!(
        describe::<Token>("--[=[ ]] ]=]a --[= b\n[==[]=]]==][=["),
        r#"Name("a")(a) LongString { body: "]=]" }([==[]=]]==]) !()([=[)"#
    );
}

#[test]
fn a_malformed_number_is_one_error() {
    assert_eq!(describe::<Token>("3x 1..2 3."), r#"!()(3x) !()(1..2) Number("3.")(3.)"#);
}
