//! Information: what nothing matches, and how far the scanner reads.

use lexgen_codegen::__private::analysis::{self, Distance};
use lexgen_codegen::__private::diagnostic::Severity;
use lexgen_codegen::__private::grammar::ModeId;

use super::{compile, text};

fn inform(source: &str) -> Vec<String> {
    let (grammar, stages) = compile(source);
    let diagnostics = analysis::inform(&grammar, &stages);
    assert!(diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Information));
    diagnostics.iter().map(text).collect()
}

fn unmatched(variants: &str) -> Vec<String> {
    let (grammar, stages) = compile(&format!("enum Token {{ {variants} }}"));
    let inputs = analysis::unmatched(&grammar, &stages, ModeId(0)).unwrap();
    inputs.iter().map(|input| input.example.describe(&grammar)).collect()
}

/// Each backup as `culprit distance token|rest`.
fn backups(variants: &str) -> Vec<String> {
    let (grammar, stages) = compile(&format!("enum Token {{ {variants} }}"));
    let show = |backup: analysis::Backup| {
        let (distance, example) = match backup.distance {
            Distance::Bounded(length, example) => (length.to_string(), example),
            Distance::Unbounded(pump) => ("∞".to_owned(), pump.pumped(2)),
        };
        format!("{} {distance} {}|{}", grammar.rule_name(backup.rule), example.text, example.after)
    };
    analysis::backups(&grammar, &stages).unwrap().into_iter().map(show).collect()
}

fn unbounded_lookaheads(variants: &str) -> Vec<String> {
    let (grammar, stages) = compile(&format!("enum Token {{ {variants} }}"));
    let show = |found: analysis::UnboundedLookahead| {
        let example = found.pump.pumped(2);
        format!("{} {}|{}", grammar.rule_name(found.rule), example.text, example.after)
    };
    analysis::unbounded_lookaheads(&grammar, &stages).into_iter().map(show).collect()
}

#[test]
fn unmatched_characters_are_told_from_unfinished_tokens() {
    let found = inform(r#"enum Token { #[regex("[^#$%'@]")] Any, #[regex("'[a-z]'")] Char }"#);
    let expected = r##"no rule matches "#"
shortest inputs that begin no token: `[#$%@]`
shortest inputs that only begin a token: `'`
they yield an error"##;
    assert_eq!(found, [expected]);
}

#[test]
fn unmatched_inputs_respect_context() {
    assert_eq!(unmatched(r#"#[regex("(?s).")] Any"#), [""; 0]);
    assert_eq!(unmatched(r#"#[regex("(?s).", not_followed_by = "xy")] Any"#), [r#""axy""#]);
    assert_eq!(unmatched(r#"#[regex("[^#]|(?m)^#")] Any"#), [r##""#" after "a""##]);
}

#[test]
fn each_mode_has_its_own_unmatched_inputs() {
    let source = r#"#[lex(modes(X, Y))] enum Token {
        #[regex("(?s).")] Any, #[regex("[^q]", mode = Y)] Most, #[lex(unknown)] Junk }"#;
    let expected = "no rule matches \"q\" in mode `Y`
shortest inputs that begin no token: `q`
they yield `Junk`";
    assert_eq!(inform(source), [expected]);
}

#[test]
fn keywords_among_names_never_back_up() {
    assert_eq!(backups(r#"#[token("while")] While, #[regex("[a-z]+")] Name"#), [""; 0]);
    assert_eq!(backups(r#"#[regex("'[^']*'")] FailsWithoutAnEarlierMatch"#), [""; 0]);
}

#[test]
fn a_bounded_backup_is_the_longest() {
    let numbers = r#"#[regex("[0-9]+")] Int, #[regex(r"[0-9]+(\.[0-9]+|e-?[0-9]+)")] Float,
        #[token(".")] Dot, #[token("...")] Dots"#;
    assert_eq!(backups(numbers), ["Float 2 0|e-", "Dots 1 .|."]);
    let nested = r#"#[token("a")] A, #[token("abc")] B, #[token("abcdefg")] C"#;
    assert_eq!(backups(nested), ["B 1 a|b", "C 3 abc|def"]);
}

#[test]
fn an_unbounded_backup_has_a_pumped_input() {
    let source =
        r#"enum Token { #[regex("(?s).")] Any, #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Note }"#;
    let expected = r#"`Note` (r"/\*([^*]|\*+[^*/])*\*+/") can make the scanner back up without bound
on "/*" + "a" × n it returns to `Any` "/"
lexing stays linear: the scanner remembers the states that led to no match"#;
    assert_eq!(inform(source), [expected]);
}

#[test]
fn lookahead_counts_only_where_it_can_cause_a_backup() {
    assert_eq!(backups(r#"#[regex(r"[a-z]+\b")] Word"#), [""; 0]);
    assert_eq!(backups(r#"#[regex("a+", followed_by = "b")] A"#), [""; 0]);
    let rules = r#"#[token("a")] One, #[regex("aa+", followed_by = "b")] Many"#;
    assert_eq!(backups(rules), ["Many ∞ a|aaa"]);
}

#[test]
fn unbounded_lookahead_is_blamed_on_its_rule() {
    let rules = r#"#[regex("[a-z]+", followed_by = r" *\(", priority = 3)] Call,
        #[regex("[a-z]+", followed_by = " +")] Spaced"#;
    assert_eq!(unbounded_lookaheads(rules), ["Call a|   ("]);
    assert_eq!(unbounded_lookaheads(r#"#[token("a", not_followed_by = "b*c")] A"#), ["A a|bbb"]);
    assert_eq!(unbounded_lookaheads(r#"#[token("a", followed_by = "b{0,9}c")] A"#), [""; 0]);
    let found = inform(r#"enum Token { #[token("a", followed_by = "b*c")] A }"#);
    assert!(found[1].contains(r#"on "ab" + "b" × n + "c" it reads to the end"#), "{found:?}");
}
