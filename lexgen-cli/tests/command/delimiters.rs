//! Captures, `until` and `after` in each command.

use insta::assert_snapshot;
use serde_json::json;

use crate::support::{lexgen, lexgen_on, scratch, transcript};

#[test]
fn run() {
    let input = "\u{FEFF}#/a/ b /c/ /* /* */ */ 7em 256 [=[]]]=] [[";
    assert_snapshot!(transcript(&["run delimited.rs --raw"], input));
}

#[test]
fn trace() {
    assert_snapshot!(transcript(&["run delimited.rs --trace"], "1/<a2>b</a>"));
}

#[test]
fn captures_as_json() {
    let tokens = lexgen_on(&["run", "delimited.rs", "--format", "json"], " 12").json();
    let value = json!({ "text": "12", "start": 1, "end": 3 });
    assert_eq!(tokens[0]["captures"], json!({ "value": value, "unit": null }));
}

#[test]
fn show_names_the_previous_tokens_of_a_start_state() {
    let shown = lexgen(&["show", "delimited.rs", "--format", "json"]).json();
    let states = shown["states"].as_array().unwrap();
    let starts: Vec<_> =
        states.iter().flat_map(|state| state["starts"].as_array().unwrap()).collect();
    for key in ["after_tokens", "not_after_tokens"] {
        assert!(starts.iter().any(|start| start[key] == json!(["Size", "Name"])), "{starts:?}");
    }
}

#[test]
fn diff() {
    let original = include_str!("../grammars/delimited.rs");
    let changes = [
        ("not_after(Name, Size)", "not_after(Name)"),
        ("not_after(Name, Size)", "not_after(Size, Name)"),
        (", nested", ""),
        ("]{level}]", "]]"),
        ("(?<tag>[a-zé]*)[0-9]*", "(?<tag>[a-zé]*[0-9]*)"),
        ("value: u8", "value: u16"),
        ("bom, ", ""),
    ];
    let mut all = String::new();
    for (index, (old, new)) in changes.into_iter().enumerate() {
        let path = scratch(&format!("delimited-{index}.rs"), original.replace(old, new));
        let output = lexgen(&["diff", "delimited.rs", &path]);
        let text = (output.stdout + &output.stderr).replace(&path, "new.rs");
        all += &format!("{old} → {new}\n{text}[exit {}]\n\n", output.status);
    }
    assert_snapshot!(all);
}

#[test]
fn check_warns_of_a_mode_that_no_rule_enters() {
    let grammar = |options: &str, argument: &str| {
        let rules = format!(
            r#"#[token("a", mode(..), {argument})] A, #[token("b", mode = Y, then = push(Y))] B"#
        );
        let source = format!("#[derive(Lex)] #[lex(modes(X, Y), {options})] enum T {{ {rules} }}");
        lexgen_on(&["check", "-"], source).success()
    };
    assert!(grammar("", "").contains("no rule enters mode `Y`"));
    for (options, argument) in [
        ("allow(unentered_mode)", ""),
        ("", "then = switch(Y)"),
        ("", "callback = |lex| lex.switch_mode(TMode::Y)"),
    ] {
        assert!(grammar(options, argument).contains("0 warnings"), "{options}{argument}");
    }
}

#[test]
fn a_closer_with_crlf_keeps_the_line_ends() {
    let source = r#"#[derive(Lex)] enum T { #[token("GET", until = "\r\n\r\n")] Head }"#;
    let path = scratch("crlf-closer.rs", source);
    let tokens = lexgen_on(&["run", &path, "--format", "json"], "GET /\r\n\r\n").json();
    assert_eq!((&tokens[0]["token"], &tokens[0]["end"]), (&json!("Head"), &json!(9)));
}
