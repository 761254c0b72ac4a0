//! One text through `Tokens`, on one thread and in pieces, against a `Lexer`.

use std::fmt;

use lexgen_oracle::{Extras, Item, Oracle};
use lexgen_runtime::{Lexer, Span, Tokens};

use crate::compare::same;
use crate::scripted::{Scripted, Text, parts, recording};
use crate::{Check, Mismatch};

/// `Tokens` holds a lexer's items, and makes the same calls in the same order.
pub struct Arrays<'a> {
    /// What to lex.
    pub text: &'a [u8],
    /// Into how many pieces, at most, to cut it for the second run.
    pub pieces: usize,
}

impl Check for Arrays<'_> {
    fn run<T: Scripted>(&self, _: &Oracle) -> Result<(), Mismatch> {
        let &Self { text, pieces } = self;
        let (due, due_calls) = recording(|| items_of::<T>(text));
        let compare = |how: fmt::Arguments, tokens: &Tokens<T>, calls: &[Item]| {
            let held: Vec<_> = tokens.iter().map(|(item, span)| bare(item, span)).collect();
            same(how, &held, &due)?;
            same(format_args!("the calls of {how}"), calls, &due_calls)
        };
        let (source, mut tokens) =
            (T::Text::from_bytes(text), Tokens::new(T::Text::from_bytes(b"a \"")));
        let ((), calls) = recording(|| tokens.refill(source));
        compare(format_args!("Tokens"), &tokens, &calls)?;
        let (tokens, calls) = recording(|| {
            Tokens::__in_pieces(
                source,
                2 + pieces % 2,
                (text.len() / pieces).max(1),
                Extras::default(),
            )
        });
        compare(format_args!("Tokens in {pieces} pieces"), &tokens, &calls)
    }
}

/// A lexer's items, without their modes.
pub(crate) fn items_of<T: Scripted>(text: &[u8]) -> Vec<Item> {
    let lexer = Lexer::<T>::new(T::Text::from_bytes(text));
    lexer.spanned().map(|(item, span)| bare(&item, span)).collect()
}

pub(crate) fn bare<T: Scripted>(item: &Result<T, u64>, span: Span) -> Item {
    let (kind, value) = parts(item);
    Item { kind, value, span, mode: 0, depth: 0 }
}
