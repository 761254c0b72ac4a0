//! Each operation gives the language that its definition says, and each witness is one.

use fastrand::Rng;
use lexgen_automata::{Dfa, Nfa};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use crate::random::{self, ASSERTIONS, PLAIN, UNICODE, all_words, for_seeds, pick};
use crate::{assert_equivalent, dfa, limits};

/// A walk through `dfa`, so that long accepted words are tried too.
fn wander(rng: &mut Rng, dfa: &Dfa) -> String {
    let (mut state, mut word) = (dfa.start(), String::new());
    while dfa.edges(state).next().is_some() && rng.u8(..6) > 0 {
        let (class, to) = pick(rng, &dfa.edges(state).collect::<Vec<_>>());
        let range = rng.choice(dfa.alphabet().members(class).ranges()).unwrap();
        word.push(pick(rng, &[*range.start(), *range.end()]));
        state = to;
    }
    let mut rest = dfa.clone();
    rest.set_start(state);
    word + &rest.shortest_word().unwrap_or_default()
}

fn agrees_with_regex_automata(seeds: u64, atoms: &[&str], words: &[String]) {
    let mut accepted = 0;
    for_seeds(seeds, |rng| {
        let pattern = random::pattern(rng, atoms, 4);
        let peer = PikeVM::new(&format!(r"(?:{pattern})\z")).unwrap();
        let mut cache = peer.create_cache();
        let nfa = Nfa::from_pattern(&pattern, &limits()).unwrap();
        let dfa = nfa.determinize(&limits()).unwrap();
        let minimal = dfa.minimize();
        let walks: Vec<_> = (0..20).map(|_| wander(rng, &dfa)).collect();
        for word in words.iter().chain(&walks) {
            let expected = peer.is_match(&mut cache, Input::new(word).anchored(Anchored::Yes));
            let found = [nfa.accepts(word), dfa.accepts(word), minimal.accepts(word)];
            assert_eq!(found, [expected; 3], "{pattern} on {word:?}");
            accepted += u64::from(expected);
        }
    });
    assert!(accepted > 10 * seeds, "the words miss the languages");
}

#[test]
fn plain_patterns_accept_what_regex_automata_does() {
    agrees_with_regex_automata(300, PLAIN, &all_words("abc", 4));
}

#[test]
fn unicode_patterns_accept_what_regex_automata_does() {
    agrees_with_regex_automata(120, UNICODE, &all_words("aéÉλ😀 \n٣\u{212A}\u{E000}", 2));
}

#[test]
fn assertions_accept_what_regex_automata_does() {
    let text = ["a", "é", " ", r"\n", r"\r", "(?s:.)", "(?s:.)", "(?s:.)*"];
    agrees_with_regex_automata(300, &[ASSERTIONS, &text, &text].concat(), &all_words("aé \r\n", 3));
}

#[test]
fn boolean_operations_follow_their_definitions() {
    let words = all_words("abcd", 4);
    for_seeds(200, |rng| {
        let (a, b) = (random::dfa(rng, 5, 2), random::dfa(rng, 5, 2));
        let [union, intersection, difference] = [Dfa::union, Dfa::intersection, Dfa::difference]
            .map(|op| op(&a, &b, &limits()).unwrap());
        let neither =
            a.product(&b, |x, y| x.or(y).xor(Some(Default::default())), &limits()).unwrap();
        let complement = a.complement();
        for word in &words {
            let (x, y) = (a.run(word).label, b.run(word).label);
            let is_over = |dfa: &Dfa| word.chars().all(|c| dfa.alphabet().class_of(c).is_some());
            assert_eq!(union.run(word).label, x.or(y));
            assert_eq!(intersection.run(word).label, y.and(x));
            assert_eq!(difference.accepts(word), x.is_some() && y.is_none());
            assert_eq!(neither.accepts(word), x.or(y).is_none() && is_over(&union));
            assert_eq!(complement.accepts(word), x.is_none() && is_over(&a));
        }
    });
}

#[test]
fn de_morgans_laws_hold() {
    for_seeds(150, |rng| {
        let atoms = pick(rng, &[PLAIN, PLAIN, UNICODE]);
        let [a, b] = [(); 2].map(|()| dfa(&random::pattern(rng, atoms, 3)));
        let (not_a, not_b) = (a.complement(), b.complement());
        let or = |a: &Dfa, b| a.union(b, &limits()).unwrap();
        let and = |a: &Dfa, b| a.intersection(b, &limits()).unwrap();
        assert_equivalent(&or(&a, &b).complement(), &and(&not_a, &not_b));
        assert_equivalent(&and(&a, &b).complement(), &or(&not_a, &not_b));
        assert_equivalent(&not_a.complement(), &a);
    });
}

