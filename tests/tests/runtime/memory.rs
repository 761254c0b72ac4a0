//! Inputs laid against unreadable pages, where a stray read is a crash.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ptr, slice};

use fastrand::Rng;
use lexgen_codegen::__private::table::Table;
use lexgen_differential::{Path, Subject};
use lexgen_oracle::random::{Inputs, realistic_grammar};
use lexgen_runtime::__tools::{Cursor, Ending};
use lexgen_runtime::{Lex, Tokens};

use crate::language::{Binary, SAMPLE, Token, spanned};

/// A multiple of every page size.
const PAGE: usize = 64 << 10;

/// Zeroed pages between two unreadable ones. Only those that are touched take memory.
struct Guarded {
    mapping: *mut u8,
    len: usize,
}

impl Guarded {
    fn new(pages: usize) -> Self {
        let len = pages * PAGE;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE;
        // SAFETY: this maps new memory, and changes the protection of a part of it.
        unsafe {
            let mapping =
                libc::mmap(ptr::null_mut(), len + 2 * PAGE, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let access = libc::PROT_READ | libc::PROT_WRITE;
            assert_eq!(libc::mprotect(mapping.byte_add(PAGE), len, access), 0);
            Self { mapping: mapping.cast(), len }
        }
    }

    fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: these bytes are mapped, writable and ours until the drop.
        unsafe { slice::from_raw_parts_mut(self.mapping.add(PAGE), self.len) }
    }

    /// Calls `test` with a copy of `text` after the first guard, and with one before the second.
    fn at_either_end(&mut self, text: &[u8], mut test: impl FnMut(&[u8])) {
        for start in [0, self.len - text.len()] {
            let copy = &mut self.bytes()[start..][..text.len()];
            copy.copy_from_slice(text);
            test(copy);
        }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing borrows it any longer.
        unsafe { libc::munmap(self.mapping.cast(), self.len + 2 * PAGE) };
    }
}

#[test]
fn derived_lexers_stay_within_inputs_of_0_to_200_bytes() {
    let mut memory = Guarded::new(1);
    for unit in [SAMPLE, "a", " ", "let ", "é", "(", "// 中", "\"text"] {
        let text = unit.repeat(200);
        for len in 0..=200 {
            let whole = (0..=len).rfind(|&at| text.is_char_boundary(at)).unwrap();
            let text = " ".repeat(len - whole) + &text[..whole];
            let due: Vec<_> = Binary::lexer(text.as_bytes()).spanned().collect();
            memory.at_either_end(text.as_bytes(), |copy| {
                assert_eq!(spanned(str::from_utf8(copy).unwrap()), spanned(&text));
                assert_eq!(Binary::lexer(copy).spanned().collect::<Vec<_>>(), due);
                assert!(Tokens::<Binary>::new(copy).items().iter().eq(due.iter().map(|it| &it.0)));
            });
        }
    }
}

/// Their loads are not checked, and only a longer text gets them.
#[test]
fn the_passes_stay_within_their_input() {
    let mut memory = Guarded::new(1);
    for unit in ["a ", "let a = 1; ", "(", "a                 "] {
        let text = unit.repeat(800);
        for len in 600..800 {
            let due: Vec<_> = Token::lexer(&text[..len]).collect();
            memory.at_either_end(&text.as_bytes()[..len], |copy| {
                assert_eq!(Tokens::<Token>::new(str::from_utf8(copy).unwrap()).items(), due);
            });
        }
    }
}

fn random_lexer(rng: &mut Rng) -> (Subject, Inputs) {
    let grammar = realistic_grammar(rng);
    (Subject::of(&grammar).unwrap(), Inputs::new(&grammar))
}

#[test]
fn every_path_stays_within_inputs_of_0_to_200_bytes() {
    let (mut memory, rng) = (Guarded::new(1), &mut Rng::with_seed(1));
    for (subject, inputs) in [(); 6].map(|()| random_lexer(rng)) {
        for len in 0..=200 {
            let text = inputs.generate(rng, len);
            let text = [b" ".repeat(len - text.len()), text].concat();
            let due = subject.lex(Path::Plain, &text).items;
            memory.at_either_end(&text, |copy| {
                Path::ALL.iter().for_each(|&path| assert_eq!(subject.lex(path, copy).items, due));
            });
        }
    }
}

