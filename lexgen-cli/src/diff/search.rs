//! Finds a shortest input whose first match differs between two automata.
//!
//! Two lexers disagree on an input if and only if they disagree at the longest prefix that either
//! matches. So the search reads a prefix in both, stops, and then reads on to learn both verdicts
//! while it makes sure that no longer prefix matches. Without lookahead the input can end at
//! once, and this is the textbook's product construction.

use std::collections::HashSet;

use lexgen_automata::{Alphabet, CharSet, ClassId, StateId};
use lexgen_codegen::__private::automaton::{Automaton, Role, input_classes, marker};
use lexgen_codegen::__private::grammar::{ModeId, RuleId, VariantId};

/// Something of the old grammar, and its counterpart in the new.
pub type Both<T> = [T; 2];

/// The search gives up after this many nodes.
pub const LIMIT: usize = 2_000_000;

#[derive(Debug)]
pub struct TooLarge;

/// What the lexers make of the start of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdicts {
    /// The input is empty.
    End,
    /// Neither matches anything.
    Unmatched,
    /// The winners of the longest prefix that either matches.
    Matched(Both<Option<RuleId>>),
}

#[derive(Clone, Debug, Default)]
pub struct Witness {
    /// The token before the input, if it matters.
    pub previous: Both<Option<VariantId>>,
    /// The character before the input, if it matters.
    pub before: Option<char>,
    pub input: Vec<char>,
}

/// Where a scan starts, apart from the character before it.
#[derive(Clone, Copy)]
pub struct Context {
    pub modes: Both<Option<ModeId>>,
    pub previous: Both<Option<VariantId>>,
}

impl Witness {
    pub fn len(&self) -> usize {
        self.input.len()
            + usize::from(self.before.is_some())
            + usize::from(self.previous != [None; 2])
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Matches at the start of any input, after any character.
    InContext,
    /// Matches of the whole input only.
    WholeInput,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// The character before the input is still to be read.
    Before,
    Prefix,
    /// The prefix has ended, and these states read on to their verdicts.
    Verdict(Both<Option<StateId>>),
    /// No prefix may match. Whether any input was read.
    NoMatch(bool),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    phase: Phase,
    text: Both<Option<StateId>>,
    /// The lookahead states of longer prefixes, none of which may accept. Sorted.
    longer: Both<Vec<StateId>>,
}

/// A class of the joint alphabet.
struct Symbol {
    example: char,
    classes: Both<Option<ClassId>>,
}

pub struct Product<'a> {
    automata: Both<&'a Automaton>,
    symbols: Vec<Symbol>,
    extent: Extent,
}

/// A node, and the node and the character that led to it.
struct Visit {
    node: Node,
    from: Option<(usize, char)>,
}

impl<'a> Product<'a> {
    pub fn new(automata: Both<&'a Automaton>, extent: Extent) -> Self {
        let alphabets = automata.map(|automaton| automaton.dfa.alphabet());
        let sets = automata.iter().flat_map(|automaton| {
            input_classes(&automaton.dfa).map(|class| automaton.dfa.alphabet().members(class))
        });
        let universe = CharSet::from_ranges(sets.clone().flat_map(CharSet::ranges));
        let joint = Alphabet::partition(&universe, sets);
        let examples = joint.classes().filter_map(|class| joint.members(class).example());
        let symbol = |example| Symbol { example, classes: alphabets.map(|a| a.class_of(example)) };
        let mut symbols: Vec<_> = examples.map(symbol).collect();
        // Of equally short witnesses, the first found should be the most readable.
        symbols.sort_by_key(|&Symbol { example: c, .. }| {
            (
                !c.is_ascii_lowercase(),
                !c.is_ascii_alphanumeric(),
                !c.is_ascii_graphic(),
                c.is_control(),
            )
        });
        Self { automata, symbols, extent }
    }

    /// Every combination of verdicts that occurs in this context and that `matters`, each with a
    /// shortest input, the shortest first. It ends at the first that `is_decisive`.
    pub fn search(
        &self,
        context: Context,
        matters: impl Fn(Verdicts) -> bool,
        is_decisive: impl Fn(Verdicts) -> bool,
    ) -> Result<Vec<(Verdicts, Witness)>, TooLarge> {
        let (mut visits, mut seen) = (Vec::new(), HashSet::new());
        let mut add = |visits: &mut Vec<Visit>, node: Node, from| {
            for node in self.branches(node).filter(|node| self.may_matter(node, &matters)) {
                if seen.insert(node.clone()) {
                    visits.push(Visit { node, from });
                }
            }
        };
        let start = Node::at(Phase::Prefix, self.starts(context, None));
        add(&mut visits, start.clone(), None);
        add(&mut visits, Node { phase: Phase::NoMatch(false), ..start }, None);
        if self.extent == Extent::InContext {
            add(&mut visits, Node::at(Phase::Before, [None; 2]), None);
        }
        let (mut found, mut reported) = (Vec::new(), HashSet::new());
        for index in 0..LIMIT {
            let Some(node) = visits.get(index).map(|visit| visit.node.clone()) else {
                return Ok(found);
            };
            if let Some(verdicts) = self.at_end(&node).filter(|&v| matters(v) && reported.insert(v))
            {
                found.push((verdicts, witness(&visits, index, context)));
                if is_decisive(verdicts) {
                    return Ok(found);
                }
            }
            for symbol in &self.symbols {
                if let Some(next) = self.step(&node, symbol, context) {
                    add(&mut visits, next, Some((index, symbol.example)));
                }
            }
            if visits.len() > LIMIT {
                break;
            }
        }
        Err(TooLarge)
    }

