//! Finds the steps that an edit affects, and takes them again until the old ones hold.

use alloc::vec::Vec;

use super::block::Packer;
use super::list::{List, Patch, Steps, USUAL_BLOCK};
use super::runner::Runner;
use super::step::{Edit, Place};
use crate::owned::{LexOwned, Lexed};

/// Lexing on over this many sound steps is cheaper than a second patch.
const SHORT_GAP: usize = 32;

type Extras<T> = <T as crate::lexer::Lex<'static>>::Extras;

/// The patches that make `list` right for the new text, in order. Nothing is changed yet, so a
/// callback may panic.
pub(super) fn patches<T: LexOwned<Extras: Clone + PartialEq>>(
    list: &List<Lexed<T>, Extras<T>>,
    edit: Edit,
    runner: &mut Runner<T>,
) -> Vec<Patch<Lexed<T>, Extras<T>>> {
    let (mut patches, mut next) = (Vec::new(), list.first_affected(0, edit));
    while let Some(mut affected) = next.take() {
        let mut old = list.restart_for(affected);
        let Some(restart) = old.next() else { break };
        let place = Place { offset: edit.to_new(restart.place.offset), ..restart.place };
        runner.start(place.offset, restart.snapshot.expect("a block starts with a state"));
        let mut packer = Packer::new(USUAL_BLOCK);
        let end = loop {
            if !take_step(runner, &mut packer) {
                break list.summary().steps;
            }
            let Some(index) = rejoin(&mut old, affected, edit, runner) else { continue };
            match list.first_affected(index, edit) {
                Some(soon) if soon < index + SHORT_GAP => affected = soon,
                later => {
                    next = later;
                    break index;
                }
            }
        };
        patches.push(Patch { old: place.index..end, place, blocks: packer.finish() });
    }
    patches
}

/// False after the last.
pub(super) fn take_step<T: LexOwned<Extras: Clone + PartialEq>>(
    runner: &mut Runner<T>,
    packer: &mut Packer<Lexed<T>, Extras<T>>,
) -> bool {
    packer.open(Some(runner.snapshot()));
    let (step, item) = runner.step();
    let has_item = item.is_some();
    packer.close(step, item);
    has_item
}

/// The old step after `affected` that starts where and as the runner now would, and is unaffected.
/// It moves `old` up to that offset.
fn rejoin<T: LexOwned<Extras: Clone + PartialEq>>(
    old: &mut Steps<Lexed<T>, Extras<T>>,
    affected: usize,
    edit: Edit,
    runner: &Runner<T>,
) -> Option<usize> {
    let offset = edit.to_old(runner.offset());
    let mut ahead = old.clone();
    // Items with no text put several steps at one offset.
    while let Some(entry) = ahead.next().filter(|entry| entry.place.offset <= offset) {
        if entry.place.offset < offset
            || entry.place.index <= affected
            || edit.affects(entry.place, entry.step.summary())
        {
            *old = ahead.clone();
        } else if entry.snapshot == Some(runner.snapshot()) {
            return Some(entry.place.index);
        }
    }
    None
}
