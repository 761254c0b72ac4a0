use insta::assert_snapshot;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::support::{JSON, lexgen, lexgen_on, transcript};

#[test]
fn tables() {
    assert_snapshot!(transcript(&["show calc.rs", &format!("show {JSON}")], ""));
}

#[test]
fn steps() {
    let lines = ["show --regex (a|b)*abb --steps", "show calc.rs --stage dfa"];
    assert_snapshot!(transcript(&lines, ""));
}

#[test]
fn one_token() {
    let lines = [
        "show calc.rs --token Name",
        "show template.rs --token Call",
        "show faulty.rs --enum Warning --token If",
        "show calc.rs --token Nmae",
    ];
    assert_snapshot!(transcript(&lines, ""));
}

#[test]
fn modes_anchors_and_bytes() {
    let lines = [
        "show template.rs",
        "show template.rs --mode Text",
        "show template.rs --mode Prose",
        "show --regex (?m)^a",
        "show several.rs --enum Bytes",
    ];
    assert_snapshot!(transcript(&lines, ""));
}

#[test]
fn json_format() {
    let mut shown =
        lexgen(&["show", "template.rs", "--token", "Call", "--steps", "--format=json"]).json();
    assert!(shown["summary"]["table_bytes"].take().is_u64());
    assert!(shown["rules"][0]["shortcut"].take().is_string());
    let line = |(key, value): (&String, &Value)| match value.as_array() {
        Some(items) => items.iter().map(|item| format!("{key}[]: {item}\n")).collect(),
        None => format!("{key}: {value}\n"),
    };
    assert_snapshot!(shown.as_object().unwrap().iter().map(line).collect::<String>());
}

#[test]
fn json_has_one_entry_for_each_live_state() {
    for (pattern, stage, states) in [
        ("(a|b)*abb", "min", 4),
        ("(a|b)*abb", "dfa", 5),
        ("a*", "min", 1),
        ("", "min", 1),
        (r"\p{L}{1,8}", "min", 9),
        ("[ab]*a[ab]{5}", "min", 64),
    ] {
        let shown = lexgen(&["show", "--regex", pattern, "--stage", stage, "--format=json"]).json();
        assert_eq!(shown["states"].as_array().unwrap().len(), states, "{pattern}");
        assert_eq!(shown["summary"][format!("{stage}_states")], states, "{pattern}");
    }
}

#[test]
fn the_regex_of_a_token_leaves_out_what_other_rules_take() {
    let shown = lexgen(&["show", "calc.rs", "--token", "Name", "--format=json"]).json();
    let regex = shown["matches"][0]["regex"].as_str().unwrap();
    let whole = r"\p{XID_Start}\p{XID_Continue}*";
    let difference = lexgen(&["diff", "--regex", regex, "--regex", whole]);
    assert!(difference.stdout.starts_with("The patterns differ on \"if\""), "{difference:?}");
    lexgen(&["diff", "--regex", &format!("{regex}|if"), "--regex", whole]).success();
}

#[test]
fn a_name_among_keywords_is_its_pattern_except_those() {
    let keywords = ["break", "continue", "else", "for", "function", "return", "while"];
    let rules = keywords.map(|word| format!("#[token({word:?})] ")).concat();
    let grammar =
        format!("#[derive(Lex)] enum T {{ {rules}#[token(\"+\")] Key, #[regex(r\"\\w+\")] Name }}");
    let text = lexgen_on(&["show", "-", "--token=Name"], &grammar).success();
    let expected = format!("Name really matches\n  \\w+\nexcept\n  {}\n", keywords.join("|"));
    assert!(text.contains(&expected), "{text}");

    let grammar = grammar.replace("\")] #", "\", ignore(ascii_case))] #");
    let text = lexgen_on(&["show", "-", "--token=Name"], grammar).success();
    assert!(text.contains(&format!("except\n  (?i-u){}\n", keywords.join("|"))), "{text}");
}

#[test]
fn the_summary_has_the_size_and_a_shortcut_for_each_rule() {
    let shown = lexgen(&["show", "calc.rs", "--format=json"]).json();
    let text = lexgen(&["show", "calc.rs"]).success();
    assert!(text.contains(&format!("\ntable      {} bytes\n", shown["summary"]["table_bytes"])));
    let (_, shortcuts) = text.split_once("\nshortcuts").unwrap();
    for rule in shown["rules"].as_array().unwrap() {
        let [name, shortcut] = ["name", "shortcut"].map(|key| rule[key].as_str().unwrap());
        let line = shortcuts.lines().find(|line| line.trim().starts_with(shortcut)).unwrap();
        assert!(line.contains(name), "{name} in {line}");
    }
    assert_eq!(shown["rules"][1]["shortcut"], json!("keyword"));
}

#[test]
fn a_real_grammar_fits_100_columns() {
    for (name, args) in
        [("rust", &["--steps"][..]), ("rust", &["--token", "Ident"]), ("sql", &[]), ("python", &[])]
    {
        let path = format!("../../../benches/grammars/{name}.rs");
        let text = lexgen(&[&["show", &path], args].concat()).success();
        assert_eq!(text.lines().find(|line| line.width() > 100), None, "{name} {args:?}");
        assert!(name != "rust" || text.contains("XID_Continue"), "{text}");
    }
}

#[test]
fn long_names_fit_100_columns() {
    let name = "Long".repeat(15);
    let grammar = format!("#[derive(Lex)] enum T {{ #[regex(r\"\\w+\")] {name} }}");
    let text = lexgen_on(&["show", "-", "--token", &name], grammar).success();
    assert_eq!(text.lines().find(|line| line.width() > 100), None);
}
