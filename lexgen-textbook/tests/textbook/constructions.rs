use lexgen_automata::{Dfa, Limits, StateId};
use lexgen_textbook::{Boolean, Language, Letters, Machine, Size, Stages, thompson};

use crate::support::{assert_language, machine};

fn textbook(pattern: &str) -> Machine {
    thompson(&[pattern.to_owned()], Letters::Chars, &Limits::default()).unwrap()
}

fn stages(machine: Machine) -> Stages {
    Stages::new(machine, &Limits::default()).unwrap()
}

#[test]
fn thompsons_automaton_is_numbered_as_in_the_books() {
    let stages = stages(textbook("(a|b)*abb"));
    let nfa = &stages.nfa.automaton;
    let closure = |state| {
        Vec::from_iter(nfa.epsilon_closure(&[StateId::new(state)]).iter().map(|s| s.index()))
    };
    assert_eq!(nfa.state_count(), 11);
    assert_eq!([closure(0), closure(3)], [vec![0, 1, 2, 4, 7], vec![1, 2, 3, 4, 6, 7]]);
    assert_eq!(stages.dfa.names.len(), 5);
    assert_eq!(stages.min.names[0], "[{0,1,2,4,7},{1,2,4,5,6,7}]");
    assert_eq!(textbook("a|b").names.len(), 6);
}

#[test]
fn thompsons_automaton_has_the_language_of_its_pattern() {
    let parts = [
        "a", "b", "[ab]", ".", "(?i:a)", "(?:ab)", "()", "|", "*", "+", "?", "{2}", "{0,2}",
        "{1,}", "(", ")",
    ];
    let (mut rng, mut tried) = (fastrand::Rng::with_seed(1), 0);
    while tried < 500 {
        let pattern: String = (0..rng.usize(..9)).map(|_| rng.choice(parts).unwrap()).collect();
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|it| pattern.contains(it));
        if is_lazy || Dfa::from_pattern(&pattern, &Limits::default()).is_err() {
            continue;
        }
        assert_language(&textbook(&pattern), &pattern);
        tried += 1;
    }
}

#[test]
fn subsets_and_merges_are_named_after_their_members() {
    let subsets = stages(machine("a b\n->0 {0,1} 0\n1 - 2\n2 - 3\n*3 - -"));
    assert_eq!(subsets.dfa.names, ["{0}", "{0,1}", "{0,2}", "{0,3}"]);
    let table = "0 1\n->A B F\nB G C\n*C A C\nD C G\nE H F\nF C G\nG G E\nH G C";
    let mut classes = stages(machine(table)).min.names;
    classes.sort();
    assert_eq!(classes, ["C", "G", "[A,E]", "[B,H]", "[D,F]"]);
}

#[test]
fn operations_keep_the_names() {
    let limits = Limits::default();
    let no_aa = machine("a b\n->*p q p\n*q r p\nr r r");
    let ends_in_ab = machine("a b\n->x y x\ny y z\n*z y x");
    let both = no_aa.combine(Boolean::Intersection, &ends_in_ab, &limits).unwrap();
    assert_eq!(both.names, ["(p,x)", "(q,y)", "(r,y)", "(p,z)", "(r,z)", "(r,x)"]);
    assert_eq!(stages(both).min.automaton.complete().state_count(), 4);

    let partial = machine("a b\n->p q -\n*q - q");
    let complement = partial.complement(&limits).unwrap();
    assert_eq!(complement.names, ["p", "q", "∅"]);
    assert_language(&complement, "|b[ab]*|ab*a[ab]*");
    assert_language(&partial.reverse(), "b*a");
    assert_language(&machine("a\n->p p").reverse().complement(&limits).unwrap(), "a*");
    assert_language(
        &partial.over(&('a'..='c').into()).complement(&limits).unwrap(),
        "|[bc][a-c]*|ab*[ac][a-c]*",
    );
}

#[test]
fn a_language_has_its_size_and_its_first_words() {
    for (pattern, size, shortest) in [
        (r"[^\s\S]", Size::Empty, &[][..]),
        ("", Size::Finite(Some(1)), &[""]),
        ("c|[ab]{2}", Size::Finite(Some(5)), &["c", "aa", "ab", "ba", "bb"]),
        (
            "(a|b)*abb",
            Size::Infinite,
            &["abb", "aabb", "babb", "aaabb", "ababb", "baabb", "bbabb", "aaaabb"],
        ),
        ("[01]{64}", Size::Finite(None), &[]),
    ] {
        let language = Language::of(&Dfa::from_pattern(pattern, &Limits::default()).unwrap());
        assert_eq!(language.size, size, "{pattern}");
        if size != Size::Finite(None) {
            assert_eq!(language.shortest, shortest);
        }
    }
}
