//! From patterns to a minimal DFA, beside the dense builder of regex-automata.
//!
//! Both sides parse, build an NFA, determinize and minimize, for anchored matching with every
//! pattern told apart. regex-automata does no work that we skip: no unanchored start, no captures and
//! no acceleration.

use std::collections::BTreeSet;
use std::hint::black_box;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use fastrand::Rng;
use lexgen_automata::thompson::{Thompson, Unit};
use lexgen_automata::{Dfa, Label, Limits};
use lexgen_benches::markdown::{Table, duration};
use lexgen_benches::measure::{medians, time};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

type DenseDfa = dense::DFA<Vec<u32>>;

struct Case {
    name: &'static str,
    patterns: Vec<String>,
    /// Words on which the two automata must agree.
    words: Vec<String>,
}

/// regex-automata's minimizer takes far longer than the rest, so it runs once, and for this long at most.
const PATIENCE: Duration = Duration::from_secs(120);

fn main() {
    let header =
        ["Automaton", "States", "lexgen", "regex-automata", "Speed-up", "Without its minimizer"];
    let mut table = Table::new(header);
    let cases = [keywords(), fourteenth_from_the_end()];
    // These come first, since a minimizer that is given up on keeps running.
    let times = cases.each_ref().map(|case| time_side_by_side(&case.patterns));
    for (case, [ours, unminimized]) in cases.iter().zip(times) {
        eprintln!("{}", case.name);
        let states = checked_dfa(case).state_count();
        let (bound, theirs) = match time_minimized_dense(case.patterns.clone()) {
            Some(time) => ("", time),
            None => ("over ", PATIENCE),
        };
        table.row([
            case.name.to_owned(),
            states.to_string(),
            duration(ours),
            format!("{bound}{}", duration(theirs)),
            format!("{bound}{:.0}×", theirs.div_duration_f64(ours)),
            duration(unminimized),
        ]);
    }
    print!("{table}");
}

fn checked_dfa(Case { name, patterns, words }: &Case) -> Dfa {
    let (dfa, dense) = (build(patterns), build_dense(patterns, false));
    for word in words {
        assert_eq!(dfa.run(word).label, dense_label(&dense, word), "{name}: {word}");
    }
    dfa
}

/// Our time, and regex-automata's if it does not minimize.
fn time_side_by_side(patterns: &[String]) -> [Duration; 2] {
    let mut ours = || drop(black_box(build(patterns)));
    let mut theirs = || drop(black_box(build_dense(patterns, false)));
    let times = medians(Duration::from_secs(2), &mut [&mut ours, &mut theirs]);
    [times[0], times[1]]
}

fn time_minimized_dense(patterns: Vec<String>) -> Option<Duration> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(time(|| drop(black_box(build_dense(&patterns, true))))));
    match receiver.recv_timeout(PATIENCE) {
        Err(RecvTimeoutError::Timeout) => None,
        result => Some(result.expect("regex-automata builds the automaton")),
    }
}

fn keywords() -> Case {
    let mut rng = Rng::with_seed(0);
    let mut keywords = BTreeSet::<String>::new();
    while keywords.len() < 500 {
        keywords.insert((0..rng.usize(2..10)).map(|_| rng.lowercase()).collect());
    }
    let near = |word: &String| [word.clone(), format!("{word}é"), format!("{word}+")];
    let words = keywords.iter().flat_map(near).collect();
    let identifier = r"\p{XID_Start}\p{XID_Continue}*".to_owned();
    let patterns = keywords.into_iter().chain([identifier]).collect();
    Case { name: "500 keywords and a Unicode identifier", patterns, words }
}

fn fourteenth_from_the_end() -> Case {
    let mut rng = Rng::with_seed(0);
    let words = (0..1000).map(|n| (0..n % 40).map(|_| rng.char('a'..='b')).collect()).collect();
    let patterns = vec!["[ab]*a[ab]{13}".to_owned()];
    Case { name: "The 14th symbol from the end is `a`", patterns, words }
}

/// The passes that a lexer goes through. The earlier pattern wins a tie.
fn build(patterns: &[String]) -> Dfa {
    let limits = Limits::default();
    let parsed: Vec<_> = patterns.iter().map(|text| regex_syntax::parse(text).unwrap()).collect();
    let mut thompson = Thompson::new(Unit::Char, &parsed.iter().collect::<Vec<_>>(), &limits);
    let add = |(index, pattern)| thompson.add_word(pattern, Label::new(index)).unwrap();
    let starts: Vec<_> = parsed.iter().enumerate().map(add).collect();
    let (mut nfa, _) = thompson.finish();
    starts.into_iter().for_each(|start| nfa.add_start(start));
    nfa.determinize(&limits).unwrap().minimize()
}

fn build_dense(patterns: &[String], minimize: bool) -> DenseDfa {
    let config = dense::Config::new()
        .minimize(minimize)
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false);
    dense::Builder::new().configure(config).build_many(patterns).unwrap()
}

/// The first pattern that matches all of `word`.
fn dense_label(dense: &DenseDfa, word: &str) -> Option<Label> {
    let start = dense.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap();
    let end = dense.next_eoi_state(word.bytes().fold(start, |state, b| dense.next_state(state, b)));
    let matches = if dense.is_match_state(end) { dense.match_len(end) } else { 0 };
    (0..matches).map(|index| Label::new(dense.match_pattern(end, index).as_usize())).min()
}
