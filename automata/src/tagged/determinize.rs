//! The subset construction for a tagged NFA.
//!
//! A state is a list of *threads*, the most preferred first. Each is an NFA state and, for each
//! tag, the register that holds its position. The ε-closure is put off until the next character is
//! known, so a tag is stored only on a way that goes on: Trofimovich's TDFA(1).
//!
//! A state's registers are numbered by age. So a transition drops some, moves the younger ones
//! down and appends the current position, and its assignments never form a cycle:
//!
//! ```text
//! pattern   (.+)\.([a-z]+)      with tags at the end of group 1 and the start of group 2
//! text      a  .     t     a  r  .     g
//! stores       r0=1  r1=2        r0=5  r1=6
//! ```

use regex_syntax::hir::Hir;

use super::dfa::{Edge, State, TaggedDfa, Value};
use crate::hash::Interner;
use crate::thompson::{Tag, TaggedNfa, Unit};
use crate::{ClassId, LimitError, Limits, StateId};

/// The tagged DFA that finds `tags`, in this order, in a text that `pattern` matches whole.
pub fn determinize(
    unit: Unit,
    pattern: &Hir,
    tags: &[Tag],
    limits: &Limits,
) -> Result<TaggedDfa, LimitError> {
    let nfa = TaggedNfa::new(unit, pattern, tags, limits)?;
    let seen = vec![0; nfa.nfa.state_count()];
    let (keys, kernels) = (Interner::new(), Vec::new());
    let mut construction =
        Construction { nfa: &nfa, limits, keys, kernels, seen, round: 0, registers: 0, steps: 0 };
    for before in 0..nfa.neighbors.kinds().len() {
        let start = Thread { state: nfa.start, values: vec![Value::Unset; tags.len()] };
        construction.edge_to(vec![start], before)?;
    }
    let mut states = Vec::new();
    while states.len() < construction.kernels.len() {
        states.push(construction.expand(states.len())?);
    }
    let (alphabet, registers) = (nfa.nfa.alphabet().clone(), construction.registers);
    Ok(TaggedDfa { alphabet, neighbors: nfa.neighbors, states, registers })
}

#[derive(Clone)]
struct Thread {
    state: StateId,
    /// By tag.
    values: Vec<Value>,
}

struct Construction<'a> {
    nfa: &'a TaggedNfa,
    limits: &'a Limits,
    /// Each kernel, written as a list of numbers.
    keys: Interner,
    /// For each state, its threads before their closure, and the kind of the last character.
    kernels: Vec<(Vec<Thread>, usize)>,
    /// The round in which each NFA state was last reached.
    seen: Vec<usize>,
    round: usize,
    registers: usize,
    steps: usize,
}

impl Construction<'_> {
    fn expand(&mut self, index: usize) -> Result<State, LimitError> {
        let TaggedNfa { nfa, neighbors, end, .. } = self.nfa;
        let (kernel, before) = std::mem::take(&mut self.kernels[index]);
        let (mut closures, mut state) =
            (Vec::new(), State { edges: Vec::new(), finals: Vec::new() });
        for after in 0..neighbors.kinds().len() {
            let closure = self.close(&kernel, before, after)?;
            let mut values = None;
            for thread in &closure {
                if thread.state == *end {
                    values = Some(thread.values.clone());
                }
            }
            state.finals.push(values);
            closures.push(closure);
        }
        for class in nfa.alphabet().classes() {
            let kind = neighbors.of(class);
            let threads = self.step(&closures[kind], class);
            state.edges.push(if threads.is_empty() {
                None
            } else {
                Some(self.edge_to(threads, kind)?)
            });
        }
        Ok(state)
    }

    /// The ε-closure, most preferred first. The first thread to reach a state keeps it.
    fn close(
        &mut self,
        kernel: &[Thread],
        before: usize,
        after: usize,
    ) -> Result<Vec<Thread>, LimitError> {
        let (mut closure, mut stack) = (Vec::new(), kernel.to_vec());
        stack.reverse();
        self.round += 1;
        while let Some(mut thread) = stack.pop() {
            self.spend(&thread)?;
            if !self.nfa.is_open(thread.state, before, after) || !self.is_first_at(thread.state) {
                continue;
            }
            if let Some(tag) = self.nfa.tags[thread.state.index()] {
                thread.values[tag] = Value::Here;
            }
            let mut epsilons = self.nfa.nfa.epsilons(thread.state);
            while let [rest @ .., last] = epsilons {
                stack.push(Thread { state: *last, values: thread.values.clone() });
                epsilons = rest;
            }
            closure.push(thread);
        }
        Ok(closure)
    }

    fn step(&mut self, closure: &[Thread], class: ClassId) -> Vec<Thread> {
        let mut threads = Vec::new();
        self.round += 1;
        for thread in closure {
            let edges = self.nfa.nfa.edges(thread.state);
            self.steps += 1 + edges.len();
            for &(on, state) in edges {
                if on == class && self.is_first_at(state) {
                    threads.push(Thread { state, values: thread.values.clone() });
                }
            }
        }
        threads
    }

    fn is_first_at(&mut self, state: StateId) -> bool {
        std::mem::replace(&mut self.seen[state.index()], self.round) != self.round
    }

    /// The edge to the state of `threads`, which is made if it is new.
    fn edge_to(&mut self, mut threads: Vec<Thread>, before: usize) -> Result<Edge, LimitError> {
        let assignments = self.renumber(&mut threads);
        let mut key = vec![StateId::new(before)];
        for thread in &threads {
            self.spend(thread)?;
            key.push(thread.state);
            for value in &thread.values {
                key.push(StateId::new(if let Value::Register(index) = value {
                    index + 1
                } else {
                    0
                }));
            }
        }
        let target = self.keys.intern(&key);
        if target == self.kernels.len() {
            self.kernels.push((threads, before));
        }
        Ok(Edge { target, assignments })
    }

    /// Gives the values in use the lowest registers, oldest first. Returns how to put them there.
    fn renumber(&mut self, threads: &mut [Thread]) -> Vec<(usize, Value)> {
        let here = self.registers;
        let age = |value| match value {
            Value::Unset => None,
            Value::Here => Some(here),
            Value::Register(index) => Some(index),
        };
        let mut numbers = vec![Value::Unset; here + 1];
        for thread in &*threads {
            for &value in &thread.values {
                if let Some(age) = age(value) {
                    numbers[age] = value;
                }
            }
        }
        let (mut assignments, mut count) = (Vec::new(), 0);
        for number in &mut numbers {
            if *number != Value::Unset {
                let old = std::mem::replace(number, Value::Register(count));
                if old != *number {
                    assignments.push((count, old));
                }
                count += 1;
            }
        }
        for thread in threads {
            for value in &mut thread.values {
                if let Some(age) = age(*value) {
                    *value = numbers[age];
                }
            }
        }
        self.registers = self.registers.max(count);
        self.steps += here;
        assignments
    }

    /// Each thread is an allocation, which costs many steps of the plain subset construction.
    fn spend(&mut self, thread: &Thread) -> Result<(), LimitError> {
        self.steps += 16 + 2 * thread.values.len();
        self.limits.check_dfa(self.kernels.len(), self.steps)
    }
}
