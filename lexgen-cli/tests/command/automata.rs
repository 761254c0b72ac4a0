//! Automata from files, and the operations on them.

use insta::assert_snapshot;
use serde_json::json;

use crate::support::{JSON, lexgen, lexgen_on, scratch, transcript};

#[test]
fn stages_and_steps() {
    let lines = [
        "show abb.txt --stage nfa",
        "show answer.jff --steps",
        "show --regex a|b --stage thompson --steps",
        "show abb.txt --stage nfa --format dot",
        "show abb.txt --and answer.jff --not --stage dfa",
    ];
    assert_snapshot!(transcript(&lines, ""));
}

#[test]
fn words_homework_and_checks() {
    let lines = [
        "run abb.txt",
        "run answer.jff --format json --deny-errors",
        "diff answer.jff abb.txt --format json",
        "diff abb.txt --regex (a+b)*abb",
        "diff abb.txt --regex .*abb --alphabet ab",
        "check abb.txt",
    ];
    assert_snapshot!(transcript(&lines, "\u{FEFF}abb\r\n\r\nε\r\nac"));
}

#[test]
fn refusals() {
    let lines = [
        "show -",
        "check - --format json",
        "show (a|b)*abb",
        "show calc.rs --not",
        "diff calc.rs abb.txt",
        "show abb.txt --or missing.jff",
        "show abb.txt --stage thompson",
        r"show --regex a\b --stage thompson",
        "show --regex . --format jflap",
        "expand abb.txt",
    ];
    assert_snapshot!(transcript(&lines, "a b\n->p p q\n"));
}

/// Whether the language of `show ARGS` is that of `pattern`.
#[track_caller]
fn assert_language(args: &[&str], pattern: &str) {
    let shown = lexgen(&[&["show", "--format=json"], args].concat()).success();
    lexgen_on(&["diff", "-", "--regex", pattern], shown).success();
}

#[test]
fn operations_apply_from_left_to_right() {
    assert_language(&["--regex=a*", "--or=b", "--not"], "[ab]*b[ab]+|[ab]+b[ab]*");
    assert_language(&["--regex=a*", "--not", "--or=b"], "b");
    assert_language(&["--regex=a*", "--not", "--alphabet=a,b"], "a*b[ab]*");
    assert_language(&["--regex=a*", "--not", "--not"], "a*");
    assert_language(&["abb.txt", "--reverse", "--and=.{4}"], "bba[ab]");
    assert_language(&["abb.txt", "--minus=answer.jff", "--and=.{5}"], "ababb");
}

#[test]
fn whatever_show_writes_reads_back() {
    let patterns = [
        "(a|b)*abb",
        r#"[ε ,"]\|(\+|-|\{)*"#,
        r"[\p{XID_Start}_]\p{XID_Continue}*|\s|[^\s\w]!",
        r"if|int|else|[a-z_][a-z0-9_]*\?|0x[0-9a-f]+|<=|>=|==|&&|\|\||[-+*/%^~]=?|while|return",
    ];
    for pattern in patterns {
        let regex = format!("--regex={pattern}");
        for (stage, format) in
            [("nfa", "table"), ("min", "table"), ("thompson", "table"), ("dfa", "json")]
        {
            let shown = lexgen(&["show", &regex, "--stage", stage, "--format", format]).success();
            let compared = lexgen_on(&["diff", "-", &regex], &shown);
            assert_eq!((compared.status, &*compared.stderr), (0, ""), "{shown}{}", compared.stdout);
        }
    }
    let token = lexgen(&["show", JSON, "--token=Number"]).success();
    assert_eq!(
        lexgen_on(&["run", &scratch("number.txt", token), "--format=json"], "-1e5").json()[0]["accepted"],
        true
    );
}

#[test]
fn names_survive_every_format() {
    let table = "| | a | b |\n| ->even a | é<, x | |\n| *é< | | even a |\n| x | x | x |";
    let table = scratch("names.txt", table);
    let wide = ["--regex=(a|b|c|d)*a(a|b|c|d)", "--stage=thompson"];
    let wide =
        scratch("wide.json", lexgen(&[&["show", "--format=json"], &wide[..]].concat()).success());
    for (file, stage) in [(&table, "nfa"), (&table, "min"), (&wide, "dfa")] {
        let show = |format| lexgen(&["show", file, "--stage", stage, "--format", format]);
        let states = show("json").json()["states"].clone();
        for format in ["table", "json", "jflap"] {
            let again =
                lexgen_on(&["show", "-", "--stage=nfa", "--format=json"], show(format).success());
            assert_eq!(again.json()["states"], states, "{file} {stage} {format}");
        }
    }
}

#[test]
fn a_language_is_empty_finite_or_infinite() {
    let language = |args: &[&str]| {
        lexgen(&[&["show", "--format=json"], args].concat()).json()["language"].clone()
    };
    let empty = language(&["answer.jff", "--minus=abb.txt"]);
    assert_eq!((&empty["size"], &empty["shortest"]), (&json!("empty"), &json!([])));
    let finite = json!({ "size": "finite", "words": 2, "shortest": ["", "a"], "regex": "a?" });
    assert_eq!(language(&[r"--regex=^|a\b|a\bb"]), finite);
}

#[test]
fn the_summary_counts_the_classes_of_the_stage_shown() {
    for (stage, count) in [("nfa", 3), ("min", 2)] {
        let shown = lexgen(&["show", "--regex=ab|ac", "--stage", stage, "--format=json"]).json();
        assert_eq!(shown["classes"].as_array().unwrap().len(), count);
        assert_eq!(shown["summary"]["classes"], count);
    }
}

#[test]
fn limits_can_be_set() {
    let deep = format!("--regex={}a{}", "(".repeat(300), ")".repeat(300));
    assert!(lexgen(&["show", &deep]).failure().contains("--limit nesting=1000"));
    for command in ["show", "expand"] {
        lexgen(&[command, &deep, "--limit", "nesting=1000"]).success();
    }
    assert!(
        lexgen(&["show", "abb.txt", "--limit=dfa_states=3"]).failure().contains("dfa_states=12")
    );
    assert!(
        lexgen(&["import", "scan.l", "--limit=dfa_states=3"]).failure().contains("--> scan.l:")
    );
}

#[test]
fn a_report_keeps_names_as_text() {
    let page = lexgen_on(&["report", "-"], "a\n->*</script><b> </script><b>").success();
    assert!(!page.contains("<b> ") && page.matches("</script>").count() == 2, "{page}");
}

#[test]
fn thompsons_automaton_of_a_lexer_has_every_rule() {
    let shown = lexgen(&["show", "calc.rs", "--stage=thompson", "--format=json"]).success();
    lexgen_on(
        &[
            "diff",
            "-",
            &scratch("calc.json", lexgen(&["show", "calc.rs", "--format=json"]).success()),
        ],
        shown,
    )
    .success();
}
