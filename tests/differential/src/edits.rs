//! Random edits through a `Relexer`, against a fresh lexing after each.

use std::ops::Range;

use fastrand::Rng;
use lexgen_oracle::random::Inputs;
use lexgen_oracle::{Kind, Oracle};
use lexgen_runtime::{Lexer, Relexer, Rope, Span, Splice};

use crate::scripted::{Scripted, Text, parts};
use crate::{Check, Mismatch};

type Items = Vec<((Kind, u64), Span)>;

/// A text in chunks of about one size.
struct Chunks<'a>(&'a [u8], usize, bool);

impl<S: Text + ?Sized> Rope<S> for Chunks<'_> {
    fn byte_len(&self) -> usize {
        self.0.len()
    }

    fn chunk_at(&self, offset: usize) -> (&S, usize) {
        let &Self(text, size, utf8) = self;
        let start = floor(text, utf8, offset - offset % size);
        let end = (offset + 1..).find(|&at| floor(text, utf8, at) == at).expect("the text ends");
        (S::from_bytes(&text[start..end.max(floor(text, utf8, start + size))]), start)
    }
}

/// The last place up to `at` where the text can be cut.
fn floor(text: &[u8], utf8: bool, at: usize) -> usize {
    let is_boundary = |&at: &usize| !utf8 || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    (0..=at.min(text.len())).rfind(is_boundary).unwrap_or(0)
}

/// Makes random edits to a text, in one piece or in chunks.
pub struct Edits<'a> {
    /// The text before them.
    pub text: &'a [u8],
    /// How many.
    pub count: usize,
    /// Chooses them.
    pub seed: u64,
}

impl Check for Edits<'_> {
    fn run<T: Scripted>(&self, oracle: &Oracle) -> Result<(), Mismatch> {
        let rng = &mut Rng::with_seed(self.seed);
        compare_edits::<T>(&Inputs::new(oracle.grammar), self.text.to_vec(), self.count, rng)
    }
}

fn compare_edits<T: Scripted>(
    inputs: &Inputs,
    mut text: Vec<u8>,
    count: usize,
    rng: &mut Rng,
) -> Result<(), Mismatch> {
    let (size, utf8) = ([1, 7, 100, 1 << 30][rng.usize(..4)], inputs.are_utf8());
    let mut relexer = Relexer::<T>::new(&Chunks(&text, size, utf8));
    let mut old = checked(&relexer, &text).map_err(|what| Mismatch(format!("at first: {what}")))?;
    for _ in 0..count {
        let (range, new) = random_edit(inputs, &text, rng);
        let before = text.clone();
        text.splice(range.clone(), new.iter().copied());
        let splice = relexer.edit(&Chunks(&text, size, utf8), range.clone(), new.len());
        let items = checked(&relexer, &text).and_then(|items| {
            let is_right = spliced(&old, &items, &splice, text.len().wrapping_sub(before.len()));
            is_right.then_some(items).ok_or_else(|| format!("{splice:?} is wrong"))
        });
        old = items.map_err(|what| {
            let (new, before) = (new.escape_ascii(), before.escape_ascii());
            Mismatch(format!("{what}\nafter putting b\"{new}\" at {range:?} of b\"{before}\""))
        })?;
    }
    Ok(())
}

fn random_edit(inputs: &Inputs, text: &[u8], rng: &mut Rng) -> (Range<usize>, Vec<u8>) {
    let mut len = || [0, 0, 1, 1, 1, 3, 4, 10, 40, 400][rng.usize(..10)];
    let (removed, inserted) = (len(), len());
    let near = [0, 3, text.len(), rng.usize(..=text.len())][rng.usize(..12).min(3)];
    let [start, end] = [near, near + removed].map(|at| floor(text, inputs.are_utf8(), at));
    (start..end, inputs.generate(rng, inserted))
}

/// The relexer's items, if they are those of a fresh lexing.
fn checked<T: Scripted>(relexer: &Relexer<T>, text: &[u8]) -> Result<Items, String> {
    let fresh = Lexer::<T>::new(T::Text::from_bytes(text)).spanned();
    let due: Items = fresh.map(|(item, span)| (parts(&item), span)).collect();
    let found: Items = relexer.iter().map(|(item, span)| (parts(item), span)).collect();
    match (0..found.len().max(due.len())).find(|&index| found.get(index) != due.get(index)) {
        Some(index) => {
            Err(format!("item {index} is {:?}, not {:?}", found.get(index), due.get(index)))
        }
        None => Ok(found),
    }
}

/// Whether the items outside `splice` are the old ones, and those after it have moved by `shift`.
fn spliced(old: &Items, new: &Items, Splice { removed, inserted }: &Splice, shift: usize) -> bool {
    let moved = old[removed.end..]
        .iter()
        .map(|(item, span)| (*item, span.start.wrapping_add(shift)..span.end.wrapping_add(shift)));
    removed.start <= removed.end
        && inserted.start <= inserted.end
        && old[..removed.start] == new[..inserted.start]
        && moved.eq(new[inserted.end..].iter().cloned())
}
