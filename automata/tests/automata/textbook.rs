//! Worked examples with known answers.

use lexgen_automata::{Alphabet, Dfa, Label, Nfa, StateId};

use crate::{assert_equivalent, dfa, limits, states};

fn over_ab(pattern: &str) -> Dfa {
    dfa(pattern).over(&('a'..='b').into())
}

fn table(rows: &[[usize; 2]], accepting: &[usize]) -> Dfa {
    Dfa::from_table(Alphabet::from_chars("ab"), rows, accepting)
}

/// An NFA that starts in state 0. An edge reads any of its characters, or is ε if it has none.
fn nfa(edges: &[(usize, &str, usize)], accepting: &[usize]) -> Nfa {
    let alphabet = Alphabet::from_chars(&edges.iter().map(|edge| edge.1).collect::<String>());
    let mut nfa = Nfa::new(alphabet.clone());
    let last = edges.iter().map(|&(from, _, to)| from.max(to)).max().unwrap();
    let ids: Vec<StateId> = (0..=last).map(|_| nfa.add_state()).collect();
    nfa.add_start(ids[0]);
    for &(from, on, to) in edges {
        if on.is_empty() {
            nfa.add_epsilon(ids[from], ids[to]);
        }
        on.chars().for_each(|c| nfa.add_edge(ids[from], alphabet.class_of(c).unwrap(), ids[to]));
    }
    accepting.iter().for_each(|&state| nfa.set_label(ids[state], Some(Label::default())));
    nfa
}

fn subsets(nfa: &Nfa) -> Vec<Vec<StateId>> {
    let (_, subsets) = nfa.determinize_from(&[], &limits()).unwrap();
    subsets.iter().map(<[_]>::to_vec).collect()
}

#[track_caller]
fn assert_sizes(dfa: &Dfa, live: usize, with_dead: usize) {
    for minimal in [dfa.minimize(), dfa.minimize_by_table_filling(&limits()).unwrap()] {
        assert_eq!((minimal.state_count(), minimal.complete().state_count()), (live, with_dead));
    }
    assert_eq!(dfa.nerode_classes().iter().count(), with_dead);
}

#[test]
fn minimal_sizes() {
    assert_sizes(&over_ab("(ab)+"), 3, 4);
    assert_sizes(&over_ab("(ab)*"), 2, 3);
    assert_sizes(&over_ab("(a|b)*abb"), 4, 4);
    assert_sizes(&over_ab(".*aa"), 3, 3);
    assert_sizes(&over_ab(".*abbaab.*"), 7, 7);
    assert_sizes(&over_ab(".*(ab|bba).*"), 5, 5);
    assert_sizes(&over_ab(".*ab").difference(&over_ab(".*aa.*"), &limits()).unwrap(), 3, 4);
}

#[test]
fn kth_symbol_from_the_end() {
    for k in 1..=8 {
        let mut edges = vec![(0, "ab", 0), (0, "a", 1)];
        edges.extend((1..k).map(|state| (state, "ab", state + 1)));
        let nfa = nfa(&edges, &[k]);
        assert_eq!(nfa.state_count(), k + 1);
        assert_sizes(&nfa.determinize(&limits()).unwrap(), 1 << k, 1 << k);
    }
}

/// Thompson's automaton for `(a|b)*abb`.
fn thompson_abb() -> Nfa {
    let epsilons = [(0, 1), (0, 7), (1, 2), (1, 4), (3, 6), (5, 6), (6, 1), (6, 7)];
    let mut edges = epsilons.map(|(from, to)| (from, "", to)).to_vec();
    edges.extend([(2, "a", 3), (7, "a", 8), (4, "b", 5), (8, "b", 9), (9, "b", 10)]);
    nfa(&edges, &[10])
}

#[test]
fn epsilon_closures() {
    let closure = |state| thompson_abb().epsilon_closure(&states(&[state]));
    assert_eq!(closure(0), states(&[0, 1, 2, 4, 7]));
    assert_eq!(closure(1), states(&[1, 2, 4]));
    assert_eq!(closure(3), states(&[1, 2, 3, 4, 6, 7]));
    assert_eq!(closure(5), states(&[1, 2, 4, 5, 6, 7]));
    assert_eq!(closure(6), states(&[1, 2, 4, 6, 7]));
}

#[test]
fn subsets_with_epsilons() {
    let expected = table(&[[1, 2], [1, 3], [1, 2], [1, 4], [1, 2]], &[4]);
    assert_eq!(thompson_abb().determinize(&limits()), Ok(expected));
}

#[test]
fn morphism_onto_the_minimal_dfa() {
    let minimal = table(&[[1, 0], [1, 2], [1, 3], [1, 0]], &[3]);
    let morphism = thompson_abb().determinize(&limits()).unwrap().morphism_to(&minimal).unwrap();
    assert_eq!(morphism.images(), [0, 1, 0, 2, 3].map(|state| Some(StateId::new(state))));
    assert!(morphism.is_homomorphism() && !morphism.is_isomorphism());
}

