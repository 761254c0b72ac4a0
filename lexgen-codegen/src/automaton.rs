//! From a grammar to its minimal automaton.
//!
//! Every stage reads the words `text · marker · rest`: a token's text, a marker class that no
//! input contains, and all the input after the token. The label at the end says which rules
//! match `text` there. So the states before the marker are the lexer's usual DFA, and the states
//! after it decide lookahead. For most rules that part is one state that loops on everything.

use std::collections::HashMap;
use std::ops::Range;

use lexgen_automata::sort::{sort, sort_by_key};
use lexgen_automata::thompson::{Neighbors, Thompson};
use lexgen_automata::{ClassId, Dfa, Label, LimitError, Nfa, StateId, Subsets};

use crate::grammar::{Grammar, ModeId, Preference, Rule, RuleId, VariantId};
use crate::previous::PreviousClasses;
use crate::submatch::Submatchers;

/// A stage outgrew its limit, and `rule` is most to blame.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge {
    pub rule: RuleId,
    pub error: LimitError,
    /// Whether it was the tagged DFA of that rule.
    pub in_groups: bool,
}

/// The Thompson NFA of all the rules.
#[derive(Debug)]
pub struct RuleNfa {
    /// See [`RuleNfa::verdict`] for its labels.
    pub nfa: Nfa,
    pub neighbors: Neighbors,
    pub previous: PreviousClasses,
    /// The start states by mode, then by class of previous token, then by kind of preceding
    /// character.
    pub entries: Vec<Vec<StateId>>,
    /// The states that each rule owns.
    pub states_of_rule: Vec<Range<usize>>,
}

/// What an accepting NFA state says of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Match(RuleId),
    /// Its `except` or `not_followed_by` matched, which cancels a match.
    Veto(RuleId),
}

impl Verdict {
    fn label(self) -> Label {
        match self {
            Self::Match(rule) => Label::new(2 * rule.0),
            Self::Veto(rule) => Label::new(2 * rule.0 + 1),
        }
    }
}

impl RuleNfa {
    pub fn new(grammar: &Grammar) -> Result<Self, TooLarge> {
        let mut parts = Vec::new();
        for rule in &grammar.rules {
            parts.append(&mut rule.patterns());
        }
        let mut thompson = Thompson::with_marker(grammar.unit, &parts, &grammar.limits);
        let (mut fragments, mut states_of_rule) = (Vec::new(), Vec::new());
        for id in grammar.rule_ids() {
            let first = thompson.state_count();
            let added = add_rule(&mut thompson, id, grammar.rule(id));
            states_of_rule.push(first..thompson.state_count());
            fragments.push(added.map_err(|error| blame_size(id, &states_of_rule, error))?);
        }
        let (nfa, neighbors) = thompson.finish();
        let previous = PreviousClasses::new(grammar);
        let entries = entries(grammar, &fragments, &previous, neighbors.kinds().len());
        Ok(Self { nfa, neighbors, previous, entries, states_of_rule })
    }

    pub fn verdict(&self, state: StateId) -> Option<Verdict> {
        let label = self.nfa.label(state)?.index();
        Some([Verdict::Match, Verdict::Veto][label % 2](RuleId(label / 2)))
    }

    pub fn owner(&self, state: StateId) -> RuleId {
        RuleId(self.states_of_rule.partition_point(|states| states.end <= state.index()))
    }

    /// The rule whose own states form the most different combinations in the latest subsets.
    fn blame_growth(&self, subsets: &Subsets) -> RuleId {
        let mut parts = Vec::new();
        for subset in subsets.iter().rev().take(500) {
            let mut rest = subset;
            while let Some(&first) = rest.first() {
                let rule = self.owner(first);
                let end = self.states_of_rule[rule.0].end;
                let (own, others) = rest.split_at(rest.partition_point(|s| s.index() < end));
                parts.push((rule, own));
                rest = others;
            }
        }
        sort(&mut parts);
        parts.dedup();
        let worst = parts.chunk_by(|a, b| a.0 == b.0).max_by_key(|same_rule| same_rule.len());
        worst.map_or(RuleId(0), |same_rule| same_rule[0].0)
    }
}

/// For each fragment of a rule, its entry for each kind of preceding character.
type Fragments = Vec<Vec<StateId>>;

