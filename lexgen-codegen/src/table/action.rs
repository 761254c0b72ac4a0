//! What the table says that each rule does.

use lexgen_table::{Action, Effect, Then};

use crate::grammar::{self, Rule};

/// How much work a match is. Actions are numbered in this order, so that one comparison tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// It yields its variant, and does nothing else.
    Plain,
    /// It does nothing at all.
    Skip,
    /// It has a callback or captures.
    Routine,
    /// It changes what is matched next.
    Special,
}

pub(crate) fn kind(rule: &Rule) -> Kind {
    if rule.is_plain_token() {
        Kind::Plain
    } else if rule.only_skips() {
        Kind::Skip
    } else if rule.goes_straight_on() && rule.effect != grammar::Effect::More {
        Kind::Routine
    } else {
        Kind::Special
    }
}

pub(super) fn encode(rule: &Rule) -> Action {
    if rule.only_skips() {
        return Action::SKIP;
    }
    let effect = match rule.effect {
        grammar::Effect::Token(_) => Effect::Token,
        grammar::Effect::Skip => Effect::Skip,
        grammar::Effect::More => Effect::More,
    };
    let then = match rule.then {
        None => Then::Stay,
        Some(grammar::Then::Push(mode)) => Then::Push(mode.0),
        Some(grammar::Then::Pop) => Then::Pop,
        Some(grammar::Then::Switch(mode)) => Then::Switch(mode.0),
    };
    Action { effect, then, callback: rule.callback.is_some() }
}
