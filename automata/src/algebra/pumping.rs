//! Loops: whether a language is finite, and the pumping lemma.

use super::shortest::{Cost, Letter, Search, letters};
use crate::hopcroft::Incoming;
use crate::{Dfa, LimitError, Limits, Resource, StateId};

/// An accepted word `uvw`, split so that `v` is not empty and `u vⁱ w` is accepted for every `i`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// The way to the loop.
    pub u: String,
    /// The loop.
    pub v: String,
    /// The way from the loop to an accepting state.
    pub w: String,
}

impl Pumping {
    /// The word `u vⁱ w`.
    pub fn word(&self, i: usize) -> String {
        format!("{}{}{}", self.u, self.v.repeat(i), self.w)
    }
}

impl Dfa {
    /// Splits an accepted word at the first state that it passes twice, so that `uv` has no more
    /// characters than the automaton has states. Every accepted word at least that long has a
    /// split; a rejected word has none.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern("x(ab)*y", &Limits::default())?;
    /// let split = dfa.pump("xababy").unwrap();
    /// assert_eq!([&split.u, &split.v, &split.w], ["x", "ab", "aby"]);
    /// assert!(dfa.accepts(&split.word(0)) && dfa.accepts(&split.word(7)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pump(&self, word: &str) -> Option<Pumping> {
        let run = self.run(word);
        run.label?;
        let offsets = word.char_indices().map(|(offset, _)| offset).chain([word.len()]);
        let mut first_seen = vec![None; self.state_count()];
        let (from, to) = (run.states.iter().zip(offsets)).find_map(|(state, offset)| {
            Some((first_seen[state.index()].replace(offset)?, offset))
        })?;
        Some(Pumping { u: word[..from].into(), v: word[from..to].into(), w: word[to..].into() })
    }

    /// Whether the language has only finitely many words.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &Limits::default()).unwrap();
    /// assert!(dfa(r"\w{1,8}").is_finite() && !dfa("ab*").is_finite());
    /// ```
    pub fn is_finite(&self) -> bool {
        let dfa = self.useful_part();
        !Peeling::new(&dfa).remains.contains(&true)
    }

    /// The witness that the language is infinite: a shortest accepted word that passes a state
    /// twice, [split](Self::pump) there. The search can take quadratic time, up to
    /// [`Limits::state_pairs`].
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let limits = Limits::default();
    /// let split = Dfa::from_pattern(r"/\*[^*]*\*/", &limits)?.shortest_pumping(&limits)?.unwrap();
    /// assert_eq!([split.u, split.v, split.w], ["/*", "a", "*/"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shortest_pumping(&self, limits: &Limits) -> Result<Option<Pumping>, LimitError> {
        let dfa = self.useful_part();
        let (letters, mut peeling) = (letters(&dfa.alphabet), Peeling::new(&dfa));
        let (before, after) =
            (dfa.shortest_words(dfa.start()).0, ways_out(&dfa, &peeling.incoming, &letters));
        let through = |state: StateId| {
            Some((before.cost(state.index())? + after.cost(state.index())?, state))
        };
        let mut candidates: Vec<(Cost, StateId)> = dfa.states().filter_map(through).collect();
        candidates.sort_unstable();
        let (mut search, mut visited) = (Search::new(dfa.state_count() + 1), 0);
        let mut best: Option<(Cost, StateId, String)> = None;
        for (through, state) in candidates {
            let can_win = |cost| best.as_ref().is_none_or(|best| through + cost < best.0);
            if peeling.remains[state.index()] && can_win(Cost::default()) {
                let found = peeling.shortest_loop(state, &letters, can_win, &mut search);
                best = found.map(|(cost, v)| (through + cost, state, v)).or(best);
                visited += search.clear();
                LimitError::check(Resource::StatePairs, visited, limits.state_pairs)?;
                // A loop through here is at least as dear from any later candidate.
                peeling.remove(vec![state]);
            }
        }
        Ok(best.and_then(|(_, state, v)| {
            dfa.pump(&(before.word_to(state.index())? + &v + &after.word_from(state.index())?))
        }))
    }

    /// The states that an accepted word passes from the start.
    fn useful_part(&self) -> Dfa {
        let mut dfa = self.clone();
        dfa.entries.truncate(1);
        dfa.trim()
    }
}

/// A search backwards from the accepting states.
fn ways_out(dfa: &Dfa, incoming: &Incoming, letters: &[Option<Letter>]) -> Search {
    let mut search = Search::new(dfa.state_count());
    dfa.states().filter(|&s| dfa.label(s).is_some()).for_each(|s| search.start_at(s.index()));
    while let Some((node, _)) = search.pop() {
        for &(class, source) in incoming.of(StateId::new(node)) {
            search.offer(node, letters[class.index()], source.index());
        }
    }
    search
}

/// The states of a DFA, less those that have no transition to the others or none from them.
/// Every loop is left whole, and if there is none then nothing is left.
struct Peeling<'a> {
    dfa: &'a Dfa,
    incoming: Incoming,
    remains: Vec<bool>,
    /// For each state, its transitions from and to the states that remain.
    ins: Vec<usize>,
    outs: Vec<usize>,
}

impl<'a> Peeling<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let incoming = Incoming::new(dfa);
        let ins: Vec<_> = dfa.states().map(|state| incoming.of(state).len()).collect();
        let outs: Vec<_> = dfa.states().map(|state| dfa.edges(state).count()).collect();
        let ends = dfa.states().filter(|s| ins[s.index()] == 0 || outs[s.index()] == 0).collect();
        let mut peeling = Self { dfa, incoming, remains: vec![true; dfa.state_count()], ins, outs };
        peeling.remove(ends);
        peeling
    }

    fn remove(&mut self, mut stack: Vec<StateId>) {
        while let Some(state) = stack.pop() {
            if !std::mem::take(&mut self.remains[state.index()]) {
                continue;
            }
            let mut lose_edge = |degrees: &mut [usize], neighbor: StateId| {
                degrees[neighbor.index()] -= 1;
                stack.extend((degrees[neighbor.index()] == 0).then_some(neighbor));
            };
            self.dfa.edges(state).for_each(|(_, to)| lose_edge(&mut self.ins, to));
            self.incoming.of(state).iter().for_each(|&(_, from)| lose_edge(&mut self.outs, from));
        }
    }

    /// The best loop at `state` among the states that remain, if its cost is `wanted`.
    fn shortest_loop(
        &self,
        state: StateId,
        letters: &[Option<Letter>],
        wanted: impl Fn(Cost) -> bool,
        search: &mut Search,
    ) -> Option<(Cost, String)> {
        // A node of its own for coming back keeps that apart from setting out.
        let back = self.dfa.state_count();
        search.start_at(state.index());
        while let Some((node, cost)) = search.pop() {
            if !wanted(cost) {
                continue;
            }
            if node == back {
                return Some((cost, search.word_to(back)?));
            }
            for (class, to) in
                self.dfa.edges(StateId::new(node)).filter(|e| self.remains[e.1.index()])
            {
                search.offer(
                    node,
                    letters[class.index()],
                    if to == state { back } else { to.index() },
                );
            }
        }
        None
    }
}
