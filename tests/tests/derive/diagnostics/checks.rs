//! Errors and warnings, with their examples.

use lexgen_codegen::__private::check::{check, check_regex};
use lexgen_codegen::__private::diagnostic::{Diagnostic, Lint, Severity};
use lexgen_codegen::__private::grammar::Dialect;

use super::{compile, text};

fn diagnostics(options: &str, variants: &str) -> Vec<Diagnostic> {
    let (grammar, stages) = compile(&format!("{options} enum Token {{ {variants} }}"));
    check(&grammar, &stages)
}

#[track_caller]
fn only(options: &str, variants: &str) -> Diagnostic {
    let mut diagnostics = diagnostics(options, variants);
    assert_eq!(diagnostics.len(), 1, "{diagnostics:#?}");
    diagnostics.remove(0)
}

#[track_caller]
fn assert_clean(options: &str, variants: &str) {
    assert_eq!(diagnostics(options, variants).iter().map(text).collect::<Vec<_>>(), [""; 0]);
}

/// The example in the tie of two regexes, given with their arguments.
#[track_caller]
fn tie(options: &str, first: &str, second: &str) -> String {
    let diagnostic = only(options, &format!("#[regex({first})] A, #[regex({second})] B"));
    assert!(diagnostic.is_error());
    diagnostic.message.split_once("both match ").unwrap().1.to_owned()
}

