//! Some dozens of steps with their items and states, packed.
//!
//! A step takes four bytes as a rule: one for its state and its [`Uses`], and its three lengths in
//! LEB128. Steps with equal states share one copy.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::step::{Place, Step, Summary, Uses};
use crate::position::{ErrorCause, State};

/// A step whose state would pass this budget keeps none, and lexing starts and ends at others. That
/// bounds the memory where the extras change with every token.
const STATE_BYTES_PER_STEP: usize = 6;
const USES_BITS: u8 = 2;
const NO_STATE: u8 = u8::MAX >> USES_BITS;

/// All that a step starts from, but for the text.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Snapshot<S, X> {
    pub(super) state: S,
    pub(super) extras: X,
    pub(super) cause: Option<ErrorCause>,
}

pub(super) type SnapshotRef<'a, X> = Snapshot<&'a State, &'a X>;

impl<X> Snapshot<State, X> {
    pub(super) fn as_ref(&self) -> SnapshotRef<'_, X> {
        Snapshot { state: &self.state, extras: &self.extras, cause: self.cause }
    }
}

impl<X: Clone> SnapshotRef<'_, X> {
    pub(super) fn cloned(self) -> Snapshot<State, X> {
        Snapshot { state: self.state.clone(), extras: self.extras.clone(), cause: self.cause }
    }
}

/// Its first step has a state. Only the last step of a text has no item.
#[derive(Clone)]
pub(super) struct Block<I, X> {
    code: Box<[u8]>,
    items: Box<[Option<I>]>,
    states: Box<[Snapshot<State, X>]>,
}

/// A step, unpacked.
pub(super) struct Entry<'a, I, X> {
    pub(super) place: Place,
    pub(super) step: Step,
    pub(super) item: Option<&'a I>,
    pub(super) snapshot: Option<SnapshotRef<'a, X>>,
}

impl<I, X> Block<I, X> {
    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    /// Its steps, if it starts at `place`.
    pub(super) fn entries(&self, place: Place) -> Entries<'_, I, X> {
        Entries { code: &self.code, items: &self.items, states: &self.states, place }
    }
}

pub(super) struct Entries<'a, I, X> {
    code: &'a [u8],
    items: &'a [Option<I>],
    states: &'a [Snapshot<State, X>],
    pub(super) place: Place,
}

impl<I, X> Clone for Entries<'_, I, X> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, I, X> Iterator for Entries<'a, I, X> {
    type Item = Entry<'a, I, X>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.items.split_off_first()?.as_ref();
        let (step, state) = decode(&mut self.code);
        let place = self.place;
        self.place = place.after(step.summary());
        Some(Entry { place, step, item, snapshot: self.states.get(state).map(Snapshot::as_ref) })
    }
}

/// A step, and the index of its state.
#[inline(always)]
fn decode(code: &mut &[u8]) -> (Step, usize) {
    let (head, [skipped, len, ahead]) = match **code {
        [head, a, b, c, ref rest @ ..] if (a | b | c) < 0x80 => {
            *code = rest;
            (head, [a.into(), b.into(), c.into()])
        }
        _ => decode_long(code),
    };
    let uses = match head % (1 << USES_BITS) {
        0 => Uses::Nothing,
        1 => Uses::Offsets,
        _ => Uses::Source,
    };
    (Step { skipped, len, ahead, uses }, usize::from(head >> USES_BITS))
}

#[cold]
#[inline]
fn decode_long(code: &mut &[u8]) -> (u8, [usize; 3]) {
    let head = *code.split_off_first().unwrap_or(&0);
    (head, [read_number(code), read_number(code), read_number(code)])
}

#[inline]
fn read_number(code: &mut &[u8]) -> usize {
    let (mut number, mut shift) = (0, 0);
    while let Some(&byte) = code.split_off_first() {
        number |= usize::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}

#[inline]
fn write_number(code: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        code.push(number as u8 | 0x80);
        number >>= 7;
    }
    code.push(number as u8);
}

/// Packs steps into blocks. Call [`open`](Self::open) and then [`close`](Self::close) for each.
pub(super) struct Packer<I, X> {
    /// A new block starts at the first state after this many steps.
    block_len: usize,
    blocks: Vec<(Summary, Block<I, X>)>,
    summary: Summary,
    code: Vec<u8>,
    items: Vec<Option<I>>,
    states: Vec<Snapshot<State, X>>,
    /// The index of the open step's state.
    state: u8,
}

impl<I, X: Clone + PartialEq> Packer<I, X> {
    pub(super) fn new(block_len: usize) -> Self {
        Self {
            block_len,
            blocks: Vec::new(),
            summary: Summary::default(),
            code: Vec::new(),
            items: Vec::new(),
            states: Vec::new(),
            state: NO_STATE,
        }
    }

    /// Starts a step from `snapshot`, if that is known. It must be for the first.
    #[inline]
    pub(super) fn open(&mut self, snapshot: Option<SnapshotRef<X>>) {
        self.state = NO_STATE;
        let Some(snapshot) = snapshot else { return };
        if self.items.len() >= self.block_len {
            self.flush();
        }
        if self.items.is_empty() {
            self.items.reserve_exact(self.block_len);
            self.code.reserve_exact(4 * self.block_len);
        }
        let count = self.states.len();
        if let Some(known) = self.states.iter().rposition(|known| known.as_ref() == snapshot) {
            self.state = known as u8;
        } else if count * size_of::<Snapshot<State, X>>() <= STATE_BYTES_PER_STEP * self.items.len()
            && count < usize::from(NO_STATE)
        {
            self.states.reserve_exact(1);
            self.states.push(snapshot.cloned());
            self.state = count as u8;
        }
    }

    #[inline(always)]
    pub(super) fn close(&mut self, step: Step, item: Option<I>) {
        let Step { skipped, len, ahead, uses } = step;
        let head = self.state << USES_BITS | uses as u8;
        if (skipped | len | ahead) < 0x80 {
            self.code.extend_from_slice(&[head, skipped as u8, len as u8, ahead as u8]);
        } else {
            self.code.push(head);
            [skipped, len, ahead].into_iter().for_each(|it| write_number(&mut self.code, it));
        }
        self.items.push(item);
        self.summary = self.summary.then(step.summary());
    }

    /// Moves over the steps of `block` whose indices it `keeps`.
    pub(super) fn repack(&mut self, block: &mut Block<I, X>, keeps: Range<usize>) {
        let (mut code, mut last_state) = (&block.code[..], None);
        for (index, item) in block.items.iter_mut().enumerate().take(keeps.end) {
            let (step, state) = decode(&mut code);
            if index < keeps.start {
                continue;
            }
            // Most steps have the state of the one before, which needs no comparing.
            if last_state.replace(state) != Some(state) || self.items.len() >= self.block_len {
                self.open(block.states.get(state).map(Snapshot::as_ref));
            }
            self.close(step, item.take());
        }
    }

    pub(super) fn finish(mut self) -> Vec<(Summary, Block<I, X>)> {
        self.flush();
        self.blocks
    }

    fn flush(&mut self) {
        let block = Block {
            code: mem::take(&mut self.code).into(),
            items: mem::take(&mut self.items).into(),
            states: mem::take(&mut self.states).into(),
        };
        self.blocks.push((mem::take(&mut self.summary), block));
    }
}
