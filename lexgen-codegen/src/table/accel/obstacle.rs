//! Finds what keeps rules off the fast paths, for people. The scanner does not read this.

use lexgen_automata::StateId;
use lexgen_table::accel::ByteSet;

use super::byte_view::ByteView;
use super::direct::{Graph, Node, Step};
use super::outcome::Outcome;
use super::plan::Plan;
use crate::automaton::Accept;
use crate::grammar::{Effect, ModeId, RuleId};
use crate::table::numbering::Numbering;

/// Why a rule's matches take longer than they might.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It matches blanks, and only its callback knows whether they are skipped.
    BlankCallback,
    /// It matches names and has a callback, so that masks would not pay for one token at a time.
    NameCallback,
    /// It matches a quote alone, and its callback reads the string.
    StringCallback,
    /// Its first byte is matched otherwise after some characters or tokens.
    Context,
    /// Its lookahead is longer than a character.
    Lookahead,
    /// Its states are too many, or too far from the start, for direct code.
    Size,
}

pub(super) fn of_rules(
    view: &ByteView,
    numbering: &Numbering,
    plan: Option<&Plan>,
    graph: &Graph,
) -> Vec<(RuleId, Obstacle)> {
    let (is_fast, is_ascii) =
        (found_without_the_table(numbering, plan, graph), ascii_winners(view));
    let mut obstacles = Vec::new();
    for id in view.grammar.rule_ids() {
        let rule = view.grammar.rule(id);
        let has_lookahead = rule.followed_by.is_some() || rule.not_followed_by.is_some();
        let obstacle = if starts_names_in_context(view, id) {
            Some(Obstacle::Context)
        } else if !is_fast[id.0] && has_lookahead {
            Some(Obstacle::Lookahead)
        } else if !is_fast[id.0] && is_ascii[id.0] {
            Some(Obstacle::Size)
        } else {
            plan.and_then(|plan| of_callback(view, plan, id))
        };
        obstacles.extend(obstacle.map(|obstacle| (id, obstacle)));
    }
    obstacles
}

/// Whether the rule takes text that starts with a letter after some characters or tokens only, in a
/// mode that has names. The plan cannot tell: if that is so for every letter, it has no names at all.
fn starts_names_in_context(view: &ByteView, id: RuleId) -> bool {
    let rule = view.grammar.rule(id);
    let has_anchor = !rule.pattern.properties().look_set_prefix_any().is_empty();
    let accept = |state| view.automaton.accept(state);
    let wins_by_letter = |&start: &StateId| {
        let next: Vec<_> = (b'a'..=b'z').filter_map(|letter| view.step(start, letter)).collect();
        view.reach(&next, &|_| true).into_iter().any(|state| accept(state) == Accept::Rule(id))
    };
    let in_mode = |&mode: &ModeId| {
        let starts = view.automaton.starts(mode);
        let is_name = |state| matches!(accept(state), Accept::Rule(other) if other != id);
        starts.iter().any(|&start| view.step(start, b'x').is_some_and(is_name))
            && starts.iter().any(wins_by_letter)
            && !starts.iter().all(wins_by_letter)
    };
    (has_anchor || !rule.after.is_empty() || !rule.not_after.is_empty())
        && rule.modes.iter().any(in_mode)
}

fn of_callback(view: &ByteView, plan: &Plan, id: RuleId) -> Option<Obstacle> {
    let (rule, starts) = (view.grammar.rule(id), view.automaton.starts(plan.mode));
    let matches_alone = |byte| {
        view.step(starts[0], byte)
            .is_some_and(|state| view.automaton.accept(state) == Accept::Rule(id))
    };
    let is_name = |byte: u8| {
        plan.words.initials[usize::from(byte)].outcome.is_some_and(|outcome| outcome.rule == id)
    };
    let callback =
        rule.callback.as_ref().filter(|_| !rule.is_plain_token() && !rule.only_skips())?;
    if matches_alone(b' ')
        && !is_name(b'x')
        && (rule.effect == Effect::Skip || callback.to_string().to_lowercase().contains("skip"))
    {
        Some(Obstacle::BlankCallback)
    } else if (b'a'..=b'z').all(is_name) && plan.has_passes() {
        Some(Obstacle::NameCallback)
    } else {
        (callback.reads_on && b"\"'`".iter().any(|&quote| matches_alone(quote) && !is_name(b'x')))
            .then_some(Obstacle::StringCallback)
    }
}

/// For each rule, whether direct code or a lookup ever names it.
fn found_without_the_table(numbering: &Numbering, plan: Option<&Plan>, graph: &Graph) -> Vec<bool> {
    let mut is_found = vec![false; numbering.rules.len()];
    for node in &graph.nodes {
        let Node::State(state) = node else { continue };
        for (_, step) in &state.arms {
            if let &Step::Accept(action) = step {
                is_found[numbering.rules[action as usize].0] = true;
            }
        }
    }
    for words in plan.iter().map(|plan| &plan.words) {
        let outcomes = words.keywords.iter().map(|keyword| keyword.outcome);
        for Outcome { rule, .. } in
            outcomes.chain(words.initials.iter().map(|initial| initial.outcome)).flatten()
        {
            is_found[rule.0] = true;
        }
    }
    is_found
}

/// For each rule, whether it wins on some ASCII text. Other characters always take the table.
fn ascii_winners(view: &ByteView) -> Vec<bool> {
    let mut wins = vec![false; view.grammar.rules.len()];
    let is_ascii = |class| !(view.first_bytes(class) & ByteSet::ASCII).is_empty();
    for state in view.reach(view.automaton.dfa.entries(), &is_ascii) {
        if let Accept::Rule(rule) = view.automaton.accept(state) {
            wins[rule.0] = true;
        }
    }
    wins
}
