//! What generated direct code runs on.
//!
//! The derive writes the states near the start as nested `match`es, so that the position in the
//! code is the state. For `[0-9]+` as action 4 and `[0-9]+\.[0-9]+` as action 5, state 2 is:
//!
//! ```text
//! walk.step();                        // the digit that led here
//! walk.run::<DIGITS, 0>();            // the state's own loop, with vectors
//! walk.remember(4);                   // for `1.x`, which must back up
//! match walk.peek() {
//!     b'.' => { /* state 3, in the same form */ }
//!     END => return walk.table(2),    // the table walk goes on from here
//!     _ => return walk.accept(4),
//! }
//! ```
//!
//! Checked-in output of `lexgen expand` calls these methods, so they can only be added to.

use lexgen_table::Table;
use lexgen_table::accel::ByteSet;

use super::stop::Stop;
use crate::rarely::rarely;
use crate::scan::dfa::SHORT_OVERSHOOT;
use crate::scan::simd::{Native, Run, Simd};

/// A match in progress.
#[derive(Debug)]
pub struct Walk<'a> {
    table: &'a Table<'a>,
    input: &'a [u8],
    at: usize,
    /// The last match passed, or the word just confirmed.
    last: Stop,
    word_end: usize,
}

// Most methods are forced inline only without debug assertions. In a debug build, that would only make
// the generated function slow to compile, and its frame large.
impl<'a> Walk<'a> {
    #[inline(always)]
    pub(crate) fn new(table: &'a Table<'a>, input: &'a [u8], at: usize) -> Self {
        // No slice is longer. Told so, the optimizer drops its checks that an offset has not wrapped.
        let input = &input[..input.len() & isize::MAX as usize];
        Self { table, input, at, last: Stop { code: Stop::UNKNOWN, at }, word_end: at }
    }

    /// The next byte, or 256 at the end of the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self) -> u32 {
        if self.at < self.input.len() {
            self.input[self.at] as u32
        } else {
            rarely();
            256
        }
    }

    /// Whether there is a next byte, and it is in the [`ByteSet`] of these two bitmaps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees<const ASCII: u128, const HIGH: u128>(&self) -> bool {
        self.at < self.input.len()
            && RunOf::<ASCII, HIGH>::MEMBERS[usize::from(self.input[self.at])]
    }

    /// Takes the next byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self) {
        self.at += 1;
    }

    /// Takes all the next bytes that are in the [`ByteSet`] of these two bitmaps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const ASCII: u128, const HIGH: u128>(&mut self) {
        self.cross(RunOf::<ASCII, HIGH>::RUN);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cross(&mut self, run: &Run) {
        self.at = Native::end_of_run(self.input, self.at, run);
    }

    /// Looks up the next run of `ASCII`, of at least one byte, without taking it.
    ///
    /// - 0: it is a [`confirmed`](Self::confirmed) token.
    /// - 1: it is unconfirmed and no keyword, so the walk goes on in the state for names.
    /// - 2: it must be walked byte by byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word<const ASCII: u128>(&mut self) -> u32 {
        self.look_up(RunOf::<ASCII, 0>::RUN)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&mut self, run: &Run) -> u32 {
        let Self { table, input, at: start, .. } = *self;
        let Some(plan) = &table.accelerators.plan else { return 2 };
        // Most words end within one vector, and then nothing needs a check of its bounds.
        let view = input.get(start..).and_then(<[u8]>::first_chunk::<16>);
        let short = view.and_then(|view| {
            let len = Native::end_of_run(view, 0, run);
            Some((view, len, *view.get(len)?))
        });
        let last;
        let (text, len, next) = match short {
            Some((text, len, next)) => {
                self.word_end = start + len;
                (text, len, Some(next))
            }
            None => {
                rarely();
                self.word_end = Native::end_of_run(input, start, run);
                let text = match view {
                    Some(view) => view,
                    None => {
                        last = padded(input, start);
                        &last
                    }
                };
                (text, (self.word_end - start).min(63), input.get(self.word_end).copied())
            }
        };
        let (entry, is_keyword) = plan.entry(text, len, false);
        match next.and_then(|next| plan.confirm(entry, next)) {
            None => 1 + u32::from(is_keyword),
            Some(action) => {
                self.last = Stop::of_lookup(table, action, self.word_end);
                0
            }
        }
    }

    /// Moves to the last byte of the [`word`](Self::word). The state for names, entered next, takes that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_word(&mut self) {
        self.at = self.word_end - 1;
    }

    /// The token that [`word`](Self::word) has confirmed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn confirmed(self) -> Stop {
        self.last
    }

    /// Notes that `action` matches up to here, in case nothing longer does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn remember(&mut self, action: u32) {
        self.last = Stop { code: action, at: self.at };
    }

    /// Notes that lookahead would have to decide whether anything matches up to here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn forget(&mut self) {
        self.last.code = Stop::UNKNOWN;
    }

    /// The longest match is `action`, and ends here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accept(self, action: u32) -> Stop {
        Stop { code: action, at: self.at }
    }

    /// No match ends here or further on. Backing up far is left to the reference walk, whose
    /// failure memo keeps that linear.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fail(self) -> Stop {
        let is_near = self.last.code != Stop::UNKNOWN && self.at - self.last.at <= SHORT_OVERSHOOT;
        if is_near { self.last } else { Stop { code: Stop::UNKNOWN, at: self.at } }
    }

    /// Hands over to the table, in `state`.
    #[cold]
    #[inline]
    pub fn table(self, state: u32) -> Stop {
        Stop { code: Stop::TABLE | state, at: self.at }
    }
}

/// Prepares each distinct set once, at compile time.
struct RunOf<const ASCII: u128, const HIGH: u128>;

impl<const ASCII: u128, const HIGH: u128> RunOf<ASCII, HIGH> {
    const SET: ByteSet = ByteSet { ascii: ASCII, high: HIGH };
    const MEMBERS: &[bool; 256] = &Run::members(Self::SET);
    const RUN: &Run = &Run::new(Self::SET, Self::MEMBERS);
}

/// The last bytes of the input, from `start`, and then zeros.
#[cold]
#[inline(never)]
fn padded(input: &[u8], start: usize) -> [u8; 16] {
    let missing = (start + 16 - input.len()) as u32;
    let last = input.last_chunk().copied().unwrap_or_else(|| {
        let mut last = [0; 16];
        last[16 - input.len()..].copy_from_slice(input);
        last
    });
    u128::from_le_bytes(last).unbounded_shr(8 * missing).to_le_bytes()
}
