//! Sets, automata and grammars as text.

use fastrand::Rng;
use lexgen_automata::{CharSet, Dfa, RightLinearGrammar};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

use crate::random::{self, ASSERTIONS, PLAIN, UNICODE, for_seeds, pick};
use crate::{assert_equivalent, dfa, limits};

fn set(class: &str) -> CharSet {
    let dfa = dfa(class);
    dfa.alphabet().union_of(dfa.edges(dfa.start()).map(|(class, _)| class))
}

fn set_of(rng: &mut Rng, chars: &[char]) -> CharSet {
    CharSet::from_ranges((0..rng.usize(..5)).map(|_| {
        let first = pick(rng, chars);
        first..=if rng.bool() { first } else { pick(rng, chars) }
    }))
}

const AWKWARD: &str = "\0\t\n &'*+,-.:[\\]^a~\x7F\u{80}é\u{FF}\u{301}…\u{D7FF}\u{E000}\u{10FFFF}";

#[test]
fn sets_are_written_as_a_person_would() {
    for (pattern, description) in [
        ("[0-9]", "[0-9]"),
        (r#"[^"\\]"#, r#"[^"\\]"#),
        (r"[^\n]", r"[^\n]"),
        (r"[^\x00-\x1F]", r"[^\x00-\x1F]"),
        ("[ ]", "[ ]"),
        (r"\(", r"\("),
        (r"\p{Any}", "any"),
        (r"\P{Any}", "none"),
        (r"\s", r"\s"),
        (r"\W", r"not \w"),
        (r#"[^\s"]"#, r#"not (\s + ["])"#),
        (r"\p{XID_Continue}", "XID_Continue"),
        (r"\P{Greek}", "not Greek"),
        (r"[\p{XID_Start}_--fl]", "XID_Start + [_] - [fl]"),
        (r"[\p{XID_Continue}--\p{XID_Start}0-9]", "XID_Continue - XID_Start - [0-9]"),
        (r"[\p{L}\p{N}_]", r"\p{L} + \p{N} + [_]"),
        (r"[\p{L}--é]", r"\p{L} - [é]"),
        (r"[\p{Greek}&&\w]", r"Greek & \w"),
        (r"[^\p{XID_Continue}\s()]", r"not (XID_Continue + \s + [()])"),
    ] {
        assert_eq!(set(pattern).to_string(), pattern);
        assert_eq!(set(pattern).describe(40), description);
    }
}

#[test]
fn set_operations_follow_their_definitions() {
    let chars: Vec<char> = AWKWARD.chars().collect();
    for_seeds(500, |rng| {
        let (a, b) = (set_of(rng, &chars), set_of(rng, &chars));
        let (union, intersection, difference) = (a.union(&b), a.intersection(&b), a.difference(&b));
        assert_eq!(union, CharSet::from_ranges(a.ranges().chain(b.ranges())));
        assert_eq!(union.len() + intersection.len(), a.len() + b.len());
        for &c in &chars {
            assert_eq!(intersection.contains(c), a.contains(c) && b.contains(c));
            assert_eq!(difference.contains(c), a.contains(c) && !b.contains(c));
        }
    });
}

#[test]
fn a_written_set_reads_back_and_a_description_fits() {
    let chars: Vec<char> = AWKWARD.chars().collect();
    let named = [r"\s", r"\d", r"\p{Greek}", r"\p{Pc}", r"\p{Co}", r"\P{Sc}"].map(set);
    for_seeds(600, |rng| {
        let mut chars = set_of(rng, &chars);
        for _ in 0..pick(rng, &[0, 0, 0, 0, 0, 0, 1, 1, 2]) {
            let operation = pick(rng, &[CharSet::union, CharSet::difference]);
            chars = operation(&named[rng.usize(..named.len())], &chars);
        }
        assert_eq!(set(&chars.to_string()), chars, "{chars}");
        let width = rng.usize(..30);
        assert!(chars.describe(width).chars().count() <= width);
        assert!(chars.describe_bytes(width).chars().count() <= width);
    });
}

#[test]
fn a_set_without_a_name_is_cut_short() {
    let scattered = CharSet::from_ranges(('一'..='龥').step_by(2).map(|c| c..=c));
    assert_eq!(scattered.describe(6), "[一丂丄…]");
    assert_eq!(set(&scattered.to_string()), scattered);
}

fn byte_matcher(pattern: &str) -> impl FnMut(&[u8]) -> bool + use<> {
    let mut builder = PikeVM::builder();
    builder.syntax(syntax::Config::new().utf8(false)).thompson(thompson::Config::new().utf8(false));
    let peer = builder.build(&format!(r"\A(?:{pattern})\z")).unwrap();
    let mut cache = peer.create_cache();
    move |bytes| peer.is_match(&mut cache, bytes)
}

#[test]
fn byte_patterns_match_just_their_bytes() {
    let chars: Vec<char> = AWKWARD.chars().collect();
    for_seeds(150, |rng| {
        let bytes = set_of(rng, &chars);
        let pair = dfa(&format!("x{bytes}")).to_byte_pattern(&limits()).unwrap();
        assert!(pair.is_ascii());
        let mut is_pair = byte_matcher(&pair);
        let mut is_member =
            byte_matcher(&dfa(&bytes.to_string()).to_byte_pattern(&limits()).unwrap());
        for byte in 0..=u8::MAX {
            assert_eq!(
                [is_member(&[byte]), is_pair(&[b'x', byte])],
                [bytes.contains(byte.into()); 2]
            );
        }
    });
}

#[test]
fn familiar_patterns_come_back_as_written() {
    for pattern in [
        "[ab]*abb",
        "(ab)+",
        "(ab){2,5}",
        "hello",
        "a{0,300}",
        "()",
        r"\P{Any}",
        r"\p{L}{1,8}",
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"//[^\n]*",
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([Ee][+\-]?[0-9]+)?",
        r#""([^\x00-\x1F"\\]|\\(["/\\bfnrt]|u[0-9A-Fa-f]{4}))*""#,
    ] {
        assert_eq!(dfa(pattern).to_pattern(&limits()).unwrap(), pattern);
    }
}

#[track_caller]
fn assert_round_trip(automaton: &Dfa) {
    assert_equivalent(&dfa(&automaton.to_pattern(&limits()).unwrap()), automaton);
}

#[test]
fn regex_to_dfa_to_regex_keeps_the_language() {
    for_seeds(1000, |rng| assert_round_trip(&dfa(&random::pattern(rng, PLAIN, 4))));
    let atoms = [UNICODE, &ASSERTIONS[..8]].concat();
    for_seeds(40, |rng| assert_round_trip(&dfa(&random::pattern(rng, &atoms, 3))));
}

#[test]
fn any_automaton_to_regex_keeps_the_language() {
    for_seeds(1000, |rng| assert_round_trip(&random::dfa(rng, 5, 2)));
    for_seeds(1500, |rng| {
        let nfa = match rng.bool() {
            true => random::nfa(rng),
            false => lexgen_automata::Nfa::from_pattern(&random::pattern(rng, PLAIN, 4), &limits())
                .unwrap(),
        };
        assert_equivalent(
            &dfa(&nfa.to_pattern(&limits()).unwrap()),
            &nfa.determinize(&limits()).unwrap(),
        );
    });
}

#[test]
fn a_grammar_may_have_unit_productions_and_barren_nonterminals() {
    let mut grammar = RightLinearGrammar::new("S");
    grammar.add("A", "xy".chars(), Some("S"));
    assert_eq!(grammar.to_string(), "S → ∅\nA → x y S\n");
    grammar.add("S", "".chars(), Some("A"));
    grammar.add("S", ['a'..='x'], None);
    grammar.add("S", ['z'], Some("Barren"));
    assert_eq!(grammar.to_string(), "S → A | [a-x] | z Barren\nA → x y S\n");
    assert_equivalent(&grammar.to_nfa().determinize(&limits()).unwrap(), &dfa("(xy)*[a-x]"));
}
