//! Minimization, quotients and morphisms.

use lexgen_automata::{Dfa, StateId};

use crate::random::{self, PLAIN, all_words, for_seeds};
use crate::{assert_equivalent, limits};

fn starting_at(dfa: &Dfa, state: StateId) -> Dfa {
    let mut dfa = dfa.clone();
    dfa.set_start(state);
    dfa
}

#[track_caller]
fn assert_minimizations_agree(dfa: &Dfa) {
    let (hopcroft, filled) = (dfa.minimize(), dfa.minimize_by_table_filling(&limits()).unwrap());
    assert!(hopcroft.morphism_to(&filled).unwrap().is_isomorphism());
    assert!(filled.morphism_to(&hopcroft).unwrap().is_isomorphism());
    assert_eq!(filled.minimize(), hopcroft);
    assert_equivalent(dfa, &filled);
}

#[test]
fn hopcroft_and_table_filling_agree() {
    for_seeds(1000, |rng| assert_minimizations_agree(&random::dfa(rng, 14, 2)));
    for_seeds(200, |rng| {
        let nfa = lexgen_automata::Nfa::from_pattern(&random::pattern(rng, PLAIN, 4), &limits());
        assert_minimizations_agree(&nfa.unwrap().determinize(&limits()).unwrap());
    });
}

#[test]
fn minimizations_agree_on_several_entries() {
    for_seeds(300, |rng| {
        let nfa = random::nfa(rng);
        let entries: Vec<_> = nfa.states().map(|state| vec![state]).collect();
        assert_minimizations_agree(&nfa.determinize_from(&entries, &limits()).unwrap().0);
    });
}

#[test]
fn the_table_holds_a_shortest_word_for_each_pair() {
    let words = all_words("abc", 4);
    for_seeds(200, |rng| {
        let dfa = random::dfa(rng, 5, 2);
        let table = dfa.distinctions(&limits()).unwrap();
        for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
            let (from_p, from_q) = (starting_at(&dfa, p), starting_at(&dfa, q));
            let separates = |word: &String| from_p.run(word).label != from_q.run(word).label;
            let word = table.word(p, q);
            assert_eq!(
                word.as_ref().map(String::len),
                words.iter().find(|w| separates(w)).map(String::len)
            );
            assert!(word.as_ref().is_none_or(separates));
        }
    });
}

#[test]
fn nerode_classes_are_distinct_and_have_shortest_members() {
    let words = all_words("abc", 4);
    for_seeds(200, |rng| {
        let dfa = random::dfa(rng, 4, 2);
        let classes = dfa.nerode_classes();
        assert_equivalent(classes.dfa(), &dfa);
        assert_eq!(
            classes.iter().count(),
            classes.dfa().distinctions(&limits()).unwrap().classes().len()
        );
        for (class, member) in classes.iter() {
            assert_eq!(classes.class_of(&member), Some(class));
            let first = words.iter().find(|word| classes.class_of(word) == Some(class));
            assert_eq!(first.map(String::len), Some(member.len()));
        }
    });
}

#[test]
fn a_partition_is_refused_or_gives_a_homomorphic_image() {
    let mut merges = 0;
    for_seeds(2000, |rng| {
        let dfa = random::dfa(rng, 5, 1);
        assert_equivalent(
            &dfa.quotient(&dfa.distinctions(&limits()).unwrap().classes()).unwrap(),
            &dfa,
        );
        let mut blocks = vec![Vec::new(); dfa.state_count()];
        dfa.states().for_each(|state| blocks[rng.usize(..dfa.state_count())].push(state));
        blocks.retain(|block| !block.is_empty());
        let Ok(quotient) = dfa.quotient(&blocks) else { return };
        merges += dfa.state_count() - blocks.len();
        for (block, image) in blocks.iter().zip(quotient.states()) {
            for &state in block {
                assert_equivalent(&starting_at(&dfa, state), &starting_at(&quotient, image));
            }
        }
    });
    assert!(merges > 50);
}

#[test]
fn every_reachable_dfa_maps_onto_its_minimal_one() {
    for_seeds(500, |rng| {
        let dfa = random::dfa(rng, 8, 2).reachable();
        if dfa.is_empty() {
            return;
        }
        let minimal = dfa.minimize_with_merges();
        let morphism = dfa.morphism_to(&minimal.dfa).unwrap();
        assert!(morphism.is_homomorphism());
        assert_eq!(morphism.is_isomorphism(), dfa.state_count() == minimal.dfa.state_count());
        assert_eq!(dfa.check_morphism(&minimal.dfa, &minimal.merged_into), Ok(morphism));
    });
}

#[test]
fn morphisms_relate_languages() {
    let mut found = 0;
    for_seeds(2000, |rng| {
        let (a, b) = (random::dfa(rng, 4, 1).reachable(), random::dfa(rng, 2, 1));
        let Ok(morphism) = a.morphism_to(&b) else { return };
        assert_eq!(a.is_subset(&b, &limits()), Ok(morphism.preserves_acceptance()));
        assert_eq!(a.is_equivalent(&b, &limits()), Ok(morphism.is_homomorphism()));
        found += 1;
    });
    assert!(found > 100);
}
