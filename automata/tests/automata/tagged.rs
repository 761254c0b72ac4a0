//! Tagged DFAs, against the groups that regex-automata finds.

use lexgen_automata::{PatternError, TaggedDfa};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::limits;
use crate::random::{self, ASSERTIONS, PLAIN, UNICODE};

/// Returns the number of texts that matched.
fn compare(pattern: &str, texts: &[String]) -> usize {
    let ours = TaggedDfa::from_pattern(pattern, &limits()).expect(pattern);
    let theirs = PikeVM::new(&format!(r"\A(?:{pattern})\z")).expect(pattern);
    let (mut cache, mut captures) = (theirs.create_cache(), theirs.create_captures());
    let mut matched = 0;
    for text in texts {
        theirs.captures(&mut cache, text.as_str(), &mut captures);
        let groups = captures.iter().skip(1).map(|span| span.map(|span| span.range()));
        let expected = captures.is_match().then(|| groups.collect());
        assert_eq!(ours.captures(text), expected, "{pattern} on {text:?}");
        matched += usize::from(expected.is_some());
    }
    matched
}

#[test]
fn groups_are_those_of_the_regex_crate() {
    let (texts, mut matched) = (random::all_words("abc", 4), 0);
    let atoms = [PLAIN, &["(a)", "(b|)", "(a*)", "(|a)", "(a|ab)", "a??"]].concat();
    random::for_seeds(600, |rng| matched += compare(&random::pattern(rng, &atoms, 4), &texts));
    assert!(matched > 3000, "only {matched} texts matched");
}

#[test]
fn also_with_unicode_and_assertions() {
    let (texts, mut matched) = (random::all_words("aé \n", 3), 0);
    let atoms = [UNICODE, ASSERTIONS, &["(?s:(.))"; 12]].concat();
    random::for_seeds(150, |rng| matched += compare(&random::pattern(rng, &atoms, 3), &texts));
    assert!(matched > 500, "only {matched} texts matched");
}

#[test]
fn a_loop_needs_no_register_of_its_own() {
    let pair = TaggedDfa::from_pattern("([a-z]+)=([a-z]+)", &limits()).unwrap();
    assert_eq!((pair.state_count(), pair.register_count()), (4, 3));
}

#[test]
fn growth_is_an_error() {
    let mut limits = limits();
    limits.dfa_states = 500;
    let result = TaggedDfa::from_pattern("[ab]*(a)[ab]{12}", &limits);
    assert!(matches!(result, Err(PatternError::Limit(_))));
}
