//! Groups the texts of a rule by what must follow for no rival to be longer.

use std::collections::{BTreeSet, HashMap};

use lexgen_automata::{Alphabet, Dfa, Label, StateId};

use super::automata::{Automata, TooIntricate, common_alphabet, explore, pattern_of, step};
use super::lookahead::Lookahead;

/// How many combinations of trails the texts of one rule may end in. Each takes an automaton.
const MAX_CONDITIONS: usize = 200;

pub(super) struct Rival<'a> {
    pub automata: &'a Automata,
    /// It wins in flex if head and trail together are as long as the rule's.
    pub is_earlier: bool,
    /// It wins in the enum if the heads are equally long, which then needs no care.
    pub outranks: bool,
}

pub(super) struct Split {
    /// The texts on which a rival can make a difference.
    pub except: Option<String>,
    /// Whether there are others.
    pub leaves_texts: bool,
    /// Those of them that can still win, each group with the input that it needs after it.
    pub pieces: Vec<(String, Lookahead)>,
}

/// The trails that are under way: the index of a rival, and a state of its trail.
type Trails = BTreeSet<(usize, StateId)>;

/// Where everything is after some text of the rule.
#[derive(Clone, PartialEq, Eq, Hash)]
struct InText {
    own: StateId,
    heads: Vec<Option<StateId>>,
    trails: Trails,
}

/// Where everything is after some of the input that follows the text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct AfterText {
    own: Option<StateId>,
    trails: Trails,
    /// The longest match so far is the rule's.
    wins: bool,
}

struct Contest<'a> {
    own: &'a Automata,
    rivals: &'a [Rival<'a>],
    alphabet: Alphabet,
}

pub(super) fn split(own: &Automata, rivals: &[Rival]) -> Result<Split, TooIntricate> {
    let all = rivals.iter().map(|rival| rival.automata).chain([own]);
    let alphabet = common_alphabet(all.flat_map(|it| [&it.head, &it.trail]));
    let (texts, conditions) = Contest { own, rivals, alphabet }.texts()?;
    let group = |state| texts.label(state).map(Label::index);
    let mut pieces = Vec::new();
    for (index, condition) in conditions.iter().enumerate().skip(1) {
        let pattern = pattern_of(&texts, |state| group(state) == Some(index))?;
        pieces.extend(pattern.zip(Lookahead::of(condition)?));
    }
    let except = pattern_of(&texts, |state| group(state) > Some(0))?;
    Ok(Split { except, leaves_texts: texts.states().any(|state| group(state) == Some(0)), pieces })
}

impl Contest<'_> {
    /// The rule's texts, each labelled with an index into the conditions. The first condition is
    /// the rule's own trail.
    fn texts(&self) -> Result<(Dfa, Vec<Dfa>), TooIntricate> {
        let mut conditions = vec![self.condition(Trails::new())?];
        let mut labels = HashMap::new();
        let heads = self.rivals.iter().map(|rival| Some(rival.automata.head.start())).collect();
        let start = InText { own: self.own.head.start(), heads, trails: Trails::new() };
        let next = |at: &InText, c| {
            let own = step(&self.own.head, at.own, c)?;
            let heads = self.rivals.iter().zip(&at.heads);
            let heads = heads.map(|(rival, &head)| step(&rival.automata.head, head?, c)).collect();
            Some(InText { own, heads, trails: self.advance(&self.begun(at, |_| true), c) })
        };
        let label = |at: &InText| {
            if self.own.head.label(at.own).is_none() {
                return Ok(None);
            }
            let trails = self.begun(at, |rival| !rival.outranks);
            if !labels.contains_key(&trails) {
                let condition = self.condition(trails.clone())?;
                let index = conditions.iter().position(|known| *known == condition);
                labels.insert(trails.clone(), Label::new(index.unwrap_or(conditions.len())));
                conditions.extend(index.is_none().then_some(condition));
            }
            if labels.len() > MAX_CONDITIONS {
                Err(TooIntricate)
            } else {
                Ok(Some(labels[&trails]))
            }
        };
        Ok((explore(&self.alphabet, start, next, label)?, conditions))
    }

    /// The trails under way, and those of the wanted rivals whose heads end here.
    fn begun(&self, at: &InText, is_wanted: impl Fn(&Rival) -> bool) -> Trails {
        let mut trails = at.trails.clone();
        for (index, (rival, head)) in self.rivals.iter().zip(&at.heads).enumerate() {
            if is_wanted(rival) && head.is_some_and(|it| rival.automata.head.label(it).is_some()) {
                trails.insert((index, rival.automata.trail.start()));
            }
        }
        trails
    }

    fn advance(&self, trails: &Trails, c: char) -> Trails {
        let next = |&(index, state): &(usize, StateId)| {
            Some((index, step(&self.rivals[index].automata.trail, state, c)?))
        };
        trails.iter().filter_map(next).collect()
    }

    /// The inputs after a text for which the rule, with its own trail, is the longest.
    fn condition(&self, trails: Trails) -> Result<Dfa, TooIntricate> {
        let start = self.judge(Some(self.own.trail.start()), trails, false);
        let next = |at: &AfterText, c| {
            let own = at.own.and_then(|own| step(&self.own.trail, own, c));
            Some(self.judge(own, self.advance(&at.trails, c), at.wins))
        };
        explore(&self.alphabet, start, next, |at| Ok(at.wins.then(Label::default)))
    }

    fn judge(&self, own: Option<StateId>, trails: Trails, won_before: bool) -> AfterText {
        let rivals = trails.iter().map(|&(index, state)| (&self.rivals[index], state));
        let mut matching =
            rivals.filter(|(rival, state)| rival.automata.trail.label(*state).is_some());
        let wins = match own.and_then(|own| self.own.trail.label(own)) {
            Some(_) => !matching.any(|(rival, _)| rival.is_earlier),
            None => won_before && matching.next().is_none(),
        };
        AfterText { own, trails, wins }
    }
}
