//! The derive finds the end and the form of Rust code from its tokens alone.

use lexgen_codegen::__private::grammar::CallbackForm;
use lexgen_codegen::Dialect;
use lexgen_runtime::Lex;

use super::{lex, messages, parsed};

fn token(callback: &str) -> String {
    format!(r#"enum T {{ #[token("a", callback = {callback}, priority = 7)] A }}"#)
}

/// Also checks that the callback is taken whole, and the argument after it too.
fn form(callback: &str) -> CallbackForm {
    syn::parse_str::<syn::Expr>(callback).expect(callback);
    let parsed = parsed(&token(callback), Dialect::Lex);
    assert!(parsed.diagnostics.is_empty(), "{callback}");
    let rule = &parsed.grammar.rules[0];
    let taken = rule.callback.as_ref().unwrap();
    assert_eq!(taken.code.to_string().replace(' ', ""), callback.replace(' ', ""));
    assert_eq!(rule.priority, 7, "{callback}");
    taken.form
}

#[test]
fn a_closure_ends_where_rust_ends_it() {
    let bodies = [
        "a < b",
        "a << b <= c",
        "a | b || c",
        "a? < b",
        "a.0 < b[0]",
        "f::<A, B>() < c",
        "a.f::<A<B, C>, fn() -> D>()",
        "<A<B, C> as D<E, F>>::G < h",
        "a < <A<B, C>>::D",
        "a as A<B, C>",
        "a as *const m::A<B, C>",
        "a as &'a dyn A<B, C>",
        "a as fn(A) -> B<C, D>",
        "a as u8 <= b",
        "a as u8 + b < c",
        "if a == b as u8 { c } else if d < e { f } else { g }",
        "if let | A { a } | B(a @ 1..) = b && a < c { d } else { e }",
        "-> A<B, C> { a }",
        "move |a, b: A<B, C>| a < b",
        "for<'a, 'b> |a: &'a A, b: &'b B| -> C { c }",
        "'a: loop { break 'a }",
        "for a in b.. {}",
        "while a < b {}",
        "unsafe { a } < b",
        "#[allow(unused)] m!(a, b) < c",
        "&raw const a",
        "a <<= -*b",
        "A::<B, C> { a }",
        "a..",
        "..",
        "return",
    ];
    for body in bodies {
        assert_eq!(form(&format!("|_| {body}")), CallbackForm::Closure, "{body}");
    }
    for head in ["move |a|", "|a: A<B, C>,|", "|(a, b)|", "for<'a> |a: &'a mut A|"] {
        assert_eq!(form(&format!("{head} a")), CallbackForm::Closure, "{head}");
    }
}

#[test]
fn paths_are_told_from_other_expressions() {
    for path in ["f", "::m::f", "f::<A, B>", "<A<B, C> as D>::f", "A::<B>::f"] {
        assert_eq!(form(path), CallbackForm::Path, "{path}");
    }
    for other in ["f(a, |b| b)", "F[0]", "m!()", "*F", "a.f", "a | b", "if a { f } else { g }"] {
        assert_eq!(form(other), CallbackForm::Expression, "{other}");
    }
}

#[test]
fn every_branch_decides_whether_a_closure_always_fails() {
    let bodies = [
        "@",
        "{ a; b; @ }",
        "{ if a { b } for A { a } in b {} fn f<A, B>() {} m! {} @ }",
        "if a { @ } else if b { Err(b) } else { Err(c) }",
        "{ if let A { a } = b { Err(a) } else { @ } }",
        "{ if unsafe { a } < b { Err(a) } else { @ } }",
        "match a { 0 => { Err(a) } (1, 2) | 3 if a >= b => @, _ => Err(a) }",
        "match a { 0 => if f::<A, B>() { Err(a) } else { @ } -1 => Err(a), }",
        "{ if a { return @; } Err(a) }",
    ];
    for body in bodies {
        let form = |value| form(&format!("|_| {}", body.replace('@', value)));
        assert_eq!(form("Err(e)"), CallbackForm::ErrClosure, "{body}");
        assert_eq!(form("Ok(e)"), CallbackForm::Closure, "{body}");
    }
    for body in ["Err(a).or(b)", "{ Err(a); }", "{}", "-> R { Err(a) }", "{ { Err(a) }.or(b) }"] {
        assert_eq!(form(&format!("|_| {body}")), CallbackForm::Closure, "{body}");
    }
}

#[test]
fn an_unfinished_callback_is_one_error() {
    for callback in ["", "|_|", "|_| a +", "|_| a as", "= f", "|_| a + / b", "m::"] {
        assert_eq!(messages(&token(callback)), ["expected an expression"], "{callback}");
    }
}

#[test]
fn types_and_discriminants_hold_any_constant() {
    #[derive(Debug, Default, PartialEq)]
    struct Width<const N: usize>;
    trait Fits<const N: usize> {}
    impl Fits<1> for u8 {}

    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = [u8; if true { 1 } else { 2 }], type T = u8, modes(Only))]
    #[repr(u8)]
    enum Token<T: Fits<{ [1, 2][0] }> = u8>
    where
        [T; match 0 {
            0 => 1,
            _ => 2,
        }]: Sized,
    {
        #[token("a", |lex| lex.extras)]
        Array(
            [T; {
                let two = 2;
                two - 1
            }],
        ) = if 1 < 2 { 3 } else { 4 },
        #[token("b", |_| Width)]
        Generic(Width<{ if true { 1 } else { 2 } }>) = size_of::<Result<u8, u8>>() as u8,
    }
    assert_eq!(lex::<Token>("ab"), [Ok(Token::Array([0])), Ok(Token::Generic(Width))]);
}