fn entries(
    grammar: &Grammar,
    fragments: &[Fragments],
    previous: &PreviousClasses,
    kinds: usize,
) -> Vec<Vec<StateId>> {
    let mut entries = vec![Vec::new(); grammar.mode_ids().count() * previous.count() * kinds];
    for (index, rule) in grammar.rules.iter().enumerate() {
        for class in 0..previous.count() {
            let modes =
                if rule.applies_after(previous.examples[class]) { &rule.modes[..] } else { &[] };
            for mode in modes {
                let first = (usize::from(mode.0) * previous.count() + class) * kinds;
                for fragment in &fragments[index] {
                    for kind in 0..kinds {
                        entries[first + kind].push(fragment[kind]);
                    }
                }
            }
        }
    }
    entries
}

fn add_rule(thompson: &mut Thompson, id: RuleId, rule: &Rule) -> Result<Fragments, LimitError> {
    let (matches, veto) = (Verdict::Match(id).label(), Verdict::Veto(id).label());
    let Rule { pattern, preference, followed_by, .. } = rule;
    let mut fragments =
        vec![thompson.add_prefix(pattern, *preference, followed_by.as_deref(), matches)?];
    if let Some(ahead) = &rule.not_followed_by {
        fragments.push(thompson.add_prefix(pattern, *preference, Some(ahead), veto)?);
    }
    if let Some(except) = &rule.except {
        fragments.push(thompson.add_prefix(except, Preference::Any, None, veto)?);
    }
    Ok(fragments)
}

/// The last rule may only be the last straw, so a full NFA is blamed on the largest.
fn blame_size(last: RuleId, states_of_rule: &[Range<usize>], error: LimitError) -> TooLarge {
    let largest = (0..states_of_rule.len()).max_by_key(|&rule| states_of_rule[rule].len());
    let rule = largest.filter(|_| error.resource == lexgen_automata::Resource::NfaStates);
    TooLarge { rule: rule.map_or(last, RuleId), error, in_groups: false }
}

/// The result of the subset construction.
#[derive(Debug)]
pub struct RuleDfa {
    /// A label is an index into `matching`. The entries are those of the NFA.
    pub dfa: Dfa,
    pub subsets: Subsets,
    /// Sets of rules that match at once: never empty, the highest priority first.
    pub matching: Vec<Vec<RuleId>>,
}

impl RuleDfa {
    pub fn new(grammar: &Grammar, nfa: &RuleNfa) -> Result<Self, TooLarge> {
        let (mut dfa, subsets) =
            nfa.nfa.determinize_from(&nfa.entries, &grammar.limits).map_err(|e| TooLarge {
                rule: nfa.blame_growth(&e.subsets),
                error: e.error,
                in_groups: false,
            })?;
        let (mut matching, mut labels) = (Vec::new(), HashMap::new());
        for state in dfa.states() {
            if dfa.label(state).is_none() {
                continue;
            }
            let rules = matching_rules(grammar, nfa, subsets.of(state));
            let label = (!rules.is_empty()).then(|| {
                *labels.entry(rules).or_insert_with_key(|rules| {
                    matching.push(rules.clone());
                    Label::new(matching.len() - 1)
                })
            });
            dfa.set_label(state, label);
        }
        Ok(Self { dfa, subsets, matching })
    }

    /// The rules that match if the input ends in `state`, which is past the marker.
    pub fn rules_at(&self, state: StateId) -> &[RuleId] {
        self.dfa.label(state).map_or(&[], |label| &self.matching[label.index()])
    }
}

fn matching_rules(grammar: &Grammar, nfa: &RuleNfa, subset: &[StateId]) -> Vec<RuleId> {
    let mut rules = Vec::new();
    // Subsets are sorted, and a rule's vetoes are built right after its pattern.
    for &state in subset {
        let Some(verdict) = nfa.verdict(state) else { continue };
        match verdict {
            Verdict::Match(rule) if rules.last() != Some(&rule) => rules.push(rule),
            Verdict::Veto(rule) if rules.last() == Some(&rule) => _ = rules.pop(),
            _ => {}
        }
    }
    sort_by_key(&mut rules, |&rule| std::cmp::Reverse(grammar.rule(rule).priority));
    rules
}

/// The class that ends a token's text.
pub fn marker(dfa: &Dfa) -> ClassId {
    ClassId::new(dfa.alphabet().len() - 1)
}

/// The classes of real input: all but the marker.
pub fn input_classes(dfa: &Dfa) -> impl ExactSizeIterator<Item = ClassId> + Clone + use<> {
    (0..marker(dfa).index()).map(ClassId::new)
}

