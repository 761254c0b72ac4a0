//! Ten times the input costs about ten times the steps, on inputs made to back up.

use fastrand::Rng;
use lexgen_differential::{Path, Pieces, Subject};
use lexgen_oracle::random::{Inputs, realistic_grammar, tangled_grammar};
use lexgen_oracle::{Grammar, Rule, Then};

/// The steps of each way to scan `text`, which must all give the same items.
fn costs(subject: &Subject, text: &[u8]) -> Vec<(String, usize)> {
    let items = subject.lex(Path::Plain, text).items;
    let mut costs = Vec::new();
    for path in [Path::Plain, Path::Native] {
        for (feed, trace) in [
            ("in memory", subject.lex(path, text)),
            ("streamed by byte", subject.lex_stream(path, Pieces::of(text, 1), 0)),
            ("streamed", subject.lex_stream(path, Pieces::of(text, 100), 50)),
        ] {
            assert!(trace.items == items, "{path:?}, {feed}: other items");
            costs.push((format!("{path:?}, {feed}"), trace.total_steps));
        }
    }
    costs
}

/// The way to scan whose cost grows most from `short` to `long`, and by what factor.
fn worst_growth(subject: &Subject, short: &[u8], long: &[u8]) -> (String, f64) {
    let pairs = costs(subject, short).into_iter().zip(costs(subject, long));
    let growths = pairs.map(|((how, short), (_, long))| (how, long as f64 / short as f64));
    growths.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

/// Compiles the rules, later ones winning ties.
fn compile(mut rules: Vec<Rule>) -> Subject {
    rules.iter_mut().zip(1..).for_each(|(rule, priority)| rule.priority = Some(priority));
    let modes = if rules.iter().any(|rule| rule.then.is_some()) { 2 } else { 0 };
    Subject::of(&Grammar { rules, modes, ..Grammar::default() }).unwrap()
}

fn growth(subject: &Subject, unit: &str) -> (String, f64) {
    let short = unit.repeat(1000_usize.div_ceil(unit.len()));
    worst_growth(subject, short.as_bytes(), short.repeat(10).as_bytes())
}

#[track_caller]
fn assert_linear(rules: impl Into<Vec<Rule>>, unit: &str) {
    let (how, growth) = growth(&compile(rules.into()), unit);
    assert!((8.0..12.0).contains(&growth), "{how}: {growth:.1} times the steps");
}

fn followed_by(pattern: &str, ahead: &str) -> Rule {
    Rule { followed_by: Some(ahead.into()), ..Rule::regex(pattern) }
}

fn c_tokens() -> Vec<Rule> {
    let skips = [r"[ \t\n]+", r"/\*([^*]|\*+[^*/])*\*+/", r"//[^\n]*"].map(Rule::skip);
    let regexes = ["[a-zA-Z_][a-zA-Z0-9_]*", "[0-9]+", r#""([^"\\]|\\.)*""#].map(Rule::regex);
    let tokens = "int if / /= * *= ( ) ;".split(' ').map(Rule::token);
    skips.into_iter().chain(regexes).chain(tokens).collect()
}

#[test]
fn comments_that_never_close() {
    assert_linear(c_tokens(), "/* x ");
    assert_linear(c_tokens(), "/* é中 ");
}

#[test]
fn an_optional_tail_that_never_comes() {
    assert_linear([Rule::regex("t([a-z]*!)?")], "t");
}

#[test]
fn a_cycle_that_is_entered_in_every_phase() {
    assert_linear([Rule::token("x"), Rule::regex("(xxx)+y")], "x");
}

#[test]
fn more_doomed_states_than_fit_in_the_cursor() {
    let subject = compile(vec![Rule::token("x"), Rule::regex("(x{20})+y")]);
    let (how, growth) = worst_growth(&subject, &[b'x'; 200], &[b'x'; 2000]);
    assert!(growth < 13.0, "{how}: {growth:.1} times the steps");
}

#[test]
fn a_lazy_repeat_that_never_ends() {
    assert_linear([Rule::regex("."), Rule::regex("<!--(?s:.)*?-->")], "<!--");
}

#[test]
fn bounded_lookaheads() {
    assert_linear([Rule::token("a"), followed_by("a+", "b")], "a");
    assert_linear([Rule::token("a"), followed_by("a+", "a{5}b")], "a");
    assert_linear([Rule::token("a"), followed_by("a", "a{0,12}b")], "a");
    let never = Rule { not_followed_by: Some("a|$".into()), ..Rule::regex("a+") };
    assert_linear([Rule::token("a"), never], "a");
}

#[test]
fn anchors_and_exceptions() {
    assert_linear([Rule::regex("[a ]"), Rule::regex(r"(?m)[a ]+;$")], "a ");
    assert_linear([Rule::token("a"), Rule::regex(r"a+\b{start}")], "a");
    assert_linear(
        [Rule::token("a"), Rule { except: Some("a*".into()), ..Rule::regex("a+b?") }],
        "a",
    );
}

#[test]
fn modes_that_take_turns() {
    let to =
        |mode| Rule { modes: vec![1 - mode], then: Some(Then::Switch(mode)), ..Rule::token("a") };
    let far = |mode, pattern| Rule { modes: vec![mode], ..Rule::regex(pattern) };
    assert_linear([to(0), to(1), far(0, "a+b"), far(1, "a+c")], "a");
}

#[test]
fn one_long_token_or_error() {
    assert_linear(c_tokens(), "word");
    assert_linear(c_tokens(), " ");
    assert_linear([Rule::regex("a+b")], "a");
}

/// The steps of a stream of `text`, as a multiple of those of the whole text.
fn cost_of_streaming(rules: Vec<Rule>, text: &str, read: usize, reserve: usize) -> usize {
    let (subject, text) = (compile(rules), text.as_bytes());
    let cost = |path| {
        let streamed = subject.lex_stream(path, Pieces::of(text, read), reserve);
        streamed.total_steps / subject.lex(path, text).total_steps
    };
    Path::ALL.into_iter().map(cost).max().unwrap()
}

#[test]
fn waiting_for_the_reserve_keeps_the_failure_memo() {
    let less = Rule { callback: true, ..Rule::token("<") };
    let others = [Rule::regex(r"<[a-z]+ [^>\n]*>"), Rule::regex("[a-z]+"), Rule::skip(r"[ \n]+")];
    let text = format!("<{} ", "a".repeat(40)).repeat(200) + &"\nab cd".repeat(3000);
    let cost = cost_of_streaming([less].into_iter().chain(others).collect(), &text, 42, 9000);
    assert!(cost < 4, "{cost} times the steps");
}

#[test]
fn a_failing_token_is_not_scanned_again_for_each_blank_before_it() {
    let rules = vec![Rule::skip(" "), Rule::regex(r#""[^"\n]*""#), Rule::token("a")];
    for (end, read) in [("\n", 1 << 16), ("", 1 << 16), ("\n", 1000)] {
        let text = format!("a{}\"{}{end}", " ".repeat(600), "x".repeat(20_000));
        let cost = cost_of_streaming(rules.clone(), &text, read, 0);
        assert!(cost < 4, "{cost} times the steps");
    }
}

/// This shows that the count can tell, and that the exception to the promise is real.
#[test]
fn an_unbounded_lookahead_is_quadratic() {
    let subject = compile(vec![Rule::token("a"), followed_by("a", "a*b")]);
    let steps = |len| subject.lex(Path::Native, &b"a".repeat(len)).total_steps;
    assert!(steps(500) > 50 * steps(50));
}

#[test]
fn random_grammars_on_repeated_text() {
    let mut tracked = 0;
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let mut grammar = if seed % 4 == 0 { realistic_grammar(rng) } else { tangled_grammar(rng) };
        for rule in &mut grammar.rules {
            let can_loop = |ahead: &mut String| ahead.contains(['*', '+', ',']);
            rule.followed_by.take_if(can_loop);
            rule.not_followed_by.take_if(can_loop);
        }
        let Ok(subject) = Subject::of(&grammar) else { continue };
        if !subject.table.dfa.unbounded_backup {
            continue;
        }
        tracked += 1;
        for len in [1, 3, 6] {
            let unit = Inputs::new(&grammar).generate(rng, len);
            let short = unit.repeat(400 / len);
            let (how, growth) = worst_growth(&subject, &short, &short.repeat(5));
            let text = unit.escape_ascii();
            assert!(unit.is_empty() || growth < 8.0, "{how}: {growth:.1} on {text}\n{grammar}");
        }
    }
    assert!(tracked >= 20, "only {tracked} grammars can back up far");
}
