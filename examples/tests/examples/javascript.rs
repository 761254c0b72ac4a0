use std::path::Path;

use lexgen_examples::javascript::Token;
use lexgen_runtime::Lex;

use crate::support::{Comparison, Named, random_files};

fn ours(source: &str) -> Vec<Named> {
    let kind = |token| match token {
        // acorn's parser renames a keyword that it finds to be a property's name.
        Ok(Token::Keyword(_) | Token::ValueKeyword(_) | Token::Name(_)) => "Word",
        Ok(Token::PrivateName(_)) => "PrivateName",
        Ok(Token::Number(_)) => "Number",
        Ok(Token::String { .. }) => "String",
        Ok(Token::Regex { .. }) => "Regex",
        Ok(Token::TemplateText(_)) => "TemplateText",
        Ok(_) => "Punctuator",
        Err(()) => "Error",
    };
    Token::lexer(source).spanned().map(|(token, span)| (kind(token).to_owned(), span)).collect()
}

#[test]
#[ignore = "needs Node"]
fn agrees_with_acorn_on_npm_packages() {
    let modules = Path::new(env!("CARGO_MANIFEST_DIR")).join("scripts/node/node_modules");
    for package in ["jquery", "lodash", "preact", "eslint", "acorn"] {
        let comparison = Comparison::with_node("javascript", &modules.join(package), ours);
        comparison.finish(&format!("JavaScript, {package}"), 2);
    }
}

#[test]
#[ignore = "needs Node"]
fn agrees_with_acorn_on_random_programs() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "`", "`", "`${a}$`", "`$$${`\\${`}`", "$", "/", "/", "/[/]\\//g", "/*", "*/", "//", "\n", " ",
        "a", "a.in", "typeof ", "this", "(a)", "[1]", "1", ".", "e", "n", "0x", "_", "?", ":", "=",
        ">", "*", "'\\\r\n'", "é", "\\u0061", ";",
    ];
    let folder = random_files("js", 10_000, PIECES);
    Comparison::with_node("javascript", &folder, ours).finish("JavaScript, random programs", 1000);
}

fn regexes(source: &str) -> usize {
    Token::lexer(source).filter(|token| matches!(token, Ok(Token::Regex { .. }))).count()
}

#[test]
fn the_previous_token_tells_a_regex_from_a_division() {
    for regex in ["/b/", "return /b/", "a = /* c */ /b/", "{}\n/b/", "`${/b/}`", "a /= /=/"] {
        assert_eq!(regexes(regex), 1, "{regex}");
    }
    for division in ["a /b/ c", "a.in /b/ c", "a++ /b/ c", "`` /b/ c", "a /* c */ /b/ c"] {
        assert_eq!(regexes(division), 0, "{division}");
    }
}

/// The module's documentation lists these.
#[test]
fn only_a_parser_could_tell() {
    for missed in ["if (a) /b/.test(c)", "++/b/.lastIndex", "for (a of /b/.exec(c));"] {
        assert_eq!(regexes(missed), 0, "{missed}");
    }
    for invented in ["x = {} / 2 / y", "yield / 2 / y"] {
        assert_eq!(regexes(invented), 1, "{invented}");
    }
}

#[test]
fn braces_and_templates_nest_deeply() {
    let source = ["{`${".repeat(5000), "}`}".repeat(5000)].concat();
    let mut lexer = Token::lexer(&source);
    assert!(lexer.by_ref().all(|token| token.is_ok()));
    assert_eq!(lexer.mode_depth(), 0);
}
