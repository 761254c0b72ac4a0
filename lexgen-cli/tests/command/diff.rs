use insta::assert_snapshot;

use crate::support::{lexgen, transcript};

const CALC: &str = include_str!("../grammars/calc.rs");
const TEMPLATE: &str = include_str!("../grammars/template.rs");

/// Compares a grammar with what each change makes of it.
fn changed(line: &str, source: &str, changes: &[(&str, &str)]) -> String {
    let entry = |&(old, new): &(&str, &str)| {
        assert!(source.contains(old), "{old}");
        format!("# {old} becomes {new}\n{}", transcript(&[line], source.replace(old, new)))
    };
    changes.iter().map(entry).collect::<Vec<_>>().join("\n")
}

#[test]
fn patterns() {
    let lines = [
        "diff --regex (ab)*a --regex a(ba)*",
        "diff --regex a* --regex a+",
        r"diff --regex \d --regex [0-9]",
        "diff --regex a$ --regex a",
        r"diff --regex (?-u:[^a]) --regex (?-u:[\x00-\x60b-\x7F])",
        "diff --regex a",
    ];
    assert_snapshot!(transcript(&lines, ""));
}

#[test]
fn grammars() {
    let changes = [
        (r#""[0-9]+")"#, r#""[0-9][0-9]*")"#),
        ("enum Token", "#[lex(utf8 = false)] enum Token"),
        (r"\.[0-9]+", r"\.[0-9]*"),
        (r#"token("if")"#, r#"token("if", ignore(case))"#),
        (r#"token("..")"#, r#"regex(r"\B\.\.")"#),
        ("Range,", "Range, #[lex(unknown)] Other"),
    ];
    assert_snapshot!(changed("diff calc.rs -", CALC, &changes));
}

#[test]
fn modes() {
    let changes =
        [("Code", "Script"), (r#"" *\(""#, r#"" ?\(""#), (", then = pop", ""), ("#[lex(eof)]", "")];
    assert_snapshot!(changed("diff template.rs -", TEMPLATE, &changes));
}

#[test]
fn callbacks() {
    let source = include_str!("../grammars/several.rs");
    let changes = [("logos::skip", "|_| logos::Skip"), ("parse()", "trim().parse()")];
    let line = "diff several.rs - --enum Callbacks --features signs";
    assert_snapshot!(changed(line, source, &changes));
}

#[test]
fn an_empty_pattern_can_be_seen() {
    let told = lexgen(&["diff", "--regex", "", "--regex", "a?"]).stdout;
    assert!(told.contains("\n  ()  does not match it\n"), "{told}");
}