#[test]
fn a_tie_names_both_rules_and_the_remedy() {
    let diagnostic = only("", r#"#[regex("[a-z]+")] Word, #[regex("[0-9c-f]+")] Hex"#);
    let expected = r#"`Word` ("[a-z]+") and `Hex` ("[0-9c-f]+") tie: both match "c"
both have priority 2, so neither is preferred
write `priority = 3` on the rule that should win, or take the text out of the other with `except = "…"`"#;
    assert_eq!(text(&diagnostic), expected);
    assert_eq!(diagnostic.related.len(), 1);
}

#[test]
fn the_example_is_shortest_and_then_printable() {
    assert_eq!(tie("", r#""[^a-z][^b]+""#, r#""[^A-Z0-9]+[^a]""#), r#""!c""#);
    assert_eq!(tie("", r#""\x01|abc""#, r#""[\x01x]|abc""#), r#""\u{1}""#);
    assert_eq!(tie("", r#""\x01a|é\x01|éé""#, r#""[\x01é][\x01aé]""#), r#""éé""#);
    assert_eq!(tie("#[lex(utf8 = false)]", r#"b"\xFFa""#, r#"b"\xFF.""#), r#"b"\xffa""#);
    assert_eq!(tie("#[lex(utf8 = false)]", r#""é""#, r#""[èé]""#), r#""é""#);
}

#[test]
fn a_tie_gives_the_context_that_matters() {
    assert_eq!(tie("", r#""^a""#, r#""[ab]""#), r#""a" at the start of the input"#);
    assert_eq!(tie("", r#""a$""#, r#""[ab]""#), r#""a" at the end of the input"#);
    assert_eq!(tie("", r#"r"\Bx""#, r#""[xy]""#), r#""x" after "a""#);
    assert_eq!(tie("", r#""a", followed_by = " *=""#, r#""[ab]""#), r#""a" before "=""#);
    let modes = "#[lex(modes(Code, Text))]";
    assert_eq!(
        tie(modes, r#""a", mode(Code, Text)"#, r#""a", mode = Text"#),
        r#""a" in mode `Text`"#
    );
}

#[test]
fn skips_and_rules_of_one_variant_tie_too() {
    assert!(only("", r#"#[token("a")] #[regex("[ab]")] A"#).is_error());
    let skips = only(r#"#[lex(skip " +", skip r"\s")]"#, r#"#[token("a")] A"#);
    assert!(text(&skips).contains(r#"`skip("…", priority = 3)`"#));
}

#[test]
fn every_tie_is_reported_once() {
    let rules = r#"#[regex("a+")] A, #[regex("b+")] B, #[regex("[ab]+")] C, #[regex("a")] D"#;
    let messages: Vec<_> = diagnostics("", rules).into_iter().map(|f| f.message).collect();
    let expected = [
        r#"`A` ("a+") and `C` ("[ab]+") tie: both match "a""#,
        r#"`B` ("b+") and `C` ("[ab]+") tie: both match "b""#,
        r#"`A` ("a+") and `D` ("a") tie: both match "a""#,
    ];
    assert_eq!(messages, expected);
}

#[test]
fn rules_tie_only_if_both_can_win() {
    assert_clean("", r#"#[regex("[ab]")] A, #[regex("[bc]")] B, #[token("b", priority = 3)] C"#);
    assert_clean("#[lex(modes(X, Y))]", r#"#[token("a")] A, #[token("a", mode = Y)] B"#);
    assert_clean("", r#"#[regex(r"\ba")] A, #[regex(r"\Ba")] B"#);
    let exclusive = r#"#[token("a", followed_by = "b")] A, #[token("a", not_followed_by = "b")] B"#;
    assert_clean("", exclusive);
    let overlap = r#"#[token("a", followed_by = "[bc]")] A, #[token("a", followed_by = "[bd]")] B"#;
    assert_clean("", &format!(r#"{overlap}, #[token("ab")] Longer"#));
    let sometimes =
        only("", &format!(r#"{overlap}, #[token("ab", not_followed_by = "x")] Longer"#));
    assert!(sometimes.message.ends_with(r#"both match "a" before "bx""#));
}

#[test]
fn a_tie_that_is_too_involved_to_rule_out_is_an_error() {
    // `Longer` always wins, but each `a` opens one more match that takes 18 characters to decide.
    let rules = r#"#[token("x", followed_by = "[ab]*c")] A, #[regex("[xy]", followed_by = "[ab]*c")] B,
        #[regex("x[ab]*c")] Longer, #[regex("x[ab]*a", followed_by = "[ab]{18}d")] Open"#;
    let tie = diagnostics("", rules).into_iter().find(Diagnostic::is_error).unwrap();
    assert!(text(&tie).contains("both match \"x\" before \"c\""));
    assert!(text(&tie).contains("too involved"));
}

#[test]
fn an_empty_match_is_one_error() {
    for rule in [r#""a*""#, r#""""#, r#""a?", followed_by = "b""#, r#"r"\b""#, r#""a*?""#] {
        let diagnostic = only("", &format!("#[regex({rule})] A"));
        assert!(
            diagnostic.is_error() && diagnostic.message.ends_with("can match the empty string")
        );
    }
    assert_eq!(diagnostics("", r#"#[regex("a*")] A, #[regex("b*")] B"#).len(), 2);
    assert_clean("", r#"#[regex("a*", except = "")] A"#);
}

#[test]
fn advice_is_written_in_the_dialect_of_the_enum() {
    let input = syn::parse_str(r#"enum Token { #[regex("$")] End }"#).unwrap();
    let built = lexgen_codegen::__private::build(&input, lexgen_codegen::Dialect::Logos);
    assert!(text(&built.diagnostics[0]).contains("`#[logos(eof)]`"));
}

#[test]
fn a_lone_pattern_may_match_the_empty_string() {
    let (grammar, stages) = compile(r#"enum Token { #[regex("a*")] A }"#);
    assert!(check_regex(&grammar, &stages).is_empty());
}

#[test]
fn a_shadowed_rule_names_those_that_win() {
    let rules = r#"#[regex("[a-m]+", priority = 9)] Low, #[regex("[n-z]+", priority = 8)] High,
        #[regex("if|on")] Keyword"#;
    let diagnostic = only("", rules);
    let expected = r#"`Keyword` ("if|on") can never win: it is shadowed by `Low` ("[a-m]+") and `High` ("[n-z]+")
it matches "if", but `Low` wins with priority 9 against 4
remove the rule, or give it a `priority` above 9"#;
    assert_eq!(text(&diagnostic), expected);
    assert_eq!(
        (diagnostic.severity, diagnostic.related.len()),
        (Severity::Warning(Lint::ShadowedRule), 2)
    );
}

#[test]
fn a_longer_match_can_shadow_a_rule_with_lookahead() {
    let diagnostic =
        only("", r#"#[token("a", followed_by = "b", priority = 9)] A, #[token("ab")] B"#);
    assert_eq!(
        diagnostic.notes,
        [r#"it matches "a" before "b", but `B` wins with the longer match "ab""#]
    );
    assert_clean("", r#"#[token("a", followed_by = "b")] A, #[token("abc")] B"#);
}

#[test]
fn a_rule_that_wins_in_one_mode_is_not_shadowed() {
    let rules = r#"#[regex("a+", priority = 9)] A, #[token("a", mode(X, Y))] B"#;
    assert_clean("#[lex(modes(X, Y))]", rules);
}

#[test]
fn an_empty_language_says_why() {
    for (rule, cause) in [
        (r#""[a&&b]""#, "class"),
        (r#""a^b""#, "anchors"),
        (r#""a+", except = "[ab]+""#, "`except`"),
        (r#""a", followed_by = "bc", not_followed_by = "b""#, "`not_followed_by`"),
    ] {
        let diagnostic = only("", &format!("#[regex({rule})] A"));
        assert_eq!(diagnostic.severity, Severity::Warning(Lint::EmptyRule));
        assert!(diagnostic.notes[0].contains(cause), "{diagnostic:?}");
    }
}

#[test]
fn an_unused_mode_is_a_warning() {
    let diagnostic = only("#[lex(modes(X, Y))]", r#"#[token("a", then = push(Y))] A"#);
    assert_eq!(diagnostic.severity, Severity::Warning(Lint::UnusedMode));
    assert_eq!(diagnostic.message, "no rule applies in mode `Y`");
}

#[test]
fn warnings_can_be_allowed_one_by_one() {
    let rules = r#"#[regex("a+", priority = 9)] A, #[token("a")] B, #[regex("a^")] C"#;
    assert_clean("#[lex(modes(X, Y), allow(shadowed_rule, empty_rule, unused_mode))]", rules);
    assert_eq!(
        only("#[lex(allow(empty_rule))]", rules).severity,
        Severity::Warning(Lint::ShadowedRule)
    );
    let on_variant = rules.replace("] B", "] #[lex(allow(shadowed_rule))] B");
    assert_eq!(only("", &on_variant).severity, Severity::Warning(Lint::EmptyRule));
}

#[test]
fn the_logos_dialect_keeps_its_warnings_for_the_command() {
    let (mut grammar, stages) =
        compile(r#"enum Token { #[regex("a+", priority = 9)] A, #[token("a")] B }"#);
    grammar.dialect = Dialect::Logos;
    assert_eq!(check(&grammar, &stages).len(), 1);
}

#[test]
fn a_tie_is_reported_unless_a_faulty_rule_may_outrank_it() {
    for (faulty, is_reported) in [
        (r#""c", priorty = 3"#, false),
        (r#""c", priority = high"#, false),
        (r#""c", priority = 3, mode = Missing"#, false),
        (r#""c", priority = 3, followed_by = "(""#, false),
        (r#""c(", priority = 3"#, false),
        (r#""x", priorty = 3"#, true),
        (r#""c", priorty = 2"#, true),
        (r#""c(", priority = 1"#, true),
        (r#""c(""#, true),
    ] {
        let tied = r#"#[regex("[a-c]")] A, #[regex("[c-e]")] B"#;
        let input = syn::parse_str(&format!("enum T {{ #[regex({faulty})] F, {tied} }}")).unwrap();
        let diagnostics = lexgen_codegen::__private::build(&input, Dialect::Lex).diagnostics;
        let ties =
            diagnostics.iter().filter(|diagnostic| diagnostic.message.contains(" tie: ")).count();
        assert_eq!((diagnostics.len() - ties, ties), (1, usize::from(is_reported)), "{faulty}");
    }
}
