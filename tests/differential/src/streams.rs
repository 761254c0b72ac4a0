//! One text with callbacks through a `Lexer`, and through streams with short reads, small limits and faults.

use std::fmt;
use std::io::{ErrorKind, Read};

use fastrand::Rng;
use lexgen_oracle::{Item, Machine, Oracle};
use lexgen_runtime::{Lexer, Stream, StreamError, StreamErrorKind};

use crate::arrays::{Arrays, bare, items_of};
use crate::compare::same;
use crate::scripted::{Real, Scripted, Text, parts, record, recording};
use crate::{Check, Failing, Halting, Mismatch, Pieces};

/// Holds the items and the calls of a lexer and of streams against the oracle's. `seed` says where
/// the text is broken.
pub fn compare_scripted<T: Scripted>(
    oracle: &Oracle,
    text: &[u8],
    seed: u64,
) -> Result<(), Mismatch> {
    let mut lexer = Lexer::<T>::new(T::Text::from_bytes(text));
    let ((), whole) = recording(|| while Real(&mut lexer).next_item().is_some() {});
    same(format_args!("Lexer"), &whole, &oracle.lex(text, &whole))?;

    Arrays { text, pieces: 2 + seed as usize % 5 }.run::<T>(oracle)?;

    let rng = &mut Rng::with_seed(seed);
    let mut reads = |text| Pieces::random(text, [1, 5, 40, 150][rng.usize(..4)], rng.u64(..));
    let rng = &mut Rng::with_seed(!seed);
    let stream = Stream::<T, _>::new(reads(text));
    iterate(stream).is_all_of(format_args!("a stream"), &whole)?;

    let stream = Stream::<T, _>::new(Halting::new(reads(text), ErrorKind::WouldBlock));
    resuming(stream).is_all_of(format_args!("a stream that resumes"), &items_of::<T>(text))?;

    let (limit, reserve) = (rng.usize(1..60), [0, 1, 4, 20][rng.usize(..4)]);
    let stream = Stream::<T, _>::new(reads(text)).with_token_limit(limit);
    iterate(stream).is_right_or_too_long(format_args!("limit {limit}"), &whole, limit)?;
    let stream = Stream::<T, _>::new(reads(text)).with_token_limit(limit);
    by_chunks(stream).is_right_or_too_long(format_args!("chunks, limit {limit}"), &whole, limit)?;
    let stream = Stream::<T, _>::new(reads(text)).with_callback_reserve(reserve);
    iterate(stream).is_right_or_too_long(format_args!("reserve {reserve}"), &whole, usize::MAX)?;

    let cut = rng.usize(..=text.len());
    let stream = Stream::<T, _>::new(reads(&text[..cut]).chain(Failing::new(ErrorKind::Other)));
    iterate(stream).fails_within(format_args!("a fault at {cut}"), &whole)?;
    if !oracle.grammar.bytes {
        let stream = Stream::<T, _>::new(reads(&text[..cut]).chain(&b"\xFF"[..]));
        by_chunks(stream).fails_within(format_args!("a bad byte at {cut}"), &whole)?;
    }
    Ok(())
}

/// The items alone, since a callback that is tried and undone is recorded twice.
fn resuming<T: Scripted>(mut stream: Stream<T, impl Read>) -> Run {
    let mut run = Run { record: Vec::new(), longest: 0, error: None };
    while let Some(item) = stream.next() {
        match item {
            Ok(item) => run.record.push(bare(&item, stream.span())),
            Err(_) if stream.resume() => {}
            Err(error) => run.error = Some(error),
        }
    }
    run
}

/// What a stream did.
struct Run {
    /// After an error, only up to the last item: the callback that caused it has run in vain.
    record: Vec<Item>,
    /// The length of the longest item.
    longest: usize,
    error: Option<StreamError>,
}

/// Records `lex`, which reports each item's length, and that of the record after it.
fn run(lex: impl FnOnce(&mut dyn FnMut(usize, usize)) -> Result<(), StreamError>) -> Run {
    let (mut longest, mut certain) = (0, 0);
    let mut on_item = |len: usize, recorded| (longest, certain) = (longest.max(len), recorded);
    let (result, mut record) = recording(|| lex(&mut on_item));
    if result.is_err() {
        record.truncate(certain);
    }
    Run { record, longest, error: result.err() }
}

fn iterate<T: Scripted>(mut stream: Stream<T, impl Read>) -> Run {
    run(|on_item| {
        while let Some(item) = stream.next().transpose()? {
            let place = || (stream.span(), stream.mode(), stream.mode_depth());
            on_item(stream.span().len(), record::<T>(parts(&item), place));
        }
        Ok(())
    })
}

/// Takes each chunk as a parser would that knows only `Lexer`.
fn by_chunks<T: Scripted>(mut stream: Stream<T, impl Read>) -> Run {
    run(|on_item| {
        while let Some(mut chunk) = stream.next_chunk::<T>()? {
            let lexer: &mut Lexer<T> = &mut chunk;
            while let Some(item) = lexer.next() {
                on_item(lexer.span().len(), Real(lexer).record(parts(&item)));
            }
        }
        Ok(())
    })
}

impl Run {
    fn is_all_of(&self, how: fmt::Arguments, whole: &[Item]) -> Result<(), Mismatch> {
        match &self.error {
            Some(error) => Err(Mismatch(format!("{how}: {error}"))),
            None => same(how, &self.record, whole),
        }
    }

    fn fails_within(&self, how: fmt::Arguments, whole: &[Item]) -> Result<(), Mismatch> {
        if self.error.is_none() {
            return Err(Mismatch(format!("{how}: no error")));
        }
        same(how, &self.record, &whole[..self.record.len().min(whole.len())])
    }

    fn is_right_or_too_long(
        &self,
        how: fmt::Arguments,
        whole: &[Item],
        limit: usize,
    ) -> Result<(), Mismatch> {
        if self.longest > limit {
            return Err(Mismatch(format!("{how}: an item of {} bytes", self.longest)));
        }
        match self.error.as_ref().map(|error| &error.kind) {
            Some(StreamErrorKind::TokenTooLong { .. }) => self.fails_within(how, whole),
            _ => self.is_all_of(how, whole),
        }
    }
}