#[test]
fn regular_operations_follow_their_definitions() {
    let words = all_words("abc", 4);
    for_seeds(150, |rng| {
        let (a, b) = (random::nfa(rng), random::nfa(rng));
        let (union, concat, star, reverse) = (a.union(&b), a.concat(&b), a.star(), a.reverse());
        for word in &words {
            let cuts = || (0..=word.len()).map(|cut| word.split_at(cut));
            assert_eq!(union.accepts(word), a.accepts(word) || b.accepts(word));
            assert_eq!(concat.accepts(word), cuts().any(|(x, y)| a.accepts(x) && b.accepts(y)));
            let repeats = cuts().skip(1).any(|(x, y)| a.accepts(x) && star.accepts(y));
            assert_eq!(star.accepts(word), word.is_empty() || repeats);
            assert_eq!(reverse.accepts(word), a.accepts(&word.chars().rev().collect::<String>()));
        }
    });
}

#[test]
fn conversions_keep_the_language() {
    let words = all_words("abc", 4);
    for_seeds(150, |rng| {
        let nfa = random::nfa(rng);
        let (dfa, subsets) = nfa.determinize_from(&[], &limits()).unwrap();
        let without_epsilons = nfa.remove_epsilons(&limits()).unwrap();
        let nfas = [
            without_epsilons,
            nfa.trim(),
            nfa.reachable(),
            nfa.to_grammar().to_nfa(),
            dfa.to_nfa(),
        ];
        let dfas = [dfa.trim(), dfa.complete(), dfa.over(&('a'..='z').into())];
        for word in &words {
            let (run, expected) = (nfa.run(word), nfa.accepts(word));
            assert!(dfa.run(word).states.iter().map(|&state| subsets.of(state)).eq(&run.states));
            assert!(nfas.iter().all(|nfa| nfa.accepts(word) == expected), "{word}");
            assert!(dfas.iter().all(|dfa| dfa.accepts(word) == expected), "{word}");
        }
    });
}

#[test]
fn witnesses_are_real_and_shortest() {
    // Automata of three states and a dead one that differ at all do so within six characters.
    let words = all_words("abc", 6);
    for_seeds(300, |rng| {
        let (a, b) = (random::dfa(rng, 3, 2), random::dfa(rng, 3, 2));
        let check = |witness: Option<String>, holds: &dyn Fn(&str) -> bool| {
            let shortest = words.iter().find(|word| holds(word)).map(String::len);
            assert_eq!(witness.as_ref().map(String::len).filter(|&length| length <= 6), shortest);
            assert!(witness.as_deref().is_none_or(holds));
            witness.is_none()
        };
        assert_eq!(a.is_empty(), check(a.shortest_word(), &|word| a.accepts(word)));
        let outside = a.word_not_in(&b, &limits()).unwrap();
        assert_eq!(
            a.is_subset(&b, &limits()),
            Ok(check(outside, &|w| a.accepts(w) && !b.accepts(w)))
        );
        let apart = a.distinguishing_word(&b, &limits()).unwrap();
        assert_eq!(
            a.is_equivalent(&b, &limits()),
            Ok(check(apart, &|w| a.accepts(w) != b.accepts(w)))
        );
    });
}

#[test]
fn witnesses_are_printable_if_they_can_be() {
    for (pattern, expected) in [
        (r"\x00a|~~", "~~"),
        (r"\x00|ab", "\0"),
        (r"\x01x|é[\x00-\x20]", "é "),
        (r"[\x00\u{200B}\u{E000}\u{1F600}]", "😀"),
        (r"(?s).\x00.", "a\0a"),
        (r"[\x00-\x08]y|zz", "zz"),
    ] {
        assert_eq!(dfa(pattern).shortest_word().unwrap(), expected);
        assert_eq!(dfa(pattern).word_not_in(&dfa("q"), &limits()).unwrap().unwrap(), expected);
    }
    assert_eq!(dfa(r"(\x00a|~~)*").shortest_pumping(&limits()).unwrap().unwrap().v, "~~");
}

#[test]
fn loops_decide_finiteness_and_can_be_pumped() {
    // With four states, an infinite language has a word of four to seven characters.
    let words = all_words("abc", 7);
    for_seeds(200, |rng| {
        let dfa = random::dfa(rng, 4, 1);
        let accepted: Vec<_> = words.iter().filter(|word| dfa.accepts(word)).collect();
        assert_eq!(dfa.is_finite(), accepted.iter().all(|word| word.len() < dfa.state_count()));
        let witness = dfa.shortest_pumping(&limits()).unwrap();
        let shortest = accepted.iter().find(|word| dfa.pump(word).is_some());
        assert_eq!(
            witness.as_ref().map(|split| split.word(1).len()),
            shortest.map(|word| word.len())
        );
        let long = accepted.iter().filter(|word| word.len() >= dfa.state_count()).take(20);
        for split in long.map(|word| dfa.pump(word).unwrap()).chain(witness) {
            assert!(!split.v.is_empty() && split.u.len() + split.v.len() <= dfa.state_count());
            assert!((0..4).all(|i| dfa.accepts(&split.word(i))));
        }
    });
}

#[test]
fn pumping_splits_between_characters_and_only_accepted_words() {
    let split = dfa("é(λ😀)*").pump("éλ😀").unwrap();
    assert_eq!([split.u, split.v, split.w], ["é", "λ😀", ""]);
    assert_eq!(dfa("a*b").pump("aaa"), None);
    assert_eq!(dfa("a*b").pump("b"), None);
}
