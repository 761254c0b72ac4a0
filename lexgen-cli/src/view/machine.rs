//! Between a view and an automaton with named states.

use lexgen_automata::{Label, StateId};
use lexgen_codegen::__private::grammar::{RuleId, Unit};
use lexgen_textbook::{Builder, Machine, Symbol};

use super::{Accept, Stage, Start, State, View, merge_edges};

impl View {
    /// Every state and symbol of `machine`, dead or not, under its own name.
    pub fn of_machine(machine: &Machine, stage: Stage, unit: Unit) -> Self {
        let accept = |_| Accept { rule: RuleId(0), name: "Match".to_owned(), veto: false };
        Self { names: Some(machine.names.clone()), ..Self::numbered(machine, stage, unit, accept) }
    }

    /// The same with numbers for names, and a token for each label.
    pub fn numbered(
        machine: &Machine,
        stage: Stage,
        unit: Unit,
        accept: impl Fn(Label) -> Accept,
    ) -> Self {
        let nfa = &machine.automaton;
        let state = |source: StateId| State {
            source,
            starts: Vec::new(),
            is_lookahead: false,
            is_final: false,
            accepts: nfa.label(source).map(&accept).into_iter().collect(),
            lookahead: Vec::new(),
            edges: merge_edges(nfa.edges(source).iter().map(|(c, to)| (c.index(), to.index()))),
            epsilons: nfa.epsilons(source).iter().map(|to| to.index()).collect(),
        };
        let mut states: Vec<_> = nfa.states().map(state).collect();
        nfa.starts().iter().for_each(|start| states[start.index()].starts = vec![Start::default()]);
        let classes = nfa.alphabet().classes().map(|c| nfa.alphabet().members(c).clone()).collect();
        Self { stage, unit, classes, states, names: None, labels: Default::default() }
    }

    /// The automaton of the whole words that a pattern matches, with nothing before or after them.
    /// It has the states that read text, under their numbers.
    pub fn to_machine(&self) -> Machine {
        let mut builder = Builder::default();
        let symbols: Vec<_> = self.classes.iter().cloned().map(Symbol::Chars).collect();
        let mut has_start = false;
        for (number, state) in self.states.iter().enumerate().take_while(|(_, s)| !s.is_lookahead) {
            let from = builder.state(number.to_string());
            if state.starts.iter().any(Start::begins_input) {
                builder.start(from);
                has_start = true;
            }
            if !state.accepts.is_empty() || self.accepts_at_end(&state.lookahead) {
                builder.accept(from, Label::default());
            }
            for &to in &state.epsilons {
                builder.transition(from, &Symbol::Epsilon, StateId::new(to));
            }
            for edge in &state.edges {
                let to = StateId::new(edge.to);
                edge.classes
                    .iter()
                    .for_each(|&class| builder.transition(from, &symbols[class], to));
            }
        }
        if !has_start {
            let dead = builder.state("∅");
            builder.start(dead);
        }
        builder.finish()
    }

    fn accepts_at_end(&self, lookahead: &[usize]) -> bool {
        let (mut seen, mut next) = (lookahead.to_vec(), 0);
        while let Some(state) = seen.get(next).map(|&number| &self.states[number]) {
            if !state.accepts.is_empty() {
                return true;
            }
            seen.extend(Vec::from_iter(state.epsilons.iter().filter(|to| !seen.contains(to))));
            next += 1;
        }
        false
    }
}
