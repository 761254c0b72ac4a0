//! `tests/expanded` shows that the code builds and lexes. These show what surrounds it.

use insta::assert_snapshot;

use crate::support::{lexgen, lexgen_on};

/// The code without the insides of each lexer, which change with the table's layout.
fn outline(code: &str) -> String {
    syn::parse_file(code).unwrap();
    let mut is_inside = false;
    let outer = code.lines().filter(|line| {
        let was_inside = is_inside;
        is_inside = line.ends_with("const _: () = {") || was_inside && !line.starts_with("};");
        !(was_inside && is_inside)
    });
    outer.map(|line| format!("{line}\n")).collect()
}

#[test]
fn one_enum() {
    assert_snapshot!(outline(&lexgen(&["expand", "template.rs"]).success()));
}

#[test]
fn pattern() {
    assert_snapshot!(outline(&lexgen(&["expand", "--regex", "a+"]).success()));
}

#[test]
fn whole_file() {
    let source = r#"//! Née 2024.
use logos::Logos;

/// A digit.
#[derive(Logos, Debug)]
pub(crate) enum Digit { #[regex("[0-9]", value)] One(u8) } // Stays.

fn value(lex: &mut logos::Lexer<Digit>) -> Option<u8> {
    #[cfg(test)]
    #[derive(Logos)]
    enum Inner { #[token("é")] Accent }
    lex.slice().parse().ok()
}
"#;
    assert_snapshot!(outline(&lexgen_on(&["expand", "-", "--whole-file"], source).success()));
}

#[test]
fn the_code_is_the_same_on_every_run() {
    let args = ["expand", "../expanded/grammar.rs", "--whole-file"];
    assert_eq!(lexgen(&args).success(), lexgen(&args).success());
}
