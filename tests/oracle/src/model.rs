//! From matches to items, as the manual says: modes, `more`, callbacks and special variants.

use std::cell::RefCell;
use std::ops::Range;

use crate::groups::{span_value, token_end};
use crate::matcher::Oracle;
use crate::{Effect, Extras, Machine, Script, Then, Verdict};

/// How many modes can be pushed.
const MODE_DEPTH: usize = 65_536;

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// What a lexer yields or does, and the mode that it is in afterwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub kind: Kind,
    /// What a script gave the token, or else 0.
    pub value: u64,
    pub span: Range<usize>,
    pub mode: usize,
    pub depth: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Rule(usize),
    Error,
    Unknown,
    Eof,
    Pending,
    /// No item, but the call of a callback.
    Call(Script),
}

impl Oracle<'_> {
    /// The items of `text`, to be compared with those that a lexer has `claimed`. Among them stand
    /// the calls of scripts, and the items that scripts take, in the order in which they happen.
    ///
    /// The claim matters in one case only. An error covers what could still have begun a match,
    /// and for a rule with context, the oracle knows only bounds on that. It then takes the
    /// claimed end of the error, if that is within the bounds.
    ///
    /// Panics if two rules tie, since such a grammar should have been refused.
    pub fn lex(&self, text: &[u8], claimed: &[Item]) -> Vec<Item> {
        let origin = if self.grammar.bom && text.starts_with(BOM) { BOM.len() } else { 0 };
        let record = RefCell::default();
        let mut model = Model {
            oracle: self,
            text: &text[origin..],
            origin,
            claimed,
            record: &record,
            span: 0..0,
            more_from: None,
            modes: vec![0],
            previous: None,
            eof_taken: false,
            extras: Extras::default(),
        };
        while model.next_item().is_some() {}
        record.into_inner()
    }
}

#[derive(Clone)]
struct Model<'a> {
    oracle: &'a Oracle<'a>,
    /// What follows the byte-order mark, which is `origin` bytes long.
    text: &'a [u8],
    origin: usize,
    claimed: &'a [Item],
    record: &'a RefCell<Vec<Item>>,
    span: Range<usize>,
    more_from: Option<usize>,
    modes: Vec<usize>,
    /// The rule of the last item, if that had one.
    previous: Option<usize>,
    eof_taken: bool,
    extras: Extras,
}

impl Model<'_> {
    fn next(&mut self) -> Option<(Kind, u64)> {
        let grammar = self.oracle.grammar;
        loop {
            if let (Some(script), None) = (grammar.pending, self.more_from) {
                self.span.start = self.span.end;
                match script.run(self) {
                    Verdict::Emit(value) => return Some((Kind::Pending, value)),
                    Verdict::Reject => return Some((Kind::Error, 0)),
                    Verdict::Skip => {}
                }
            }
            let at = self.span.end;
            self.span.start = self.more_from.take().unwrap_or(at);
            if at < self.text.len() {
                if let Some(item) = self.match_at(at) {
                    return Some(item);
                }
            } else if !self.span.is_empty() {
                return Some(self.default_error());
            } else {
                let is_due = grammar.eof && !std::mem::replace(&mut self.eof_taken, true);
                return is_due.then_some((Kind::Eof, 0));
            }
        }
    }

    /// The item of the match at `at`, if it makes one.
    fn match_at(&mut self, at: usize) -> Option<(Kind, u64)> {
        let (grammar, previous) = (self.oracle.grammar, self.previous);
        let context = (self.modes[self.modes.len() - 1], previous);
        let Some((index, end)) = self.oracle.winner(self.text, at, context) else {
            let bounds = self.oracle.error_end(self.text, at, context);
            let claim = self.claimed.get(self.record.borrow().len());
            let claim = claim.map_or(0, |item| item.span.end.saturating_sub(self.origin));
            self.span.end = claim.clamp(*bounds.start(), *bounds.end());
            return Some(if grammar.unknown { (Kind::Unknown, 0) } else { self.default_error() });
        };
        let rule = &grammar.rules[index];
        let group = self.oracle.group(index, self.text, at..end);
        let Some(end) =
            token_end(rule, self.text, at..end, &self.text[group.clone().unwrap_or_default()])
        else {
            self.span.end = self.text.len();
            return Some(self.default_error());
        };
        self.span.end = end;
        let field = group
            .filter(|_| rule.field)
            .map(|span| self.origin + span.start..self.origin + span.end);
        if !rule.then.is_none_or(|then| self.change_mode(then)) {
            return Some(self.default_error());
        }
        self.more_from = (rule.effect == Effect::More).then_some(self.span.start);
        match (
            rule.script.map_or(Verdict::Emit(span_value(field)), |script| script.run(self)),
            rule.effect,
        ) {
            (Verdict::Emit(value), Effect::Token) => Some((Kind::Rule(index), value)),
            (Verdict::Reject, Effect::Token) => Some(self.default_error()),
            (Verdict::Reject, _) => {
                self.more_from = None;
                Some((Kind::Error, 0))
            }
            _ => {
                // What a callback has lexed in passing was never yielded.
                self.previous = previous;
                None
            }
        }
    }

    fn default_error(&mut self) -> (Kind, u64) {
        self.more_from = None;
        match self.oracle.grammar.on_error.map(|script| script.run(self)) {
            Some(Verdict::Emit(value)) => (Kind::Error, value),
            _ => (Kind::Error, 0),
        }
    }

    /// Returns whether the change was possible.
    fn change_mode(&mut self, then: Then) -> bool {
        let depth = self.modes.len() - 1;
        match then {
            Then::Switch(mode) => self.modes[depth] = mode,
            Then::Push(mode) if depth < MODE_DEPTH => self.modes.push(mode),
            Then::Pop if depth > 0 => self.modes.truncate(depth),
            _ => return false,
        }
        true
    }

    fn record(&self, kind: Kind, value: u64) {
        let depth = self.modes.len() - 1;
        let item = Item { kind, value, span: self.span(), mode: self.modes[depth], depth };
        self.record.borrow_mut().push(item);
    }
}

impl Machine for Model<'_> {
    fn span(&self) -> Range<usize> {
        self.origin + self.span.start..self.origin + self.span.end
    }

    fn slice(&self) -> &[u8] {
        &self.text[self.span.clone()]
    }

    fn remainder(&self) -> &[u8] {
        &self.text[self.span.end..]
    }

    fn bump(&mut self, len: usize) {
        self.span.end += len;
    }

    fn extras(&mut self) -> &mut Extras {
        &mut self.extras
    }

    fn push_mode(&mut self, mode: usize) -> bool {
        self.change_mode(Then::Push(mode))
    }

    fn pop_mode(&mut self) -> bool {
        self.change_mode(Then::Pop)
    }

    fn next_item(&mut self) -> Option<(Kind, u64)> {
        let (kind, value) = self.next()?;
        self.previous = if let Kind::Rule(rule) = kind { Some(rule) } else { None };
        self.record(kind, value);
        Some((kind, value))
    }

    fn peek_item(&self) -> Option<(Kind, u64)> {
        self.clone().next_item()
    }

    fn word_len(&self) -> Option<usize> {
        let blanks = self.remainder().iter().take_while(|&&byte| byte == b' ').count();
        let rest = self.remainder()[blanks..].iter();
        let letters = rest.take_while(|byte| byte.is_ascii_lowercase()).count();
        (letters > 0).then_some(blanks + letters)
    }

    fn record_call(&self, script: Script) {
        self.record(Kind::Call(script), 0);
    }
}
