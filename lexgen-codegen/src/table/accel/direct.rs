//! Turns the states near the start into a flow graph, which `emit` writes as Rust code.
//!
//! Keywords are left to the hash, so few states remain. Whatever the graph leaves out, the runtime
//! takes up in the table, at the same state and offset.
//!
//! Rust has no `goto`, so every loop must have one entry. Where the DFA enters one at the side,
//! the states are copied.

use lexgen_automata::StateId;
use lexgen_table::accel::ByteSet;

use super::byte_view::ByteView;
use super::outcome::Outcome;
use super::plan::{Initial, Plan};
use super::weight::{DIGITS, LETTERS, weight};
use crate::automaton::Accept;
use crate::table::numbering::Numbering;

/// Each state adds a `match` to what rustc checks after every edit.
const MAX_STATES: usize = 200;
/// Bounds the copying.
const MAX_NODES: usize = 2 * MAX_STATES;
/// Bounds the nesting of the code, and our own recursion.
const MAX_DEPTH: usize = 40;

/// A node, by its position in [`Graph::nodes`].
pub type NodeId = usize;

/// In postorder: an edge leads to a lower id, unless it goes back to the head of a loop.
#[derive(Debug, Default)]
pub struct Graph {
    /// The last one is the entry.
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
pub enum Node {
    /// Goes by the start state.
    Entry(Vec<(u32, NodeId)>),
    /// Goes by the next byte.
    State(State),
    /// Reads a run of `set` and looks it up. An unconfirmed word goes on as `usual` if it is no
    /// keyword, and is otherwise read again as `unusual`.
    Word { set: ByteSet, usual: Option<NodeId>, unusual: NodeId },
}

#[derive(Clone, Debug)]
pub struct State {
    /// Its number in the table.
    pub number: u32,
    /// Whether entering it takes a byte. A start state takes none.
    pub consumes: bool,
    /// The bytes that it loops on.
    pub run: ByteSet,
    /// What to fall back on if a later state fails. Only set where one can.
    pub fallback: Option<Fallback>,
    /// Disjoint, and with `run` they hold every byte.
    pub arms: Vec<(ByteSet, Step)>,
    /// The arm to test for first, by a lookup. That is cheaper than a jump on the byte or a test of
    /// several ranges, and better predicted.
    pub likeliest: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub enum Fallback {
    Action(u32),
    /// Whether there is a match here depends on lookahead.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Goto(NodeId),
    /// The match ends before this byte.
    Accept(u32),
    /// There is no match here, and none further on.
    Fail,
    /// The table takes over, before this byte.
    Table,
}

/// What a node does, and so what it can be shared by.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Start(StateId),
    /// A start state for words that the hash could not confirm.
    Restart(StateId, ByteSet),
    Word {
        start: StateId,
        set: ByteSet,
        usual: Option<StateId>,
    },
    /// A state on the way to such a word.
    Prefix(StateId),
    Inner(StateId),
}

struct Builder<'a> {
    view: &'a ByteView<'a>,
    numbering: &'a Numbering,
    plan: Option<&'a Plan>,
    is_prefix: Vec<bool>,
    /// The roles that get code: those nearest to a start.
    admitted: Vec<Role>,
    /// In preorder, so that a loop can name its head before that is finished.
    visits: Vec<Visit>,
    /// The path of the depth-first search, as indices into `visits`.
    path: Vec<usize>,
    /// The finished nodes, with the index of each one's visit. Edges hold such indices too.
    finished: Vec<(usize, Node)>,
}

struct Visit {
    role: Role,
    /// Bit `n` is set if it can go back to the node at depth `n` of the path.
    loops: u64,
    /// False once it lies inside a finished loop, which it would enter at the side.
    is_reusable: bool,
}

impl Graph {
    pub(super) fn new(view: &ByteView, numbering: &Numbering, plan: Option<&Plan>) -> Self {
        let mut is_prefix = vec![false; view.automaton.dfa.state_count()];
        for state in plan.map_or(Vec::new(), |plan| plan.prefix_states(view)) {
            is_prefix[state.index()] = true;
        }
        let (admitted, visits, path, finished) = Default::default();
        let mut builder =
            Builder { view, numbering, plan, is_prefix, admitted, visits, path, finished };
        let starts = builder.admit();
        let mut entries = Vec::new();
        for start in starts {
            if let Some(visit) = builder.visit(Role::Start(start)) {
                entries.push((numbering.state(start), visit));
            }
        }
        builder.finished.push((builder.visits.len(), Node::Entry(entries)));
        Self::in_postorder(builder.finished)
    }

    /// For each of so many `actions`, whether the code can end in it without a lookup.
    pub fn accepted(&self, actions: usize) -> Vec<bool> {
        let mut accepted = vec![false; actions];
        for node in &self.nodes {
            let Node::State(state) = node else { continue };
            if let Some(Fallback::Action(action)) = state.fallback {
                accepted[action as usize] = true;
            }
            for &(_, step) in &state.arms {
                if let Step::Accept(action) = step {
                    accepted[action as usize] = true;
                }
            }
        }
        accepted
    }

