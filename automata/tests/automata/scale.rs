//! Large automata on a small stack: nothing recurses on their size.

use lexgen_automata::{Alphabet, Dfa, Label, Nfa};

use crate::{assert_equivalent, limits};

const LENGTH: usize = 20_000;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(192 * 1024).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_long_ring() {
    on_a_small_stack(|| {
        let rows: Vec<_> = (0..LENGTH).map(|state| [(state + 1) % LENGTH]).collect();
        let ring = Dfa::from_table(Alphabet::from_chars("a"), &rows, &[LENGTH - 1]);
        let word = "a".repeat(LENGTH - 1);
        assert_eq!(ring.shortest_word().as_ref(), Some(&word));
        assert!(!ring.is_finite());
        assert_eq!(ring.shortest_pumping(&limits()).unwrap().unwrap().v.len(), LENGTH);
        assert!(ring.morphism_to(&ring.trim().minimize()).unwrap().is_isomorphism());
        assert!(ring.intersection(&ring.complement(), &limits()).unwrap().is_empty());
        assert_eq!(ring.nerode_classes().dfa().state_count(), LENGTH);
        assert_equivalent(
            &ring.to_grammar().to_nfa().reverse().determinize(&limits()).unwrap(),
            &ring,
        );
        assert_equivalent(&crate::dfa(&ring.to_pattern(&limits()).unwrap()), &ring);
    });
}

#[test]
fn a_long_chain_of_epsilons() {
    on_a_small_stack(|| {
        let mut nfa = Nfa::new(Alphabet::from_chars(""));
        let states: Vec<_> = (0..LENGTH).map(|_| nfa.add_state()).collect();
        states.windows(2).for_each(|pair| nfa.add_epsilon(pair[0], pair[1]));
        nfa.add_start(states[0]);
        nfa.set_label(states[LENGTH - 1], Some(Label::default()));
        assert_eq!(nfa.epsilon_closure(nfa.starts()), states);
        assert!(nfa.concat(&nfa).star().trim().accepts(""));
        assert_eq!(nfa.to_pattern(&limits()).unwrap(), "()");
    });
}

/// Every prefix of a word that never repeats itself: `(a(b(c…)?)?)?`.
#[test]
fn a_deeply_nested_pattern() {
    on_a_small_stack(|| {
        let mut rng = fastrand::Rng::with_seed(0);
        let mut prefixes = Dfa::new(Alphabet::from_chars("abcd"));
        let mut state = prefixes.start();
        for _ in 0..LENGTH / 10 {
            let (class, next) =
                (rng.choice(prefixes.alphabet().classes()).unwrap(), prefixes.add_state());
            prefixes.set_next(state, class, Some(next));
            prefixes.set_label(next, Some(Label::default()));
            state = next;
        }
        let mut generous = limits();
        (generous.nesting, generous.pattern_length) = (usize::MAX, usize::MAX);
        let pattern = prefixes.to_pattern(&generous).unwrap();
        assert_equivalent(&Dfa::from_pattern(&pattern, &generous).unwrap(), &prefixes);
        assert!(prefixes.is_finite());
    });
}
