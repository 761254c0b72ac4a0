//! Encodes the minimal automaton, and the shortcuts proved from it, for the scanner.
//!
//! These types own what `lexgen-runtime/src/table/v1.rs` borrows. The layout is explained there.

mod byte_set;
mod byte_view;
mod class_map;
mod ints;
mod literal;
mod overshoot;
mod runs;
mod shapes;
#[cfg(feature = "command")]
mod shortcut;
mod traces;

use lexgen_automata::StateId;
use lexgen_automata::sort::sort_by_key;

use crate::automaton::{Accept, Automaton, Role, input_classes};
use crate::grammar::{Effect, Grammar, Rule, RuleId, Then, Unit};
use byte_view::ByteView;
pub use class_map::ClassMap;
pub use ints::Ints;
pub use literal::Style;
use runs::Run;
pub use runs::Runs;
pub use shapes::{Keywords, Shapes};
#[cfg(feature = "command")]
pub use shortcut::Shortcut;
pub use traces::Step;

#[derive(Debug, Default)]
pub struct Table {
    pub utf8: bool,
    pub states: u32,
    pub classes: u32,
    pub class_map: ClassMap,
    pub transitions: Ints,
    pub accepts: Ints,
    pub modes: u32,
    pub contexts: u32,
    pub class_contexts: Ints,
    pub starts: Ints,
    pub plain_actions: u32,
    pub routine_actions: u32,
    pub actions: Vec<Action>,
    pub tracks_doomed: bool,
    pub runs: Runs,
    pub shapes: Vec<Option<Shapes>>,
    pub traces: Vec<Vec<Step>>,
    #[cfg(feature = "command")]
    shortcuts: Vec<Shortcut>,
}

/// What a match of a rule that is not a plain token does.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    pub effect: Effect,
    pub then: Option<Then>,
    pub callback: bool,
}

/// The rule of each action. Plain tokens come first and then the other routine actions, so that
/// one comparison finds either.
pub fn action_order(grammar: &Grammar) -> Vec<RuleId> {
    let mut rules = Vec::new();
    for id in grammar.rule_ids() {
        rules.push(id);
    }
    sort_by_key(&mut rules, |&id| {
        let rule = grammar.rule(id);
        (!rule.is_plain_token(), !is_routine(rule))
    });
    rules
}

fn is_routine(rule: &Rule) -> bool {
    rule.then.is_none() && rule.effect != Effect::More
}

impl Table {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let view = ByteView::new(grammar, automaton);
        let runs = runs::find(&view);
        let rules = action_order(grammar);
        let numbers = Numbers::new(automaton, &runs, &rules);
        let (mut plans, mut shapes) = (Vec::new(), Vec::new());
        for mode in grammar.mode_ids() {
            let plan = shapes::plan(&view, mode);
            shapes.push(plan.as_ref().and_then(|plan| Shapes::new(plan, &numbers.actions)));
            plans.push(plan);
        }
        let actions = actions(grammar, &rules);
        Self {
            utf8: grammar.unit == Unit::Char,
            states: numbers.order.len() as u32 + 1,
            classes: input_classes(&automaton.dfa).len() as u32,
            class_map: ClassMap::new(automaton.dfa.alphabet(), grammar.unit),
            transitions: numbers.transitions(automaton),
            accepts: numbers.accepts(automaton),
            modes: plans.len() as u32,
            contexts: automaton.neighbors.kinds().len() as u32,
            class_contexts: class_contexts(automaton),
            starts: numbers.starts(automaton),
            plain_actions: (grammar.rules.len() - actions.len()) as u32,
            routine_actions: grammar.rules.iter().filter(|rule| is_routine(rule)).count() as u32,
            actions,
            tracks_doomed: overshoot::is_unbounded(automaton),
            runs: Runs::new(&runs),
            shapes,
            traces: traces::find(&view, plans.first().and_then(Option::as_ref), &numbers),
            #[cfg(feature = "command")]
            shortcuts: shortcut::of_rules(&view, &plans, &runs),
        }
    }

    /// A table that matches nothing.
    pub fn empty() -> Self {
        Self::default()
    }

    pub fn has_more(&self) -> bool {
        self.actions.iter().any(|action| action.effect == Effect::More)
    }

    /// Whether the scanner needs doomed states to stay linear.
    pub fn is_linear_by_tracking(&self) -> bool {
        self.tracks_doomed
    }

    /// The fastest way in which the scanner takes matches of `rule`.
    #[cfg(feature = "command")]
    pub fn shortcut(&self, rule: RuleId) -> Shortcut {
        self.shortcuts.get(rule.0).copied().unwrap_or(Shortcut::Walk)
    }

    /// The size of the data, shortcuts included.
    #[cfg(feature = "command")]
    pub fn size_in_bytes(&self) -> usize {
        let ClassMap { bytes, pages, leaves, chars } = &self.class_map;
        let ints = [
            pages,
            leaves,
            chars,
            &self.transitions,
            &self.accepts,
            &self.class_contexts,
            &self.starts,
        ];
        let shapes = self.shapes.iter().flatten().map(Shapes::size_in_bytes);
        bytes.len()
            + self.runs.vectors.len()
            + ints.iter().map(|ints| ints.bytes.len()).chain(shapes).sum::<usize>()
    }
}

