//! Seeded patterns, automata and words.

use fastrand::Rng;
use lexgen_automata::{Alphabet, Dfa, Label, Nfa, StateId};

/// Runs `case` once for each seed, and names the seed if it fails.
pub fn for_seeds(count: u64, mut case: impl FnMut(&mut Rng)) {
    struct Reporter(u64);
    impl Drop for Reporter {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    for seed in 0..count {
        let _reporter = Reporter(seed);
        case(&mut Rng::with_seed(seed));
    }
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub const PLAIN: &[&str] = &["a", "a", "b", "b", "c", "ab", "[ab]", "[^a]", "(?:)"];
pub const UNICODE: &[&str] = &[
    "a",
    "b",
    "é",
    "λ",
    "😀",
    " ",
    r"\n",
    r"\r",
    ".",
    "(?s:.)",
    "[^é]",
    r"\w",
    r"\W",
    r"\d",
    r"\s",
    r"\p{Greek}",
    "(?i:k)",
    "(?i:É)",
    r"\P{Any}",
    r"[\u{D7FF}-\u{E000}]",
    r"[+\-\]^\\]",
];
pub const ASSERTIONS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b{start})",
];

pub fn pattern(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    if depth == 0 {
        return pick(rng, atoms).to_owned();
    }
    let part = |rng: &mut Rng| {
        let depth = rng.usize(depth.saturating_sub(2)..depth);
        pattern(rng, atoms, depth)
    };
    match rng.u8(..5) {
        0 | 1 => format!("{}{}", part(rng), part(rng)),
        2 => format!("(?:{}|{})", part(rng), part(rng)),
        _ => {
            let repeats = ["*", "*", "+", "?", "*?", "+?", "{2}", "{0,2}", "{2,}", "{1,3}"];
            format!("({}){}", part(rng), pick(rng, &repeats))
        }
    }
}

/// Alphabets that overlap only in part.
fn alphabet(rng: &mut Rng) -> Alphabet {
    match rng.u8(..5) {
        0 => Alphabet::partition(&('a'..='c').into(), [&'b'.into()]),
        other => Alphabet::from_chars(["ab", "ab", "bc", "abc"][usize::from(other) - 1]),
    }
}

/// A DFA within `abc` that may have missing transitions and useless states.
pub fn dfa(rng: &mut Rng, most_states: usize, labels: usize) -> Dfa {
    let mut dfa = Dfa::new(alphabet(rng));
    let (count, missing) = (rng.usize(1..=most_states), pick(rng, &[0, 1, 3, 6]));
    (1..count).for_each(|_| _ = dfa.add_state());
    for state in dfa.states() {
        dfa.set_label(state, (rng.u8(..3) == 0).then(|| Label::new(rng.usize(..labels))));
        for class in dfa.alphabet().classes() {
            let to = (rng.u8(..10) >= missing).then(|| StateId::new(rng.usize(..count)));
            dfa.set_next(state, class, to);
        }
    }
    dfa.set_start(StateId::new(rng.usize(..count)));
    dfa
}

/// An NFA within `abc` with ε-edges and up to three start states.
pub fn nfa(rng: &mut Rng) -> Nfa {
    let mut nfa = Nfa::new(alphabet(rng));
    let states: Vec<_> = (0..rng.usize(1..6)).map(|_| nfa.add_state()).collect();
    let classes: Vec<_> = nfa.alphabet().classes().collect();
    for _ in 0..pick(rng, &[0, 1, 1, 1, 1, 2, 2, 3]) {
        nfa.add_start(pick(rng, &states));
    }
    for _ in 0..2 * states.len() {
        let (from, to) = (pick(rng, &states), pick(rng, &states));
        match rng.u8(..4) {
            0 => nfa.add_epsilon(from, to),
            _ => nfa.add_edge(from, pick(rng, &classes), to),
        }
    }
    for _ in 0..2 {
        nfa.set_label(pick(rng, &states), Some(Label::default()));
    }
    nfa
}

/// Every word of these characters up to a length, shortest first.
pub fn all_words(chars: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].chars().count() < longest {
        let stem = words[next].clone();
        words.extend(chars.chars().map(|c| format!("{stem}{c}")));
        next += 1;
    }
    words
}