    fn starts(&self, context: Context, after: Option<&Symbol>) -> Both<Option<StateId>> {
        [0, 1].map(|side| {
            let automaton = self.automata[side];
            let class = after.and_then(|symbol| symbol.classes[side]);
            let starts = automaton.starts_after(context.modes[side]?, context.previous[side]);
            Some(starts[class.map_or(0, |c| automaton.neighbors.of(c))])
        })
    }

    /// The node itself and, in a prefix, the node in which that prefix ends.
    fn branches(&self, node: Node) -> impl Iterator<Item = Node> + use<> {
        let ended = (node.phase == Phase::Prefix).then(|| {
            let ahead = [0, 1].map(|side| self.past_marker(side, node.text[side]));
            Node::at(Phase::Verdict(ahead), node.text)
        });
        ended.into_iter().chain([node])
    }

    fn past_marker(&self, side: usize, state: Option<StateId>) -> Option<StateId> {
        let dfa = &self.automata[side].dfa;
        dfa.next(state?, marker(dfa))
    }

    fn may_matter(&self, node: &Node, matters: impl Fn(Verdicts) -> bool) -> bool {
        match node.phase {
            Phase::Before => true,
            Phase::Prefix => node.text != [None; 2],
            Phase::NoMatch(_) => matters(Verdicts::End) || matters(Verdicts::Unmatched),
            Phase::Verdict([None, None]) => false,
            Phase::Verdict(ahead) => {
                let is_open = |side: usize| {
                    ahead[side]
                        .is_some_and(|s| matches!(self.automata[side].role(s), Role::Lookahead(_)))
                };
                is_open(0) || is_open(1) || matters(Verdicts::Matched(self.winners(ahead)))
            }
        }
    }

    fn winners(&self, ahead: Both<Option<StateId>>) -> Both<Option<RuleId>> {
        [0, 1].map(|side| Some(RuleId(self.automata[side].dfa.label(ahead[side]?)?.index())))
    }

    /// The verdicts if the input ends here, unless a longer prefix then matches.
    fn at_end(&self, node: &Node) -> Option<Verdicts> {
        let mut sides = self.automata.iter().zip(&node.longer);
        if sides.any(|(automaton, longer)| longer.iter().any(|&s| automaton.dfa.label(s).is_some()))
        {
            return None;
        }
        match node.phase {
            Phase::Before | Phase::Prefix => None,
            Phase::NoMatch(false) => Some(Verdicts::End),
            Phase::NoMatch(true) => Some(Verdicts::Unmatched),
            Phase::Verdict(ahead) => {
                Some(self.winners(ahead)).filter(|rules| *rules != [None; 2]).map(Verdicts::Matched)
            }
        }
    }

    fn step(&self, node: &Node, symbol: &Symbol, context: Context) -> Option<Node> {
        let next = |side: usize, state| self.automata[side].dfa.next(state, symbol.classes[side]?);
        let advance = |states: Both<Option<StateId>>| [0, 1].map(|side| next(side, states[side]?));
        let text = advance(node.text);
        let phase = match node.phase {
            Phase::Before => {
                return Some(Node::at(Phase::Prefix, self.starts(context, Some(symbol))));
            }
            Phase::Prefix => return Some(Node::at(Phase::Prefix, text)),
            _ if self.extent == Extent::WholeInput => return None,
            Phase::Verdict(ahead) => Phase::Verdict(advance(ahead)),
            Phase::NoMatch(_) => Phase::NoMatch(true),
        };
        let mut longer = Both::<Vec<_>>::default();
        for (side, states) in longer.iter_mut().enumerate() {
            states.extend(node.longer[side].iter().filter_map(|&state| next(side, state)));
            states.extend(self.past_marker(side, text[side]));
            if states.iter().any(|&s| matches!(self.automata[side].role(s), Role::Decided(_))) {
                return None;
            }
            states.sort_unstable();
            states.dedup();
        }
        Some(Node { phase, text, longer })
    }
}

impl Node {
    fn at(phase: Phase, text: Both<Option<StateId>>) -> Self {
        Self { phase, text, longer: Both::default() }
    }
}

fn witness(visits: &[Visit], mut index: usize, context: Context) -> Witness {
    let mut input = Vec::new();
    while let Some((parent, c)) = visits[index].from {
        input.push(c);
        index = parent;
    }
    let before = if visits[index].node.phase == Phase::Before { input.pop() } else { None };
    input.reverse();
    Witness { previous: context.previous, before, input }
}