fn actions(grammar: &Grammar, rules: &[RuleId]) -> Vec<Action> {
    let mut actions = Vec::new();
    for &id in rules {
        let rule = grammar.rule(id);
        if !rule.is_plain_token() {
            let callback = rule.callback.is_some();
            actions.push(Action { effect: rule.effect, then: rule.then, callback });
        }
    }
    actions
}

fn class_contexts(automaton: &Automaton) -> Ints {
    let mut cells = Vec::new();
    for class in input_classes(&automaton.dfa) {
        cells.push(automaton.neighbors.of(class) as u32);
    }
    Ints::new(&cells)
}

/// What states and rules are called in the table.
struct Numbers {
    /// The states after the dead one.
    order: Vec<StateId>,
    states: Vec<u32>,
    actions: Vec<u32>,
}

impl Numbers {
    /// `rules` are in [`action_order`].
    fn new(automaton: &Automaton, runs: &[Run], rules: &[RuleId]) -> Self {
        let dfa = &automaton.dfa;
        let (mut order, mut states) = (Vec::new(), vec![0; dfa.state_count()]);
        let mut add = |state: StateId| {
            if states[state.index()] == 0 {
                order.push(state);
                states[state.index()] = order.len() as u32;
            }
        };
        for run in runs {
            add(run.state);
        }
        for state in automaton.text_states() {
            add(state);
        }
        let mut lookahead = Vec::new();
        for state in dfa.states() {
            if matches!(automaton.role(state), Role::Lookahead(_)) {
                lookahead.push(state);
                add(state);
            }
        }
        // Most settled states only stand for an `Accept::Rule`, and are never entered.
        for &state in &lookahead {
            for (_, next) in automaton.edges(state) {
                add(next);
            }
        }
        let mut actions = vec![0; rules.len()];
        for (action, rule) in rules.iter().enumerate() {
            actions[rule.0] = action as u32;
        }
        Self { order, states, actions }
    }

    fn state(&self, state: StateId) -> u32 {
        self.states[state.index()]
    }

    fn starts(&self, automaton: &Automaton) -> Ints {
        let mut cells = Vec::new();
        for &state in automaton.dfa.entries() {
            cells.push(self.state(state));
        }
        Ints::new(&cells)
    }

    fn transitions(&self, automaton: &Automaton) -> Ints {
        let height = self.order.len() + 1;
        let mut cells =
            Ints::zeroed(height * input_classes(&automaton.dfa).len(), height as u32 - 1);
        for (row, &state) in self.order.iter().enumerate() {
            for (class, next) in automaton.edges(state) {
                cells.set(class.index() * height + row + 1, self.state(next));
            }
        }
        cells
    }

    fn accepts(&self, automaton: &Automaton) -> Ints {
        let cell = |state| match automaton.role(state) {
            Role::Text(Accept::No) | Role::Lookahead(None) => 0,
            Role::Text(Accept::Rule(rule)) | Role::Lookahead(Some(rule)) => {
                self.actions[rule.0] << 2 | 1
            }
            Role::Text(Accept::Ahead(ahead)) => self.state(ahead) << 2 | 2,
            Role::Decided(rule) => self.actions[rule.0] << 2 | 3,
        };
        let mut cells = vec![0];
        for &state in &self.order {
            cells.push(cell(state));
        }
        Ints::new(&cells)
    }
}
