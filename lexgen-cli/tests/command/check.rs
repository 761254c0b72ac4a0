use insta::assert_snapshot;

use crate::support::{lexgen, lexgen_on, transcript};

#[test]
fn errors() {
    assert_snapshot!(transcript(&["check faulty.rs --enum Errors", "check --regex a{2,1}"], ""));
}

#[test]
fn warnings() {
    assert_snapshot!(transcript(&["check faulty.rs --enum Warning"], ""));
}

#[test]
fn information() {
    assert_snapshot!(transcript(&["check calc.rs", "check faulty.rs --enum Notes"], ""));
}

#[test]
fn only_warnings_can_be_denied() {
    let status = |name| lexgen(&["check", "faulty.rs", "--deny-warnings", "--enum", name]).status;
    assert_eq!(["Errors", "Warning", "Notes"].map(status), [1, 1, 0]);
}

#[test]
fn every_command_refuses_a_grammar_that_is_too_large() {
    let message = "the DFA outgrew its limit of 100 states";
    let checked = lexgen(&["check", "faulty.rs", "--enum=Huge"]);
    assert!(checked.status == 1 && checked.stdout.contains(message), "{checked:?}");
    assert_eq!(checked.stdout.lines().find(|line| line.len() > 100), None);
    for command in [&["show"][..], &["run"], &["expand"], &["diff", "faulty.rs"]] {
        let refused = lexgen(&[command, &["faulty.rs", "--enum=Huge"]].concat());
        assert_eq!(refused.stdout, "");
        assert!(refused.failure().contains(message), "{command:?}");
    }
}

#[test]
fn long_titles_are_wrapped() {
    let name = "Long".repeat(30);
    let source =
        format!("#[derive(Lex)] enum T {{\n#[token(\"a\")]\nA{name},\n#[regex(\"a\")]\nB }}");
    let drawn = lexgen_on(&["check", "-"], source).stdout;
    assert!(drawn.contains("tie"), "{drawn}");
    assert_eq!(drawn.lines().find(|line| line.chars().count() > 100), None);
}

#[test]
fn a_lone_pattern_gets_no_advice_that_needs_an_enum() {
    let help = |pattern| {
        let drawn = lexgen(&["check", "--regex", pattern]).stdout;
        assert!(drawn.starts_with("error: ") || drawn.starts_with("warning: "), "{drawn}");
        drawn.lines().find_map(|line| Some(line.split_once("help: ")?.1.to_owned()))
    };
    for pattern in ["(?&x)", "a(?=b)", "(?<=a)b", r"(a)\1", r"[^\s\S]"] {
        assert_eq!(help(pattern), None, "{pattern}");
    }
    assert!(help("a{1000}{1000}").unwrap().ends_with("`--limit nfa_states=1000000`"));
    assert_eq!(help("*").unwrap(), "to match this character itself, put a backslash before it");
    assert_eq!(help("(").unwrap(), r"close it with `)`, or write `\(` to match a parenthesis");
}

#[test]
fn a_grammar_that_takes_lf_but_not_crlf_is_told() {
    for (rules, refused) in [
        (r#"#[token("\n")] A"#, Some(r#""\r\n""#)),
        (r#"#[regex(r"\s")] A, #[regex(r"'(a|\\\n)*'")] B"#, Some(r#""'\\\r\n'""#)),
        (r#"#[regex(r"\s")] A, #[regex(r"(?m)x$")] B"#, Some(r#""x\r\n""#)),
        (r#"#[token("\n", mode = N)] A, #[regex(r"\s")] B"#, Some(r#""\r\n""#)),
        (r#"#[regex(r"\r?\n", then = push(N))] A"#, None),
        (r#"#[regex(r"'[^']*'")] A"#, None),
        (r#"#[token("a")] A"#, None),
    ] {
        let source = format!("#[derive(Lex)] #[lex(modes(M, N))] enum T {{ {rules} }}");
        let drawn = lexgen_on(&["check", "-"], source).success();
        let found = drawn.lines().find_map(|line| Some(line.split_once("but not all of ")?.1));
        assert_eq!(found, refused, "{rules}");
    }
}

#[test]
fn as_json() {
    let lines = ["check faulty.rs --enum Warning --format json", "check --regex ( --format json"];
    assert_snapshot!(transcript(&lines, ""));
}

#[test]
fn what_keeps_a_rule_off_the_fast_paths_is_named() {
    const SKIP: &str = r#"#[lex(skip "[ \n]+")]"#;
    const NAME: &str = r#"#[regex("[a-z]+")] Name(&'s str),"#;
    let advice = |options: &str, variants: &str| {
        let marks = r#"#[token("(")] Open, #[token(")")] Close, #[token("if")] If,"#;
        let source = format!("#[derive(Lex)] {options} enum T<'s> {{ {variants} {marks} }}");
        let checked = lexgen_on(&["check", "-", "--format=json"], source).json();
        let messages = checked["diagnostics"].as_array().unwrap().iter();
        let about_speed = |message: &&str| {
            ["walked", "callback", "allocates"].iter().any(|it| message.contains(it))
        };
        let messages = messages.filter_map(|it| it["message"].as_str()).filter(about_speed);
        messages.collect::<Vec<_>>().join("\n")
    };
    assert_eq!(advice(SKIP, NAME), "");
    assert_eq!(advice("", &format!(r#"{NAME} #[regex(" +", lexgen_runtime::skip)] Blank,"#)), "");
    for (options, variants, rule, cause) in [
        ("", &*format!(r#"{NAME} #[regex(" +", count_and_skip)] Blank,"#), "Blank", "each blank"),
        (SKIP, r#"#[regex("[a-z]+", intern)] Name(&'s str),"#, "Name", "each name"),
        (SKIP, &format!(r#"{NAME} #[token("'", string)] Text,"#), "Text", "each string"),
        (SKIP, &format!(r#"{NAME} #[regex("(?m)^[a-z]+:")] Label,"#), "Label", "comes before it"),
        (SKIP, &format!(r#"{NAME} #[token("as", after(Open))] As,"#), "As", "comes before it"),
        (SKIP, &format!(r#"{NAME} #[token("!", followed_by = "::")] Not,"#), "Not", "lookahead"),
        (SKIP, &format!(r#"{NAME} #[regex("@[0-9]{{900}}")] Long,"#), "Long", "more states"),
        (
            SKIP,
            &format!(r#"{NAME} #[regex("@[0-9]+", |l| l.slice().to_owned())] Own(String),"#),
            "Own",
            "allocates",
        ),
    ] {
        let advice = advice(options, variants);
        assert!(
            advice.starts_with(&format!("`{rule}`")) && advice.contains(cause),
            "{rule}: {advice}"
        );
        assert_eq!(advice.lines().count(), 1, "{advice}");
    }
}
