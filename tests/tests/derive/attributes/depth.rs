//! However deep an enum's patterns and code nest, the derive neither overflows nor hangs.

use lexgen_codegen::{Dialect, expand};
use lexgen_runtime::Lex;

use super::{lex, messages, parsed};

fn with_stack(kibibytes: usize, check: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kibibytes << 10).spawn(check).unwrap().join().unwrap();
}

/// Three quarters of what rustc and rust-analyzer give a macro.
const MACRO_STACK: usize = 6144;

/// On both sides of the depth at which syn is no longer asked, for any number of tokens a level.
const DEPTHS: [usize; 9] = [8, 16, 24, 39, 58, 110, 118, 300, 2000];

fn expanded(source: &str) -> String {
    expand(source.parse().unwrap(), Dialect::Lex).to_string()
}

#[test]
fn doubling_subpatterns_are_cut_short() {
    let steps = (1..64).map(|n| format!(r#"subpattern p{n} = "(?&p{0})(?&p{0})","#, n - 1));
    let steps: String = steps.collect();
    let source =
        format!(r#"#[lex(subpattern p0 = r"\w", {steps})] enum T {{ #[regex("(?&p63)")] A }}"#);
    assert_eq!(messages(&source), ["this pattern is too large to parse"]);
}

#[test]
fn deep_patterns_need_no_stack() {
    with_stack(256, || {
        let regex = format!("{}a{}", "(b".repeat(5000), ")?".repeat(5000));
        let variant = format!(r#"enum T {{ #[regex("c{regex}", ignore(ascii_case))] A }}"#);
        assert_eq!(messages(&variant), ["this pattern nests more than 250 levels deep"]);
        let raised = parsed(&format!("#[lex(limits(nesting = 20000))] {variant}"), Dialect::Lex);
        assert_eq!(raised.grammar.rules[0].priority, 2);
        let source = format!("#[lex(limits(nesting = 20000))] {}", variant.replace("(b", "("));
        assert!(!expanded(&source).contains("compile_error"));
    });
}

#[test]
fn deep_alternations_are_refused_whatever_the_limit() {
    with_stack(MACRO_STACK, || {
        let under = |depth| {
            let prefix = format!("{}a{}", "(?:b".repeat(depth), ")+".repeat(depth));
            let rule = format!(r#"#[regex("{prefix}x|{prefix}y")] A"#);
            messages(&format!("#[lex(limits(nesting = 1_000_000))] enum T {{ {rule} }}"))
        };
        assert!(under(330).is_empty());
        assert_eq!(under(2000), ["this pattern nests more than 1000 levels inside a `|`"]);
    });
}

#[test]
fn deep_fields_and_discriminants_are_left_to_rustc() {
    let fields = [("(", ",)"), ("& ", ""), ("A<B, ", ">"), ("[u8; ", "]")];
    let values = [("(", ")"), ("-", ""), ("{", "}"), ("f::<A, {", "}>()"), ("X << ", "")];
    with_stack(MACRO_STACK, move || {
        for depth in DEPTHS {
            let nest =
                |(open, close): (&str, &str)| open.repeat(depth) + "X" + &close.repeat(depth);
            let fields = fields.map(|level| format!("({})", nest(level)));
            let values = values.map(|level| format!("= {}", nest(level)));
            for rest in fields.iter().chain(&values) {
                let code = expanded(&format!(r#"enum T {{ A {rest}, #[token("b")] Last }}"#));
                assert!(code.contains("Last") && !code.contains("compile_error"), "{rest}");
            }
        }
    });
}

#[test]
fn deep_generics_and_attribute_values_are_refused() {
    with_stack(MACRO_STACK, || {
        let deep = format!("{}X{}", "(".repeat(5000), ")".repeat(5000));
        for item in ["enum T<U = @> {}", "enum T where @: Y {}", "enum T { #[doc = @] A }"] {
            assert!(expanded(&item.replace('@', &deep)).contains("too deeply nested"), "{item}");
        }
    });
}

#[test]
fn a_long_enum_is_not_a_deep_one() {
    let docs = "/// A line.\n".repeat(300);
    let variant = |n| format!(r#"#[token("{n}")] V{n} = 1 << {n} | BASE,"#);
    let code = expanded(&format!(
        "{docs} enum T {{ {docs} {} }}",
        String::from_iter((0..99).map(variant))
    ));
    assert!((0..99).all(|n| code.contains(&format!("V{n} "))) && !code.contains("compile_error"));
}

#[test]
fn deep_callbacks_are_passed_on() {
    let levels = [
        ("(", ")"),
        ("{", "}"),
        ("[", "]"),
        ("!", ""),
        ("&", ""),
        ("|| ", ""),
        ("|a, b| ", ""),
        ("return ", ""),
        ("a = ", ""),
        ("", ".f()"),
        ("", "?"),
        ("", " + 1"),
        ("if a { b } else { ", "}"),
        ("match a { _ => ", "}"),
    ];
    with_stack(MACRO_STACK, move || {
        for ((open, close), depth) in levels.iter().flat_map(|level| DEPTHS.map(|d| (level, d))) {
            let body = format!("{}innermost{}", open.repeat(depth), close.repeat(depth));
            let code = expanded(&format!(r#"enum T {{ #[token("a", |_| {{ {body} }})] A }}"#));
            assert!(code.contains("innermost") && !code.contains("compile_error"), "{open}{close}");
        }
    });
}

#[test]
fn deep_types_are_refused() {
    let levels = [("(", ",)"), ("& ", ""), ("A<", ">"), ("A<fn() -> B, ", ">"), ("fn() -> ", "")];
    with_stack(MACRO_STACK, move || {
        for (open, close) in levels {
            let is_refused = DEPTHS.map(|depth| {
                let ty = format!("{}u8{}", open.repeat(depth), close.repeat(depth));
                expanded(&format!("#[lex(extras = {ty})] enum T {{}}")).contains("deeply nested")
            });
            assert!(is_refused.is_sorted() && !is_refused[0] && is_refused[8], "{open}{close}");
        }
    });
}

#[test]
fn a_callback_that_was_passed_on_runs() {
    macro_rules! doubled {
        ([] $($terms:tt)*) => {
            #[derive(Lex, Debug, PartialEq)]
            enum Token {
                #[regex("a+", |lex| lex.slice().len() $($terms)*, ignore(case))]
                Sum(usize),
            }
        };
        ([$_:tt $($times:tt)*] $($terms:tt)*) => { doubled!([$($times)*] $($terms)* $($terms)*); };
    }
    doubled!([1 2 3 4 5 6 7] + 1);
    assert_eq!(lex("aA"), [Ok(Token::Sum(130))]);
}

#[test]
fn an_enum_whose_discriminants_were_left_out_lexes() {
    macro_rules! doubled {
        ([] $($terms:tt)*) => {
            #[derive(Lex, Debug, PartialEq)]
            #[repr(u8)]
            enum Token {
                #[token("a", |_| [0; 128])]
                Array([u8; 0 $($terms)*]) = 0 $($terms)*,
                #[token("b")]
                Unit = 1 << 1,
            }
        };
        ([$_:tt $($times:tt)*] $($terms:tt)*) => { doubled!([$($times)*] $($terms)* $($terms)*); };
    }
    doubled!([1 2 3 4 5 6 7] + 1);
    assert_eq!(lex("ab"), [Ok(Token::Array([0; 128])), Ok(Token::Unit)]);
}
