//! Callbacks as data, so that the oracle and a real one can run the same ones.

use std::ops::Range;

use crate::Kind;

/// What a callback does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    /// Counts its calls in the extras, and yields the count.
    Count,
    /// Yields the offset of its match.
    Offset,
    /// Rejects a match of odd length.
    RejectOdd,
    /// Skips a match of odd length.
    SkipOdd,
    /// Notes in the extras that a token is owed.
    Owe,
    Push(usize),
    Pop,
    /// Yields the byte after the match.
    Look,
    /// Takes the text up to this ASCII byte, or else all that is left.
    BumpTo(u8),
    /// Yields a digest of the next item, from a clone of the lexer.
    Peek,
    /// Takes the next item from the lexer itself.
    Next,
    /// Takes the next word with a lexer of another type.
    SubLexer,
    /// For `pending`: yields what [`Owe`](Self::Owe) has noted.
    Pay,
    /// For `pending`: takes this ASCII byte if it comes next.
    Take(u8),
    /// For `pending`: if this ASCII byte comes next, takes the rest of the line.
    TakeLine(u8),
    /// For `pending`: takes this ASCII byte as an error.
    Refuse(u8),
    /// For `pending`: yields one token at the end of input, as a dedent is.
    Close,
}

/// What a callback returns. For `pending`, `Skip` means that nothing is owed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Emit(u64),
    Skip,
    Reject,
}

/// The state that scripts share. It has few values, so that two runs can meet again after an edit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Extras {
    count: u8,
    owed: bool,
    closed: bool,
    /// Set while a script lexes, so that a chain of them does not run to the end of input.
    nested: bool,
}

/// A lexer as a script sees it.
pub trait Machine {
    fn span(&self) -> Range<usize>;
    fn slice(&self) -> &[u8];
    fn remainder(&self) -> &[u8];
    fn bump(&mut self, len: usize);
    fn extras(&mut self) -> &mut Extras;
    fn push_mode(&mut self, mode: usize) -> bool;
    fn pop_mode(&mut self) -> bool;
    /// The next item's kind and value. It is recorded too.
    fn next_item(&mut self) -> Option<(Kind, u64)>;
    /// [`next_item`](Self::next_item), on a clone.
    fn peek_item(&self) -> Option<(Kind, u64)>;
    /// The length of ` *[a-z]+` after the match, if that is there.
    fn word_len(&self) -> Option<usize>;
    /// Adds the call of a script to the record of the run.
    fn record_call(&self, script: Script);
}

impl Script {
    /// Whether it can look past its match.
    pub fn reads_on(self) -> bool {
        use Script::*;
        !matches!(self, Count | Offset | RejectOdd | SkipOdd | Owe | Push(_) | Pop | Pay)
    }

    pub fn run(self, lexer: &mut impl Machine) -> Verdict {
        use Verdict::{Emit, Reject, Skip};

        lexer.record_call(self);
        let is_odd = lexer.slice().len() % 2 == 1;
        let emit_or = |emits: bool, otherwise| if emits { Emit(0) } else { otherwise };
        match self {
            Self::Count => {
                let count = &mut lexer.extras().count;
                *count = (*count + 1) % 3;
                Emit((*count).into())
            }
            Self::Offset => Emit(lexer.span().start as u64),
            Self::RejectOdd => emit_or(!is_odd, Reject),
            Self::SkipOdd => emit_or(!is_odd, Skip),
            Self::Owe => Emit(std::mem::replace(&mut lexer.extras().owed, true).into()),
            Self::Push(mode) => emit_or(lexer.push_mode(mode), Reject),
            Self::Pop => emit_or(lexer.pop_mode(), Reject),
            Self::Look => Emit(lexer.remainder().first().map_or(256, |&byte| byte.into())),
            Self::BumpTo(byte) => Emit(bump_to(lexer, byte)),
            Self::Peek => nested(lexer, |lexer| lexer.peek_item()),
            Self::Next => nested(lexer, |lexer| lexer.next_item()),
            Self::SubLexer => {
                let len = lexer.word_len().unwrap_or(0);
                lexer.bump(len);
                Emit(len as u64)
            }
            Self::Pay => emit_or(std::mem::take(&mut lexer.extras().owed), Skip),
            Self::Take(byte) => emit_or(take(lexer, byte), Skip),
            Self::TakeLine(byte) if take(lexer, byte) => Emit(bump_to(lexer, b'\n')),
            Self::TakeLine(_) => Skip,
            Self::Refuse(byte) if take(lexer, byte) => Reject,
            Self::Refuse(_) => Skip,
            Self::Close if lexer.remainder().is_empty() => {
                emit_or(!std::mem::replace(&mut lexer.extras().closed, true), Skip)
            }
            Self::Close => Skip,
        }
    }
}

fn take(lexer: &mut impl Machine, byte: u8) -> bool {
    let is_next = lexer.remainder().first() == Some(&byte);
    lexer.bump(is_next.into());
    is_next
}

fn bump_to(lexer: &mut impl Machine, end: u8) -> u64 {
    let len = lexer.remainder().iter().take_while(|&&byte| byte != end).count();
    lexer.bump(len);
    len as u64
}

fn nested<M: Machine>(lexer: &mut M, lex: impl FnOnce(&mut M) -> Option<(Kind, u64)>) -> Verdict {
    if std::mem::replace(&mut lexer.extras().nested, true) {
        return Verdict::Emit(0);
    }
    let item = lex(lexer);
    lexer.extras().nested = false;
    Verdict::Emit(match item {
        None => 1,
        Some((Kind::Rule(rule), value)) => 1000 * value + rule as u64 + 3,
        Some((_, value)) => 1000 * value + 2,
    })
}
