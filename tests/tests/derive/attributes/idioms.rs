//! Callbacks whose result the generator knows without running them.

use lexgen_codegen::__private::grammar::Idiom;
use lexgen_codegen::Dialect;

use super::parsed;

fn idiom(callback: &str, variant: &str) -> Option<Idiom> {
    let source = format!(r#"enum T<'s> {{ #[regex("a", {callback})] {variant} }}"#);
    parsed(&source, Dialect::Lex).grammar.rules[0].idiom()
}

#[test]
fn skip_is_known_by_its_full_path() {
    for known in ["logos::skip", "::lexgen_runtime::skip", "|_| logos::Skip", "|l| ::logos::Skip"] {
        assert_eq!(idiom(known, "A"), Some(Idiom::Skip), "{known}");
        assert_eq!(idiom(known, "A(u8)"), None, "{known}");
    }
    for other in ["skip", "my::logos::skip", "|_| Skip", "|l| { l.bump(1); logos::Skip }"] {
        assert_eq!(idiom(other, "A"), None, "{other}");
    }
}

#[test]
fn a_closure_that_gives_the_slice_is_known() {
    assert_eq!(idiom("|lex| lex.slice()", "A(&'s str)"), Some(Idiom::Slice));
    assert_eq!(idiom("|lex| lex.slice()", "A"), None);
    assert_eq!(idiom("|lex| lex.slice()", "A(String)"), None);
    for other in ["|a| b.slice()", "|a| a.slice().trim()", "|a| &a.slice()", "|a| a.span()"] {
        assert_eq!(idiom(other, "A(&'s str)"), None, "{other}");
    }
}
