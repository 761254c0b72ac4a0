//! Patterns that would exhaust the compiler are refused at the guilty rule.

use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::grammar::Dialect;

use super::text;

fn diagnostics(options: &str, variants: &str) -> Vec<Diagnostic> {
    let input = syn::parse_str(&format!("{options} enum Token {{ {variants} }}")).unwrap();
    lexgen_codegen::__private::build(&input, Dialect::Lex).diagnostics
}

/// Keywords that share few prefixes.
fn keywords(numbers: std::ops::Range<u64>) -> String {
    let variant = |number: u64| {
        let hash = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let letters = hash.to_be_bytes().map(|byte| char::from(b'a' + byte % 26));
        format!("#[token({:?})] K{number},", String::from_iter(letters))
    };
    numbers.map(variant).collect()
}

const UNICODE: &str = r#"#[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name, #[regex(r"\s+")] Blank,
    #[regex(r"\p{Nd}+")] Number, #[regex(r"'[^']*'")] Text, #[regex(r"\p{Sc}")] Sign,"#;

/// The one error for `pattern` in the middle of a hundred other rules.
#[track_caller]
fn refusal(pattern: &str) -> String {
    let (before, after) = (keywords(0..50), keywords(50..95));
    let rules = format!("{before} #[regex({pattern:?})] Guilty, {UNICODE} {after}");
    let diagnostics = diagnostics("", &rules);
    assert!(matches!(&diagnostics[..], [diagnostic] if diagnostic.is_error()), "{diagnostics:?}");
    text(&diagnostics[0])
}

#[test]
fn an_exponential_dfa_is_refused() {
    let error = refusal("[ab]*a[ab]{30}");
    assert!(error.starts_with("`Guilty`") && error.contains("the DFA outgrew"), "{error}");
    assert!(error.contains("#[lex(limits(dfa_states = "), "{error}");
}

#[test]
fn nested_counts_are_refused() {
    let error = refusal("((a{1000}){1000}){1000}");
    assert!(error.starts_with("`Guilty`") && error.contains("the NFA outgrew"), "{error}");
    assert!(error.contains("#[lex(limits(nfa_states = "), "{error}");
}

#[test]
fn deep_nesting_is_refused() {
    let error = refusal(&format!("{}a{}", "(".repeat(5000), ")".repeat(5000)));
    assert!(error.contains("limits(nesting = "), "{error}");
}

#[test]
fn a_condition_that_grows_is_named() {
    for argument in ["followed_by", "not_followed_by", "except"] {
        let rules = format!(r#"#[regex("[ab]+", {argument} = "[ab]*a[ab]{{30}}")] A"#);
        let error = text(&diagnostics("#[lex(limits(dfa_states = 1000))]", &rules)[0]);
        assert!(error.starts_with(&format!("the `{argument}` of `A`")), "{error}");
    }
}

#[test]
fn rules_that_multiply_each_other_are_not_told_about_counts() {
    let rule = |(priority, c)| format!(r#"#[regex("\\w*{c}\\w*", priority = {priority})] {c},"#);
    let rules: String = ('A'..='Z').enumerate().map(rule).collect();
    let error = text(&diagnostics("#[lex(limits(dfa_states = 1000))]", &rules)[0]);
    assert!(error.starts_with("the grammar is too large") && !error.contains("{30}"), "{error}");
}

#[test]
fn many_overlapping_classes_are_told_apart_or_refused() {
    let classes: String = ('一'..).take(300).map(|c| format!("[^{c}]")).collect();
    let rule = format!("#[regex({classes:?})] A");
    let (_, stages) = super::compile(&format!("enum Token {{ {rule} }}"));
    // One class for each character, one for all others, and the marker.
    assert_eq!(stages.automaton.dfa.alphabet().len(), 302);
    let error = text(&diagnostics("#[lex(limits(nfa_states = 1000))]", &rule)[0]);
    assert!(error.contains("the NFA outgrew"), "{error}");
}

#[test]
fn two_thousand_keywords_build() {
    assert!(diagnostics("", &(keywords(0..2000) + UNICODE)).is_empty());
}

#[test]
fn each_limit_follows_its_attribute() {
    let rule = r#"#[regex("((([ab]*a[ab]{6})))")] A"#;
    for (key, low) in [("nesting", 2), ("nfa_states", 5), ("dfa_states", 50)] {
        let under = |limit| diagnostics(&format!("#[lex(limits({key} = {limit}))]"), rule);
        assert!(text(&under(low)[0]).contains(key));
        assert!(under(low * 10).is_empty());
    }
}

/// The one error of a grammar, under a low limit so that the test is quick.
#[track_caller]
fn overrun(options: &str, variants: &str) -> String {
    let diagnostics =
        diagnostics(&format!("#[lex(limits(nfa_states = 12_000))] {options}"), variants);
    assert_eq!(diagnostics.len(), 1);
    text(&diagnostics[0])
}

fn numbered(count: usize, variant: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| format!("{} V{n},", variant(n))).collect()
}

#[test]
fn all_patterns_share_one_budget() {
    let long = format!(r#"#[lex(subpattern long = "{}")]"#, "ab".repeat(8000));
    for pattern in ["(?&long)", r"(?i)[\x00-\x{10FFFF}]", r"(?i)[\s\S]", r"(?i)\p{Any}", r"\w\pL"] {
        let error = overrun(&long, &numbered(300, |n| format!(r#"#[regex(r"{n}{pattern}")]"#)));
        assert!(error.starts_with("the patterns are too large to parse"), "{error}");
        assert!(error.contains("limits(nfa_states = 48000)"), "{error}");
    }
}

#[test]
fn a_dear_pattern_is_refused_before_it_is_translated() {
    let apart = || ('一'..).step_by(2).take(5000);
    for pattern in [
        "a".repeat(100_000),
        format!("(?i)[{}]", "[^a]".repeat(200)),
        format!("(?i:{})", r"\P{Greek}".repeat(200)),
        apart().map(|c| format!("[a{c}]{{1}}|")).collect(),
        format!("[{}]", String::from_iter(apart().map(|c| format!("[{c}]")))),
    ] {
        let error = overrun("", &format!(r#"#[token("a")] A, #[regex(r"{pattern}")] B"#));
        assert!(error.starts_with("this pattern is too large to parse"), "{error}");
    }
}

#[test]
fn case_is_paid_for_only_where_it_is_ignored() {
    let rules = numbered(50, |n| format!(r#"#[regex(r"(?i:x{n}:)[\s\S](?i)[^a](?-u:[\w])")]"#));
    assert!(diagnostics("#[lex(limits(nfa_states = 12_000))]", &rules).is_empty());
}

#[test]
fn every_rule_can_be_in_every_mode() {
    let modes: String = (0..256).map(|n| format!("M{n},")).collect();
    let rules = numbered(300, |n| format!(r#"#[token("{n}", mode({modes}))]"#));
    assert!(diagnostics(&format!("#[lex(modes({modes}))]"), &rules).is_empty());
}

#[test]
fn work_that_leaves_few_states_counts_too() {
    let looks = numbered(40, |n| format!(r#"#[regex(r"{n}:\b(a?){{100}}")]"#));
    assert!(overrun("", &looks).contains("the NFA outgrew"));
}
