//! One regex, matched by simulating the `regex` crate's NFA for it.

use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::StateID;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

pub(crate) fn parse(pattern: &str) -> Hir {
    let parsed = ParserBuilder::new().utf8(false).build().parse(pattern);
    parsed.unwrap_or_else(|error| panic!("{error}"))
}

pub(crate) fn has_lazy_repeat(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy)
        || hir.kind().subs().iter().any(has_lazy_repeat)
}

/// Which matches at one position count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Matches {
    All,
    /// Each match that is the best so far in a leftmost-first search. The last is its result.
    SuccessiveBest,
}

pub(crate) struct Pattern {
    nfa: NFA,
    matches: Matches,
    /// The bytes that a match may start with. This only saves time.
    first_bytes: [bool; 256],
}

/// What a pattern makes of the text from one position on.
#[derive(Default)]
pub(crate) struct Run {
    /// Where its matches end, in ascending order.
    pub ends: Vec<usize>,
    /// How many bytes were read before the last thread died.
    pub read: usize,
    /// Whether a thread was waiting for another byte when the text ended.
    pub wants_more: bool,
}

impl Pattern {
    pub fn new(hir: &Hir, matches: Matches) -> Self {
        let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::Implicit);
        let nfa = NFA::compiler().configure(config).build_from_hir(hir).expect("a small pattern");
        let mut pattern = Self { nfa, matches, first_bytes: [true; 256] };
        let threads = pattern.closure(vec![pattern.nfa.start_anchored()], |_| true);
        if !threads.iter().any(|&thread| pattern.is_match(thread)) {
            let starts = |byte| threads.iter().any(|&thread| pattern.step(thread, byte).is_some());
            pattern.first_bytes = std::array::from_fn(|byte| starts(byte as u8));
        }
        pattern
    }

    /// Whether a thread can be alive with no match ahead, before an assertion or an empty class.
    pub fn has_dead_ends(&self) -> bool {
        !self.nfa.look_set_any().is_empty()
            || self.nfa.states().iter().any(|state| matches!(state, State::Fail))
    }

    pub fn run(&self, text: &[u8], start: usize) -> Run {
        let mut run = Run::default();
        if start < text.len() && !self.first_bytes[text[start] as usize] {
            return run;
        }
        let mut threads = vec![self.nfa.start_anchored()];
        while !threads.is_empty() {
            let at = start + run.read;
            threads = self.closure(threads, |look| self.nfa.look_matcher().matches(look, text, at));
            if let Some(rank) = threads.iter().position(|&thread| self.is_match(thread)) {
                run.ends.push(at);
                threads.remove(rank);
                if self.matches == Matches::SuccessiveBest {
                    threads.truncate(rank);
                }
            }
            let Some(&byte) = text.get(at) else {
                run.wants_more = !threads.is_empty();
                break;
            };
            threads = threads.iter().filter_map(|&thread| self.step(thread, byte)).collect();
            run.read += usize::from(!threads.is_empty());
        }
        run
    }

    /// The states that read a byte or match, reached without reading, in order of preference.
    fn closure(&self, mut stack: Vec<StateID>, holds: impl Fn(Look) -> bool) -> Vec<StateID> {
        let (mut seen, mut threads) = (Vec::new(), Vec::new());
        stack.reverse();
        while let Some(id) = stack.pop() {
            if seen.contains(&id) {
                continue;
            }
            seen.push(id);
            match self.nfa.state(id) {
                State::Look { look, next } => stack.extend(holds(*look).then_some(*next)),
                State::Union { alternates } => stack.extend(alternates.iter().rev()),
                State::BinaryUnion { alt1, alt2 } => stack.extend([*alt2, *alt1]),
                State::Capture { next, .. } => stack.push(*next),
                State::Fail => {}
                _ => threads.push(id),
            }
        }
        threads
    }

    fn step(&self, thread: StateID, byte: u8) -> Option<StateID> {
        match self.nfa.state(thread) {
            State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
            State::Sparse(transitions) => transitions.matches_byte(byte),
            State::Dense(transitions) => transitions.matches_byte(byte),
            _ => None,
        }
    }

    fn is_match(&self, thread: StateID) -> bool {
        matches!(self.nfa.state(thread), State::Match { .. })
    }
}

#[cfg(test)]
mod tests {
    use regex_automata::nfa::thompson::pikevm::PikeVM;
    use regex_automata::{Anchored, Input};

    use super::*;
    use crate::random;

    #[test]
    fn the_last_best_match_is_what_the_regex_crate_finds() {
        for seed in 0..60 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let grammar = random::tangled_grammar(rng);
            let text = random::Inputs::new(&grammar).generate(rng, 30);
            let text = String::from_utf8_lossy(&text);
            for rule in &grammar.rules {
                let pattern = Pattern::new(&parse(&rule.full_pattern()), Matches::SuccessiveBest);
                let engine = PikeVM::new_from_nfa(pattern.nfa.clone()).unwrap();
                let mut cache = engine.create_cache();
                for (start, _) in text.char_indices() {
                    let input = Input::new(&*text).range(start..).anchored(Anchored::Yes);
                    let found = engine.find(&mut cache, input).map(|found| found.end());
                    let ends = pattern.run(text.as_bytes(), start).ends;
                    assert_eq!(ends.last().copied(), found, "{rule:?} at {start} of {text:?}");
                }
            }
        }
    }
}
