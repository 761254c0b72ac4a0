//! How much work the patterns of one enum may take to parse, all together.
//!
//! Work is paid for before it is done. A step is about what it takes to fold the case of one
//! character.

use proc_macro2::Span;

use crate::diagnostic::Diagnostic;
use crate::grammar::Dialect;

/// The steps for one byte of a pattern.
pub const BYTE: usize = 64;

/// The steps that each of `limits(nfa_states)` allows.
const PER_STATE: usize = 300;

/// So that a low limit is reported for what it counts, the NFA.
const SPARE: usize = 500_000;

pub struct Budget {
    nfa_states: usize,
    spent: usize,
    /// The steps of the rule or subpattern in hand.
    current: (Span, usize),
    dearest: (Span, usize),
}

impl Budget {
    pub fn new(nfa_states: usize) -> Self {
        let nothing = (Span::call_site(), 0);
        Self { nfa_states, spent: 0, current: nothing, dearest: nothing }
    }

    /// From now on, the pattern at `span` is the one that spends.
    pub fn start(&mut self, span: Span) {
        self.current = (span, 0);
    }

    /// `None` once the budget is spent. Give up in silence then: [`Self::error`] tells why.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        if !self.is_spent() {
            self.spent = self.spent.saturating_add(steps);
            self.current.1 = self.current.1.saturating_add(steps);
            if self.current.1 > self.dearest.1 {
                self.dearest = self.current;
            }
        }
        (!self.is_spent()).then_some(())
    }

    /// Pays for finding `name` among `known`, or else the nearest to it. The position, if any.
    pub fn search(&mut self, name: &str, known: &[String]) -> Option<Option<usize>> {
        let position = known.iter().position(|known| known == name);
        let mut steps = position.unwrap_or(0);
        if position.is_none() {
            for known in known {
                steps = steps.saturating_add((name.len() + 16).saturating_mul(4 * known.len()));
            }
        }
        self.spend(steps).map(|()| position)
    }

    fn is_spent(&self) -> bool {
        self.spent > self.nfa_states.saturating_mul(PER_STATE).saturating_add(SPARE)
    }

    /// The last pattern may only be the last straw, so this blames the dearest.
    pub fn error(&self, dialect: Dialect) -> Option<Diagnostic> {
        let (span, steps) = self.dearest;
        let message = match steps > self.spent / 2 {
            _ if !self.is_spent() => return None,
            true => "this pattern is too large to parse",
            false => "the patterns are too large to parse, this one most of all",
        };
        let cause = "each use of a subpattern is written out, each Unicode class is a large \
                     table, and ignoring case visits every character of a class";
        let raise = dialect.raise_limit("nfa_states", self.nfa_states);
        let help = format!("use fewer of those, or ignore case only where it matters, or {raise}");
        Some(Diagnostic::error(span, message).note(cause).help(help))
    }
}