#[test]
fn subsets_without_epsilons() {
    let nfa = nfa(&[(0, "ab", 0), (0, "a", 1), (1, "b", 2), (2, "b", 3)], &[3]);
    assert_eq!(subsets(&nfa), [&[0][..], &[0, 1], &[0, 2], &[0, 3]].map(states));
}

#[test]
fn only_reachable_subsets_are_built() {
    assert_eq!(subsets(&nfa(&[(0, "01", 0), (0, "0", 1), (1, "1", 2)], &[2])).len(), 3);
}

#[test]
fn some_letter_occurs_an_odd_number_of_times() {
    for n in 1..=6 {
        let letters = &["a", "b", "c", "d", "e", "f"][..n];
        let mut edges = Vec::new();
        for (index, counted) in letters.iter().enumerate() {
            let (even, odd) = (2 * index + 1, 2 * index + 2);
            edges.push((0, "", even));
            for letter in letters {
                let (from_even, from_odd) =
                    if letter == counted { (odd, even) } else { (even, odd) };
                edges.extend([(even, *letter, from_even), (odd, *letter, from_odd)]);
            }
        }
        let nfa = nfa(&edges, &(1..=n).map(|index| 2 * index).collect::<Vec<_>>());
        assert_eq!(nfa.state_count(), 2 * n + 1);
        assert_eq!(nfa.determinize(&limits()).unwrap().minimize().state_count(), 1 << n);
    }
}

#[test]
fn reachable_part() {
    let dfa = table(&[[1, 0], [0, 1], [3, 0], [4, 0], [2, 0]], &[]);
    assert_eq!(dfa.reachable_states(), states(&[0, 1]));
    assert_eq!(dfa.reachable(), table(&[[1, 0], [0, 1]], &[]));
}

#[test]
fn equivalent_states() {
    let [a, b, c, d, e, f, g, h] = [0, 1, 2, 3, 4, 5, 6, 7];
    let dfa = table(&[[b, f], [g, c], [a, c], [c, g], [h, f], [c, g], [g, e], [g, c]], &[c]);
    let classes = dfa.distinctions(&limits()).unwrap().classes();
    assert_eq!(classes, [&[a, e][..], &[b, h], &[c], &[d, f], &[g]].map(states));
    assert_eq!(dfa.reachable_states(), states(&[a, b, c, e, f, g, h]));
    assert!(dfa.quotient(&classes).unwrap().morphism_to(&dfa.minimize()).unwrap().is_isomorphism());
}

#[test]
fn product() {
    let no_aa = table(&[[1, 0], [2, 0], [2, 2]], &[0, 1]);
    let ends_in_ab = table(&[[1, 0], [1, 2], [1, 0]], &[2]);
    let both = no_aa.intersection(&ends_in_ab, &limits()).unwrap();
    assert_eq!((both.state_count(), both.minimize().complete().state_count()), (6, 4));
}

#[test]
fn dfa_to_regex() {
    let pattern = table(&[[0, 1], [0, 2], [0, 1]], &[0, 1]).to_pattern(&limits()).unwrap();
    assert_equivalent(&dfa(&pattern), &dfa("((a|b)*a)?((bb)*b)?"));
}

#[test]
fn multiples_of_three_to_regex() {
    let thirds = Dfa::from_table(Alphabet::from_chars("01"), &[[0, 1], [2, 0], [1, 2]], &[0]);
    assert_equivalent(&dfa(&thirds.to_pattern(&limits()).unwrap()), &dfa("(0|1(01*0)*1)*"));
}

#[test]
fn removing_epsilons() {
    let mut edges = vec![(0, "", 1), (0, "+-", 1), (1, ".", 2), (4, ".", 3), (3, "", 5)];
    edges.extend([(1, 1), (1, 4), (2, 3), (3, 3)].map(|(from, to)| (from, "0123456789", to)));
    let nfa = nfa(&edges, &[5]).remove_epsilons(&limits()).unwrap();
    assert!(nfa.states().all(|state| nfa.epsilons(state).is_empty()));
    let expected = dfa(r"[+-]?([0-9]*\.[0-9]+|[0-9]+\.[0-9]*)");
    assert_equivalent(&nfa.determinize(&limits()).unwrap(), &expected);
}

#[test]
fn membership() {
    let pattern = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([Ee][+-]?[0-9]+)?";
    let (nfa, dfa) = (Nfa::from_pattern(pattern, &limits()).unwrap(), dfa(pattern));
    for word in "14 +1 -12 14.3 -.99 16. 3E14 -1.00E2 4.1E-1 .3E+2".split(' ') {
        assert!(nfa.accepts(word) && dfa.accepts(word), "{word}");
    }
    for word in [".", "E3", "1E"] {
        assert!(!nfa.accepts(word) && !dfa.accepts(word), "{word}");
    }
}

#[test]
fn pumping() {
    let dfa = over_ab("(a|b)*abb");
    for word in ["aabb", "babb", "abbabb", "abababb"] {
        let split = dfa.pump(word).unwrap();
        assert_eq!(split.word(1), word);
        assert!(!split.v.is_empty() && split.u.len() + split.v.len() <= dfa.state_count());
        assert!((0..8).all(|i| dfa.accepts(&split.word(i))));
    }
}
