//! However deep an enum's patterns and code nest, the derive neither overflows nor hangs.

use lexgen_codegen::{Dialect, expand};
use lexgen_runtime::Lex;

use super::{lex, messages, parsed};

fn with_stack(kibibytes: usize, check: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kibibytes << 10).spawn(check).unwrap().join().unwrap();
}

/// Half of what rustc and rust-analyzer give a macro.
const MACRO_STACK: usize = 4096;

/// On both sides of the depth at which syn is no longer asked, for any number of tokens a level.
const DEPTHS: [usize; 9] = [16, 32, 39, 48, 65, 96, 190, 300, 2000];

fn expanded(source: &str) -> String {
    expand(source.parse().unwrap(), Dialect::Lex).to_string()
}

#[test]
fn doubling_subpatterns_are_cut_short() {
    let steps = (1..64).map(|n| format!(r#"subpattern p{n} = "(?&p{0})(?&p{0})","#, n - 1));
    let steps: String = steps.collect();
    let source =
        format!(r#"#[lex(subpattern p0 = r"\w", {steps})] enum T {{ #[regex("(?&p63)")] A }}"#);
    assert_eq!(messages(&source), ["this pattern is too large with its subpatterns written out"]);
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
