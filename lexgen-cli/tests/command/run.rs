use std::io::{BufRead, BufReader, Write};

use insta::assert_snapshot;
use serde_json::json;

use crate::support::{JSON, command, lexgen_on, transcript};

#[test]
fn tokens() {
    let lines = ["run calc.rs", "run calc.rs - --format json", "run --regex [0-9]*"];
    assert_snapshot!(transcript(&lines, "if é\n 1.5?"));
}

#[test]
fn trace() {
    assert_snapshot!(transcript(&["run calc.rs --trace"], "if iffy 1..2.5?"));
}

#[test]
fn trace_with_modes_and_lookahead() {
    assert_snapshot!(transcript(&["run template.rs --trace"], "hi {#f (x}{#"));
}

#[test]
fn trace_as_json() {
    let lines =
        ["run calc.rs --trace --format json", "run template.rs --mode Code --trace --format json"];
    assert_snapshot!(transcript(&lines, "if}1."));
}

#[test]
fn callbacks_and_features() {
    let lines = ["run several.rs --enum Callbacks", "run several.rs --enum Callbacks --features="];
    assert_snapshot!(transcript(&lines, "999 #note -"));
}

#[test]
fn bytes() {
    let lines = ["run several.rs --enum Bytes", "run several.rs --enum Bytes --format json"];
    assert_snapshot!(transcript(&lines, b"\xCA\xFEab\r\n\xFF"));
}

#[test]
fn empty_input_is_an_empty_array() {
    assert_eq!(lexgen_on(&["run", "calc.rs", "--format=json"], "").json(), json!([]));
}

#[test]
fn places_are_right_across_many_reads() {
    let (line, lines) = ("[\"é😀\", -1.5e3]\n", 9000);
    let input = line.repeat(lines).replace('\n', "\r\n");
    let tokens = lexgen_on(&["run", JSON, "--format=json"], input).json();
    let tokens = tokens.as_array().unwrap();
    assert_eq!(tokens.len(), 5 * lines);
    for (index, number) in tokens.iter().skip(3).step_by(5).enumerate() {
        let start = index * line.len() + 11;
        let expected = json!({
            "token": "Number", "text": "-1.5e3",
            "start": start, "end": start + 6, "line": index + 1, "column": 8,
        });
        assert_eq!(*number, expected);
    }
}

#[test]
fn a_token_can_be_longer_than_a_streams_default_limit() {
    let length = 3 << 20;
    let tokens = lexgen_on(&["run", JSON], format!("\"{}\",", "a".repeat(length))).success();
    let last = tokens.lines().nth(1).unwrap();
    assert!(last.starts_with(&format!("1:{} {}..", length + 3, length + 2)), "{last}");
}

#[test]
fn tokens_come_before_the_input_ends() {
    let mut child = command(&["run", "calc.rs"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"x\n").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().ends_with("\"x\""));
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_trace_does_not_follow_a_failing_scan_for_ever() {
    let input = format!("/*{}", "x".repeat(1100));
    let trace = lexgen_on(&["run", "faulty.rs", "--enum=Notes", "--trace"], input).success();
    assert!(trace.lines().nth(1).unwrap().ends_with("(and so on, in vain)"), "{trace}");
}

#[test]
fn wide_names_keep_the_texts_in_one_column() {
    let source = "#[derive(Lex)] enum T { #[token(\"a\")] 日本, #[token(\"b\")] B }";
    let listed = lexgen_on(&["run", &crate::support::scratch("wide.rs", source)], "ab").success();
    assert!(listed.contains(" 日本   \"a\"") && listed.contains(" B      \"b\""), "{listed}");
}

#[test]
fn errors_can_be_denied() {
    for (input, status) in [("if 1", 0), ("if ? 1", 1)] {
        let denied = lexgen_on(&["run", "calc.rs", "--deny-errors"], input);
        assert_eq!(denied.status, status);
        assert_eq!(denied.stdout, lexgen_on(&["run", "calc.rs"], input).success());
    }
}