/// What a state of the minimal automaton accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Accept {
    No,
    Rule(RuleId),
    /// It depends on the input that follows. Read that from this lookahead state.
    Ahead(StateId),
}

/// What a state of the minimal automaton is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It reads a token's text.
    Text(Accept),
    /// It reads past a token. This rule wins if the input ends here.
    Lookahead(Option<RuleId>),
    /// It is past a token, and this rule wins whatever else follows.
    Decided(RuleId),
}

/// The minimal automaton: the truth that the table encodes.
#[derive(Debug)]
pub struct Automaton {
    /// A label is the index of the winning rule.
    pub dfa: Dfa,
    pub neighbors: Neighbors,
    pub previous: PreviousClasses,
    /// For each rule, how its groups are found.
    pub submatchers: Vec<Submatchers>,
    pub roles: Vec<Role>,
    /// For each state of the subset construction, the state that it became.
    pub merged_into: Vec<Option<StateId>>,
}

impl Automaton {
    pub fn new(nfa: &RuleNfa, subset_dfa: &RuleDfa, submatchers: Vec<Submatchers>) -> Self {
        let mut dfa = subset_dfa.dfa.clone();
        for state in dfa.states() {
            dfa.set_label(state, subset_dfa.rules_at(state).first().map(|rule| Label::new(rule.0)));
        }
        let minimized = dfa.minimize_with_merges();
        let roles = roles(&minimized.dfa);
        let (neighbors, previous) = (nfa.neighbors.clone(), nfa.previous.clone());
        Self {
            dfa: minimized.dfa,
            neighbors,
            previous,
            submatchers,
            roles,
            merged_into: minimized.merged_into,
        }
    }

    /// Every start state of a mode. The first is that of the start of the input.
    pub fn starts(&self, mode: ModeId) -> &[StateId] {
        let count = self.previous.count() * self.neighbors.kinds().len();
        &self.dfa.entries()[self.entry(mode, None)..][..count]
    }

    /// The start state for each kind of preceding character; first, for none.
    pub fn starts_after(&self, mode: ModeId, previous: Option<VariantId>) -> &[StateId] {
        &self.dfa.entries()[self.entry(mode, previous)..][..self.neighbors.kinds().len()]
    }

    /// Where [`starts_after`](Self::starts_after) begins among the entries of any stage.
    pub fn entry(&self, mode: ModeId, previous: Option<VariantId>) -> usize {
        let row = usize::from(mode.0) * self.previous.count() + self.previous.of(previous);
        row * self.neighbors.kinds().len()
    }

    pub fn role(&self, state: StateId) -> Role {
        self.roles[state.index()]
    }

    /// What a state that reads a token's text accepts.
    pub fn accept(&self, state: StateId) -> Accept {
        match self.role(state) {
            Role::Text(accept) => accept,
            _ => Accept::No,
        }
    }

    /// The states that read a token's text: the lexer's DFA in the usual sense.
    pub fn text_states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.dfa.states().filter(|&state| matches!(self.role(state), Role::Text(_)))
    }

    /// The transitions of `state` on real input.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        let marker = marker(&self.dfa).index();
        self.dfa.edges(state).filter(move |(class, _)| class.index() != marker)
    }
}

fn roles(dfa: &Dfa) -> Vec<Role> {
    let mut roles = vec![Role::Text(Accept::No); dfa.state_count()];
    let mut past_marker = Vec::new();
    for state in dfa.states() {
        if let Some(past) = dfa.next(state, marker(dfa)) {
            past_marker.push(past);
        }
    }
    while let Some(state) = past_marker.pop() {
        if !matches!(roles[state.index()], Role::Text(_)) {
            continue;
        }
        let loops = input_classes(dfa).all(|class| dfa.next(state, class) == Some(state));
        roles[state.index()] = match dfa.label(state).map(|label| RuleId(label.index())) {
            Some(rule) if loops => Role::Decided(rule),
            at_end => {
                for (_, next) in dfa.edges(state) {
                    past_marker.push(next);
                }
                Role::Lookahead(at_end)
            }
        };
    }
    for state in dfa.states() {
        if let Some(ahead) = dfa.next(state, marker(dfa)) {
            roles[state.index()] = Role::Text(match roles[ahead.index()] {
                Role::Decided(rule) => Accept::Rule(rule),
                _ => Accept::Ahead(ahead),
            });
        }
    }
    roles
}
