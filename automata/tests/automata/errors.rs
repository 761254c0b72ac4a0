//! Bad input and runaway growth end in an error that names the cause.

use std::panic::{RefUnwindSafe, catch_unwind};

use lexgen_automata::{
    Alphabet, ClassId, CongruenceError, Dfa, Label, Limits, MorphismError, Nfa, PatternError,
    StateId,
};

use crate::{dfa, limits, states};

fn limits_with(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = limits();
    change(&mut limits);
    limits
}

#[track_caller]
fn message<T>(result: Result<T, impl ToString>) -> String {
    result.err().expect("an error").to_string()
}

#[test]
fn a_bad_pattern_is_located() {
    for (pattern, fault) in
        [("é[z-a]", "z-a"), (r"a\p{Nope}", r"\p{Nope}"), (r"(?-u:\xFF)", r"\xFF")]
    {
        let Err(PatternError::Syntax { span, .. }) = Nfa::from_pattern(pattern, &limits()) else {
            panic!("{pattern} is not a syntax error");
        };
        assert_eq!(&pattern[span], fault);
    }
}

#[test]
fn nesting_is_limited_and_the_limit_can_be_raised() {
    let deep = format!("{}a{}", "(".repeat(20_000), ")".repeat(20_000));
    assert_eq!(
        message(Dfa::from_pattern(&deep, &limits())),
        "the pattern outgrew its limit of 250 levels of nesting"
    );
    assert!(
        Dfa::from_pattern(&deep, &limits_with(|l| l.nesting = usize::MAX)).unwrap().accepts("a")
    );
}

#[test]
fn automata_are_limited() {
    assert_eq!(
        message(Nfa::from_pattern("((a{999}){999}){999}", &limits())),
        "the NFA outgrew its limit of 250000 states"
    );
    let small = limits_with(|l| l.dfa_states = 500);
    let too_many = "the DFA outgrew its limit of 500 states";
    assert_eq!(message(Dfa::from_pattern("[ab]*a[ab]{30}", &small)), too_many);
    let (a, b) = (dfa("(a{100})*"), dfa("(a{101})*"));
    assert_eq!(message(a.intersection(&b, &small)), too_many);
    // A witness needs only the pairs before it.
    assert_eq!(a.distinguishing_word(&b, &small), Ok(Some("a".repeat(100))));
}

#[test]
fn quadratic_work_is_limited() {
    let nfa = Nfa::from_pattern("(a?){200}", &limits()).unwrap();
    assert!(message(nfa.remove_epsilons(&limits_with(|l| l.nfa_states = 100))).contains("NFA"));
    let (few, dfa) = (limits_with(|l| l.state_pairs = 50), dfa("(a{100})*"));
    let too_many = "the search outgrew its limit of 50 pairs of states";
    assert_eq!(message(dfa.minimize_by_table_filling(&few)), too_many);
    assert_eq!(message(dfa.shortest_pumping(&few)), too_many);
}

#[test]
fn written_patterns_are_limited() {
    let rows: Vec<_> = (0..1001).map(|rest| [2 * rest % 1001, (2 * rest + 1) % 1001]).collect();
    let multiples = Dfa::from_table(Alphabet::from_chars("01"), &rows, &[0]);
    assert_eq!(
        message(multiples.to_pattern(&limits())),
        "the pattern outgrew its limit of 10000 characters"
    );
    let write = |length| dfa("[0-9]é").to_pattern(&limits_with(|l| l.pattern_length = length));
    assert!(write(6).is_ok() && write(5).is_err());
    let flat = limits_with(|l| l.nesting = 2);
    assert!(message(dfa("a(b(cd)*e)*").to_pattern(&flat)).contains("nesting"));
}

fn ring(length: usize, accepting: &[usize]) -> Dfa {
    let rows: Vec<_> = (0..length).map(|state| [(state + 1) % length]).collect();
    Dfa::from_table(Alphabet::from_chars("a"), &rows, accepting)
}

#[test]
fn a_false_congruence_is_explained() {
    let error = |blocks: &[&[usize]]| {
        ring(3, &[0])
            .quotient(&blocks.iter().map(|block| states(block)).collect::<Vec<_>>())
            .unwrap_err()
    };
    let [p, q, r, s] = [0, 1, 2, 3].map(StateId::new);
    assert_eq!(error(&[&[0, 1, 2], &[]]), CongruenceError::EmptyBlock(1));
    assert_eq!(error(&[&[0], &[1], &[2, 3]]), CongruenceError::UnknownState(s));
    assert_eq!(error(&[&[0], &[1]]), CongruenceError::NotPartition(r));
    assert_eq!(error(&[&[0], &[1], &[1, 2]]), CongruenceError::NotPartition(q));
    assert_eq!(error(&[&[0, 1], &[2]]), CongruenceError::Labels(p, q));
    assert_eq!(error(&[&[0], &[1, 2]]), CongruenceError::Transitions(q, r, ClassId::new(0)));
}

#[test]
fn a_false_morphism_is_explained() {
    let (mut source, target) = (ring(2, &[0]), ring(2, &[0]));
    let [p, q, r] = [0, 1, 2].map(StateId::new);
    let error = |images: &[StateId]| {
        source
            .check_morphism(&target, &images.iter().copied().map(Some).collect::<Vec<_>>())
            .unwrap_err()
    };
    assert_eq!(error(&[p]), MorphismError::Length);
    assert_eq!(error(&[p, r]), MorphismError::UnknownImage(q));
    assert_eq!(error(&[q, p]), MorphismError::Entry(0));
    assert_eq!(error(&[p, p]), MorphismError::Transition(Some(p), 'a'));
    source.set_label(p, Some(Label::new(1)));
    assert!(!source.morphism_to(&target).unwrap().is_homomorphism());
    source.add_state();
    assert_eq!(source.morphism_to(&target), Err(MorphismError::Unreachable(r)));
}

#[test]
#[should_panic = "state 2 has no row"]
fn a_table_must_have_a_row_for_each_target() {
    Dfa::from_table(Alphabet::from_chars("a"), &[[1], [2]], &[]);
}

#[test]
fn a_foreign_state_or_class_is_refused_where_it_is_added() {
    let (own, foreign) = (StateId::new(0), StateId::new(1));
    let (a, beyond) = (ClassId::new(0), ClassId::new(1));
    let dfa = || Dfa::new(Alphabet::from_chars("a"));
    let nfa = || dfa().to_nfa();
    let message = |mistake: &(dyn Fn() + RefUnwindSafe)| {
        *catch_unwind(mistake).unwrap_err().downcast::<String>().unwrap()
    };
    assert_eq!(message(&|| dfa().set_start(foreign)), "there is no state 1");
    assert_eq!(message(&|| dfa().set_next(own, a, Some(foreign))), "there is no state 1");
    assert_eq!(message(&|| nfa().add_start(foreign)), "there is no state 1");
    assert_eq!(message(&|| nfa().add_epsilon(own, foreign)), "there is no state 1");
    assert_eq!(message(&|| nfa().add_edge(own, a, foreign)), "there is no state 1");
    assert_eq!(message(&|| nfa().add_edge(own, beyond, own)), "there is no class 1");
}
