//! Trailing context, which flex counts in the length of a match and `followed_by` does not.
//!
//! ```text
//! [0-9]+/".."       return INT;         on `1..2`, flex weighs `1..` against `1.`, so INT wins;
//! [0-9]+"."[0-9]*   return REAL;        with `followed_by` alone, `1.` would beat `1`
//! ```
//!
//! So a rule is split by the texts on which a trailing context, its *rival*, is still under way.
//! REAL becomes `[0-9]+\.[0-9]*` except `[0-9]+\.`, and `[0-9]+\.` not followed by `\.`. Where both
//! matches have the same length, priority is enough: a rule with a trail outranks those without.

mod automata;
mod lookahead;
mod split;

use std::collections::BTreeMap;

use crate::file::{ConditionId, Rule};
use crate::pattern::Pattern;
use crate::remark::Notice;
use automata::{Automata, TooIntricate};
pub(crate) use lookahead::Lookahead;
use split::{Rival, Split};

/// What `^` is in a rule of the enum.
pub(crate) const LINE_START: &str = "(?m)^";

/// A rule of the scanner that has a pattern.
pub(crate) struct Ranked<'a> {
    pub rule: &'a Rule,
    pub pattern: &'a Pattern,
    pub priority: usize,
}

impl Ranked<'_> {
    fn refuse(&self) -> Notice {
        let message = "this rule is too large to weigh its trailing context against other rules";
        Notice::error(self.rule.span.clone(), message).help("shorten it")
    }
}

/// How a rule is written for some of its start conditions.
pub(crate) struct Parts {
    pub conditions: Vec<ConditionId>,
    /// Whether any text is left to the rule as it stands.
    pub keeps_original: bool,
    /// The texts that it loses to `pieces` or to its rivals.
    pub except: Vec<String>,
    pub pieces: Vec<Piece>,
}

pub(crate) struct Piece {
    pub pattern: String,
    pub except: Option<String>,
    pub lookahead: Lookahead,
}

/// The rules, in their order, with priorities by which the earlier wins a tie. The default rule can
/// have priority 0.
pub(crate) fn rank(rules: &[Rule]) -> Vec<Ranked<'_>> {
    let rules: Vec<_> =
        rules.iter().filter_map(|rule| Some((rule, rule.pattern.as_ref()?))).collect();
    let ranked = rules.iter().enumerate().map(|(index, &(rule, pattern))| {
        let reaches_further = pattern.trail.as_ref().is_some_and(|trail| !trail.is_nullable);
        let priority = rules.len() - index + if reaches_further { rules.len() } else { 0 };
        Ranked { rule, pattern, priority }
    });
    ranked.collect()
}

pub(crate) struct Contexts<'a> {
    rules: &'a [Ranked<'a>],
    /// Of the rules with a trail, by their indices.
    rivals: BTreeMap<usize, Automata>,
}

impl<'a> Contexts<'a> {
    pub(crate) fn new(rules: &'a [Ranked<'a>]) -> Result<Self, Notice> {
        let mut rivals = BTreeMap::new();
        for (index, ranked) in rules.iter().enumerate().filter(|(_, it)| it.pattern.trail.is_some())
        {
            rivals.insert(index, Automata::new(ranked.pattern).map_err(|_| ranked.refuse())?);
        }
        Ok(Self { rules, rivals })
    }

    /// Whether the head of a rule can run on into its trail, as in `a+/a*b`.
    pub(crate) fn overlaps(&self, index: usize) -> bool {
        self.rivals.get(&index).is_some_and(Automata::overlap)
    }

    /// One entry for each group of start conditions in which the rule has the same rivals.
    ///
    /// A rule that would split into too much to read stays whole, with a notice.
    pub(crate) fn parts(&self, index: usize) -> (Vec<Parts>, Option<Notice>) {
        let rule = self.rules[index].rule;
        let message = "this rule is too intricate to split, so it can win where flex prefers \
            another for the length of its trailing context";
        match self.try_parts(index) {
            Ok(parts) => (parts, None),
            Err(TooIntricate) => {
                let notice = Notice::difference(rule.span.clone(), message);
                (vec![Parts::whole(rule.conditions.clone())], Some(notice))
            }
        }
    }

    fn try_parts(&self, index: usize) -> Result<Vec<Parts>, TooIntricate> {
        let Ranked { rule, pattern, .. } = self.rules[index];
        let shares = |other: usize, id| self.rules[other].rule.conditions.contains(id);
        let mut others: Vec<_> = self.rivals.keys().copied().collect();
        others
            .retain(|&other| other != index && rule.conditions.iter().any(|id| shares(other, id)));
        if others.is_empty() {
            return Ok(vec![Parts::whole(rule.conditions.clone())]);
        }
        let (own, mut rivals) = (Automata::new(pattern)?, Vec::new());
        for other in others {
            rivals.extend(self.split(index, &own, &[other])?.except.map(|_| other));
        }
        let mut groups = BTreeMap::<Vec<usize>, Vec<ConditionId>>::new();
        for id in &rule.conditions {
            let present = rivals.iter().copied().filter(|&other| shares(other, id));
            groups.entry(present.collect()).or_default().push(*id);
        }
        let parts =
            |(rivals, conditions): (Vec<_>, _)| self.against(index, &own, &rivals, conditions);
        groups.into_iter().map(parts).collect()
    }

    /// A rival with `^` counts only at the start of a line, so there the rule is split again.
    fn against(
        &self,
        index: usize,
        own: &Automata,
        rivals: &[usize],
        conditions: Vec<ConditionId>,
    ) -> Result<Parts, TooIntricate> {
        let is_anchored = |&index: &usize| self.rules[index].pattern.at_line_start;
        let anywhere: Vec<_> = rivals.iter().copied().filter(|it| !is_anchored(it)).collect();
        let (mut parts, all) = (Parts::whole(conditions), self.split(index, own, rivals)?);
        if is_anchored(&index) || anywhere.len() == rivals.len() {
            parts.keeps_original = all.leaves_texts || all.pieces.is_empty();
            parts.add(all, is_anchored(&index), None);
        } else {
            parts.add(all, true, None);
            let elsewhere = self.split(index, own, &anywhere)?;
            parts.add(elsewhere, false, Some(format!("{LINE_START}(?s:.*)")));
        }
        Ok(parts)
    }

    fn split(&self, index: usize, own: &Automata, rivals: &[usize]) -> Result<Split, TooIntricate> {
        let rival = |&other: &usize| Rival {
            automata: &self.rivals[&other],
            is_earlier: other < index,
            outranks: self.rules[other].priority > self.rules[index].priority,
        };
        split::split(own, &rivals.iter().map(rival).collect::<Vec<_>>())
    }
}

impl Parts {
    pub(crate) fn whole(conditions: Vec<ConditionId>) -> Self {
        Self { conditions, keeps_original: true, except: Vec::new(), pieces: Vec::new() }
    }

    fn add(&mut self, split: Split, at_line_start: bool, except: Option<String>) {
        let anchored =
            |text: String| if at_line_start { format!("{LINE_START}({text})") } else { text };
        self.except.extend(split.except.map(anchored));
        for (texts, lookahead) in split.pieces {
            self.pieces.push(Piece { pattern: anchored(texts), except: except.clone(), lookahead });
        }
    }
}
