//! From patterns to a minimal DFA, beside the dense builder of regex-automata.
//!
//! Both sides parse, build an NFA, determinize and minimize, for anchored matching with every
//! pattern told apart. The peer does no work that we skip: no unanchored start, no captures and
//! no acceleration.

use std::collections::BTreeSet;
use std::hint::black_box;
use std::time::{Duration, Instant};

use fastrand::Rng;
use lexgen_automata::thompson::{Thompson, Unit};
use lexgen_automata::{Dfa, Label, Limits};
use lexgen_benches::markdown::{Table, duration};
use lexgen_benches::measure::medians;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

type Peer = dense::DFA<Vec<u32>>;

struct Case {
    name: &'static str,
    patterns: Vec<String>,
    /// Words on which the two automata must agree.
    words: Vec<String>,
}

fn main() {
    let header =
        ["Automaton", "States", "lexgen", "regex-automata", "Speed-up", "Peer, not minimizing"];
    let mut table = Table::new(header);
    for case in [keywords(), fourteenth_from_the_end()] {
        table.row(measure(&case));
    }
    print!("{table}");
}

fn measure(Case { name, patterns, words }: &Case) -> [String; 6] {
    eprintln!("{name}");
    // This takes so long that one sample must do.
    let start = Instant::now();
    let peer = build_peer(patterns, true);
    let theirs = start.elapsed();
    let dfa = build(patterns);
    for word in words {
        assert_eq!(dfa.run(word).label, peer_label(&peer, word), "{name}: {word}");
    }
    let times = medians(
        Duration::from_secs(2),
        &mut [&mut || drop(black_box(build(patterns))), &mut || {
            drop(black_box(build_peer(patterns, false)))
        }],
    );
    let speed_up = format!("{:.0}×", theirs.div_duration_f64(times[0]));
    let [ours, theirs, unminimized] = [times[0], theirs, times[1]].map(duration);
    [name.to_string(), dfa.state_count().to_string(), ours, theirs, speed_up, unminimized]
}

fn keywords() -> Case {
    let mut rng = Rng::with_seed(0);
    let mut keywords = BTreeSet::<String>::new();
    while keywords.len() < 500 {
        keywords.insert((0..rng.usize(2..10)).map(|_| rng.lowercase()).collect());
    }
    let near = |word| [format!("{word}"), format!("{word}é"), format!("{word}+")];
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

fn build_peer(patterns: &[String], minimize: bool) -> Peer {
    let config = dense::Config::new()
        .minimize(minimize)
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false);
    dense::Builder::new().configure(config).build_many(patterns).unwrap()
}

/// The first pattern that matches all of `word`.
fn peer_label(peer: &Peer, word: &str) -> Option<Label> {
    let start = peer.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap();
    let end = peer.next_eoi_state(word.bytes().fold(start, |state, b| peer.next_state(state, b)));
    let matches = if peer.is_match_state(end) { peer.match_len(end) } else { 0 };
    (0..matches).map(|index| Label::new(peer.match_pattern(end, index).as_usize())).min()
}