/// Spoils one part of `table`, at random or by swapping it with that of `other`.
fn spoil(table: &mut Table, other: &mut Table, rng: &mut Rng) {
    let wild = [0, 1, 2, 255, 70_000, u32::MAX][rng.usize(..6)];
    let dfa = &mut table.dfa;
    let all_ints = [
        &mut dfa.transitions,
        &mut dfa.accepts,
        &mut dfa.starts,
        &mut dfa.class_contexts,
        &mut dfa.pages,
        &mut dfa.leaves,
        &mut dfa.char_classes,
        &mut dfa.char_ranges,
    ];
    let ints = rng.choice(all_ints).unwrap();
    let scramble = |bytes: &mut [u8], rng: &mut Rng| {
        bytes.iter_mut().skip(1).step_by(rng.usize(1..9)).for_each(|byte| *byte = rng.u8(..));
    };
    match rng.usize(..12) {
        0..=2 => scramble(&mut ints.bytes, rng),
        3 => ints.bytes.truncate(rng.usize(..=ints.bytes.len())),
        4 => ints.width = rng.u8(..6),
        5 => rng.fill(&mut dfa.byte_classes),
        6 => dfa.states = wild,
        7 => (dfa.modes, dfa.contexts, dfa.plain_actions) = (rng.u32(..4), wild, wild),
        8 => (dfa.utf8, dfa.unbounded_backup) = (rng.bool(), rng.bool()),
        9 => std::mem::swap(&mut table.accelerators, &mut other.accelerators),
        10 => scramble(&mut table.accelerators.bytes, rng),
        _ => std::mem::swap(&mut dfa.actions, &mut other.dfa.actions),
    }
}

/// Such a table may give any tokens, or panic.
#[test]
fn garbage_tables_stay_within_the_input() {
    let (mut memory, rng) = (Guarded::new(1), &mut Rng::with_seed(2));
    let mut finished = 0;
    for _ in 0..8 {
        let [(mut subject, inputs), (mut other, _)] = [(); 2].map(|()| random_lexer(rng));
        for len in (0..200).step_by(5) {
            if len % 10 == 0 {
                spoil(&mut subject.table, &mut other.table, rng);
            }
            let mut text = inputs.generate(rng, len);
            text.extend(rng.choice([&b""[..], b"\xC3", b"\xF0\x9F", b"\xFF\xFF\xFF\xFF"]).unwrap());
            memory.at_either_end(&text, |copy| {
                for path in Path::ALL {
                    let scan = || subject.lex_from(path, Cursor::new(Ending::Final), copy, 300);
                    if let Ok(trace) = catch_unwind(AssertUnwindSafe(scan)) {
                        assert!(
                            trace.items.iter().all(|item| copy.get(item.span.clone()).is_some())
                        );
                        finished += 1;
                    }
                }
            });
        }
    }
    assert!(finished > 500, "only {finished} scans got far enough to show anything");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn offsets_past_4_gib() {
    const EDGE: usize = 1 << 32;
    let mut memory = Guarded::new(EDGE / PAGE + 1);
    let bytes = memory.bytes();
    bytes[..11].copy_from_slice(format!("@{}", EDGE - 111).as_bytes());
    bytes[EDGE - 9..][..20].copy_from_slice(b"one 12 across 345 ? ");
    *bytes.last_mut().unwrap() = b'z';
    let due = [
        (Ok(Binary::Jump), 0..EDGE - 100),
        (Ok(Binary::Word), EDGE - 9..EDGE - 6),
        (Ok(Binary::Number), EDGE - 5..EDGE - 3),
        (Ok(Binary::Word), EDGE - 2..EDGE + 4),
        (Ok(Binary::Number), EDGE + 5..EDGE + 8),
        (Err(()), EDGE + 9..EDGE + 10),
        (Ok(Binary::Word), EDGE + PAGE - 1..EDGE + PAGE),
    ];
    assert_eq!(Binary::lexer(bytes).spanned().collect::<Vec<_>>(), due);
    let tokens = Tokens::<Binary>::new(bytes);
    assert!(tokens.iter().eq(due.iter().map(|(item, span)| (item, span.clone()))));
    assert_eq!(tokens.index_at(EDGE), Some(3));
}
