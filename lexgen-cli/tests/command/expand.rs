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

fn expanded_enum(body: &str, options: &[&str]) -> String {
    let source = format!("#[derive(Lex)] enum T {{ #[token(\"t\")] Always, {body} }}");
    let code = lexgen_on(&[&["expand", "-"], options].concat(), source).success();
    let body = code.split_once("Always,").unwrap().1.split_once("\n}").unwrap().0;
    body.split_whitespace().collect()
}

#[test]
fn the_target_is_this_machine_unless_another_is_named() {
    macro_rules! assert_as_rustc {
        ($($key:ident = $value:literal),*) => {$(
            let body = format!("#[cfg({} = {:?})] A,", stringify!($key), $value);
            assert_eq!(expanded_enum(&body, &[]) == "A,", cfg!($key = $value), "{body}");
        )*};
    }
    assert_as_rustc!(
        target_endian = "little",
        target_endian = "big",
        target_env = "gnu",
        target_env = "msvc",
        target_env = "",
        target_vendor = "unknown",
        target_has_atomic = "ptr",
        panic = "unwind"
    );
    let body = r#"#[cfg(unix)] U, #[cfg(windows)] W, #[cfg(target_os = "linux")] L,"#;
    assert_eq!(expanded_enum(body, &["--cfg", "target_os=windows"]), "W,");
}

#[test]
fn what_belongs_to_other_derives_keeps_its_condition() {
    for (body, kept) in [
        (r#"#[cfg_attr(x, check(regex = "a"))] A"#, r#"#[cfg_attr(x,check(regex="a"))]A,"#),
        (r#"#[cfg_attr(regex, serde(skip))] A"#, r#"#[cfg_attr(regex,serde(skip))]A,"#),
        (r#"#[cfg_attr(all(), token("a"), serde(skip))] A"#, "#[cfg_attr(all(),serde(skip))]A,"),
        (r#"#[cfg_attr(x, cfg_attr(y, token("a"), b))] A"#, "#[cfg_attr(x,cfg_attr(y,b))]A,"),
    ] {
        assert_eq!(expanded_enum(body, &[]), kept);
    }
    let source = r#"#[cfg_attr(feature = "x", derive(Lex, Hash))] enum T { #[token("a")] A }"#;
    let code = lexgen_on(&["expand", "-"], source).success();
    assert!(code.contains("#[cfg_attr(feature = \"x\", derive(Hash))]\nenum T"), "{code}");
}

#[test]
fn a_field_can_be_configured_out() {
    let body = r#"#[token("a", f)] A(#[cfg(feature = "x")] u8, #[cfg(not(feature = "x"))] u16)"#;
    assert_eq!(expanded_enum(body, &[]), "A(u8),");
    assert_eq!(expanded_enum(body, &["--features="]), "A(u16),");
}