    fn in_postorder(finished: Vec<(usize, Node)>) -> Self {
        let mut ids = vec![0; finished.len()];
        for (id, &(visit, _)) in finished.iter().enumerate() {
            ids[visit] = id;
        }
        let mut nodes = Vec::new();
        for (_, mut node) in finished {
            node.for_each_target(&mut |target| *target = ids[*target]);
            nodes.push(node);
        }
        Self { nodes }
    }
}

impl Node {
    /// Where each of its edges leads.
    pub fn targets(&self) -> Vec<NodeId> {
        let mut targets = Vec::new();
        self.clone().for_each_target(&mut |target| targets.push(*target));
        targets
    }

    fn for_each_target(&mut self, visit: &mut dyn FnMut(&mut NodeId)) {
        match self {
            Self::Entry(starts) => {
                for (_, target) in starts {
                    visit(target);
                }
            }
            Self::State(state) => {
                for (_, step) in &mut state.arms {
                    if let Step::Goto(target) = step {
                        visit(target);
                    }
                }
            }
            Self::Word { usual, unusual, .. } => {
                if let Some(usual) = usual {
                    visit(usual);
                }
                visit(unusual);
            }
        }
    }
}

impl Builder<'_> {
    /// Searches breadth first for the roles to admit, and returns the distinct start states.
    fn admit(&mut self) -> Vec<StateId> {
        let mut starts = Vec::new();
        for &start in self.view.automaton.dfa.entries() {
            if !starts.contains(&start) && starts.len() < MAX_STATES {
                starts.push(start);
                self.admitted.push(Role::Start(start));
            }
        }
        let mut done = 0;
        while let Some(&role) = self.admitted.get(done) {
            for (_, next) in self.successors(role) {
                if self.admitted.len() < MAX_STATES && !self.admitted.contains(&next) {
                    self.admitted.push(next);
                }
            }
            done += 1;
        }
        starts
    }

    /// Where each byte leads, other than round the state's own loop.
    fn successors(&self, role: Role) -> Vec<(ByteSet, Role)> {
        let (state, bytes) = match role {
            Role::Word { start, set, usual } => {
                let mut next = vec![(set, Role::Restart(start, set))];
                next.extend(usual.map(|usual| (set, Role::Inner(usual))));
                return next;
            }
            Role::Start(state) => (state, ByteSet::ALL),
            Role::Restart(state, set) => (state, set & self.plan.map_or(set, |plan| plan.hashed)),
            Role::Prefix(state) | Role::Inner(state) => {
                (state, ByteSet::ALL - self.view.run(state))
            }
        };
        let mut arms: Vec<(ByteSet, Role)> = Vec::new();
        let mut add = |bytes: ByteSet, next: Role| match arms.iter_mut().find(|arm| arm.1 == next) {
            Some(arm) => arm.0 = arm.0 | bytes,
            None => arms.push((bytes, next)),
        };
        for (class, target) in self.view.automaton.edges(state) {
            let on = self.view.first_bytes(class) & self.view.whole & bytes;
            match role {
                _ if on.is_empty() => {}
                Role::Start(_) => {
                    for byte in on.iter() {
                        add(
                            ByteSet::of(byte),
                            self.word(state, byte).unwrap_or(Role::Inner(target)),
                        );
                    }
                }
                Role::Inner(_) => add(on, Role::Inner(target)),
                _ if !self.view.looping(target).is_empty() => add(on, Role::Inner(target)),
                _ if self.is_prefix[target.index()] => add(on, Role::Prefix(target)),
                // The rest of the keyword trie would only serve tokens that are rare.
                _ if on.iter().all(|byte| byte.is_ascii_alphabetic()) => {}
                _ => add(on, Role::Inner(target)),
            }
        }
        // The run of the target passes the rest of the character.
        if let Some(target) = self.view.wide_target(state)
            && ByteSet::HIGH.is_subset(bytes & self.view.run(target))
        {
            add(ByteSet::HIGH, Role::Inner(target));
        }
        arms
    }

    /// The lookup for words that start with `byte`, if it spares the code a trie of keywords.
    fn word(&self, start: StateId, byte: u8) -> Option<Role> {
        let plan = self.plan?;
        let Initial { set, usual, .. } = plan.words.initials[usize::from(byte)];
        let is_hashed = plan.hashed.contains(byte);
        let starts = self.view.automaton.starts(plan.mode);
        let is_proved = starts.contains(&start)
            || self.view.common_step(starts, byte) == self.view.step(start, byte);
        (is_hashed && is_proved && !set.is_empty()).then_some(Role::Word { start, set, usual })
    }

    /// The visit that serves `role` from the end of the path, or `None` if the table must.
    fn visit(&mut self, role: Role) -> Option<usize> {
        let known = self.visits.iter().rposition(|visit| visit.role == role && visit.is_reusable);
        let has_room = self.visits.len() < MAX_NODES && self.path.len() < MAX_DEPTH;
        let index = match known {
            Some(index) => index,
            None if has_room && self.admitted.contains(&role) => self.build(role)?,
            None => return None,
        };
        let depth = self.path.iter().position(|&open| open == index);
        let loops = depth.map_or(self.visits[index].loops, |depth| 1 << depth);
        if let Some(&from) = self.path.last() {
            self.visits[from].loops |= loops;
        }
        Some(index)
    }

    fn build(&mut self, role: Role) -> Option<usize> {
        let (index, own_loop) = (self.visits.len(), 1 << self.path.len());
        if let Role::Word { start, set, .. } = role {
            // It cannot do without its restart, and is in no loop, so that can come first.
            self.visit(Role::Restart(start, set))?;
            if self.visits.len() > index {
                return self.build(role);
            }
        }
        self.visits.push(Visit { role, loops: 0, is_reusable: true });
        self.path.push(index);
        let node = match role {
            Role::Word { start, set, usual } => Node::Word {
                set,
                unusual: self.visit(Role::Restart(start, set))?,
                usual: usual.and_then(|usual| self.visit(Role::Inner(usual))),
            },
            Role::Start(state) | Role::Restart(state, _) => {
                Node::State(self.state(role, state, false))
            }
            Role::Prefix(state) | Role::Inner(state) => Node::State(self.state(role, state, true)),
        };
        self.path.pop();
        self.visits[index].loops &= !own_loop;
        for inner in &mut self.visits[index + 1..] {
            inner.is_reusable &= inner.loops & own_loop == 0;
        }
        self.finished.push((index, node));
        Some(index)
    }

    fn state(&mut self, role: Role, state: StateId, consumes: bool) -> State {
        let (view, numbering) = (self.view, self.numbering);
        let run = if consumes { view.run(state) } else { ByteSet::EMPTY };
        let (mut arms, mut rest, mut can_fail_later) = (Vec::new(), ByteSet::ALL - run, false);
        for (bytes, next) in self.successors(role) {
            if let Some(target) = self.visit(next) {
                arms.push((bytes, Step::Goto(target)));
                rest = rest - bytes;
            }
            if let Role::Prefix(next) | Role::Inner(next) = next {
                can_fail_later |= !matches!(view.automaton.accept(next), Accept::Rule(_));
            }
        }
        let accept = if consumes { view.automaton.accept(state) } else { Accept::No };
        let (unsure, otherwise) = match Outcome::of(view, state, ByteSet::EMPTY) {
            _ if accept == Accept::No => (view.onward(state), Step::Fail),
            Some(Outcome { rule, follow }) => (follow, Step::Accept(numbering.action(rule))),
            None => (ByteSet::ALL, Step::Table),
        };
        // One comparison then finds all the bytes that start a character of several.
        let has_wide = !(rest & unsure & ByteSet::HIGH).is_empty() && view.whole == ByteSet::ASCII;
        let unsure = if has_wide { unsure | ByteSet::HIGH } else { unsure };
        for arm in [(rest & unsure, Step::Table), (rest - unsure, otherwise)] {
            if !arm.0.is_empty() {
                arms.push(arm);
            }
        }
        let fallback = match accept {
            Accept::Rule(rule) if can_fail_later => Some(Fallback::Action(numbering.action(rule))),
            Accept::Ahead(_) => Some(Fallback::Unknown),
            Accept::Rule(_) | Accept::No => None,
        };
        let likeliest = match (consumes, accept) {
            (false, _) => of_most_letters(&arms),
            (true, Accept::No) => of_several_ranges(&arms),
            (true, _) => None,
        };
        State { number: numbering.state(state), consumes, run, fallback, arms, likeliest }
    }
}

/// The arm that most letters take, if there are several others.
fn of_most_letters(arms: &[(ByteSet, Step)]) -> Option<usize> {
    let letters = |bytes: ByteSet| weight(bytes.filter(&|byte| byte.is_ascii_lowercase()));
    let is_likely = |&(bytes, step): &(ByteSet, Step)| {
        letters(bytes) > LETTERS / 2 && matches!(step, Step::Goto(_) | Step::Accept(_))
    };
    arms.iter().position(is_likely).filter(|_| arms.len() > 2)
}

/// The arm of a class such as `[0-9a-f]`, in a state where the token has to go on.
fn of_several_ranges(arms: &[(ByteSet, Step)]) -> Option<usize> {
    arms.iter().position(|&(bytes, step)| {
        let ranges = (bytes.ascii & !(bytes.ascii << 1)).count_ones();
        ranges > 1 && weight(bytes) > DIGITS && matches!(step, Step::Goto(_))
    })
}
