//! A relexer holds the items of a fresh lexing, whatever they depended on.

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{ErrorCause, Lex, Relexer, Rope, Span, Splice};

use crate::language::{SAMPLE, Token};

/// The orphan rule asks for a type of our own.
struct Ropey<'a>(&'a ropey::Rope);

impl Rope for Ropey<'_> {
    fn byte_len(&self) -> usize {
        self.0.len_bytes()
    }

    fn chunk_at(&self, offset: usize) -> (&str, usize) {
        let (chunk, start, _, _) = self.0.chunk_at_byte(offset);
        (chunk, start)
    }
}

/// A token that a relexer can keep and a test can compare.
trait Kept:
    for<'s> lexgen_runtime::Derived<'s, Source = str, Extras = Self::State, Error = Self::Fault>
    + Debug
    + PartialEq
{
    type State: Clone + Default + PartialEq;
    type Fault: Debug + PartialEq;
}

impl<T, State: Clone + Default + PartialEq, Fault: Debug + PartialEq> Kept for T
where
    T: for<'s> lexgen_runtime::Derived<'s, Source = str, Extras = State, Error = Fault>,
    T: Debug + PartialEq,
{
    type State = State;
    type Fault = Fault;
}

#[track_caller]
fn assert_fresh<T: Kept>(relexer: &Relexer<T>, text: &str) {
    let due: Vec<_> = T::lexer(text).spanned().collect();
    let is_fresh = relexer.iter().eq(due.iter().map(|(item, span)| (item, span.clone())));
    assert!(is_fresh, "{:?} in {text:?}", relexer.iter().collect::<Vec<_>>());
}

#[track_caller]
fn edit<T: Kept>(text: &str, range: Range<usize>, new: &str) -> (Range<usize>, Range<usize>) {
    let (mut relexer, mut text) = (Relexer::<T>::new(text), text.to_owned());
    text.replace_range(range.clone(), new);
    let Splice { removed, inserted } = relexer.edit(text.as_str(), range, new.len());
    assert_fresh(&relexer, &text);
    (removed, inserted)
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"[ \n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Code {
    #[regex("[a-zé]+")]
    Name,
    #[regex("[/*#]")]
    Sign,
    #[regex("(?m)^#[a-z]+")]
    Directive,
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("<<<<", until = ">", nested)]
    Nested,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    Long,
}

#[test]
fn the_splice_covers_what_has_changed_and_no_more() {
    assert_eq!(edit::<Code>("a b c", 2..3, "x"), (1..2, 1..2));
    assert_eq!(edit::<Code>("a b c", 3..3, "x"), (1..2, 1..2));
    assert_eq!(edit::<Code>("a b c", 3..4, ""), (1..3, 1..2));
    assert_eq!(edit::<Code>("a b c", 2..2, "  "), (1..1, 1..1));
    assert_eq!(edit::<Code>("a b c", 5..5, " d"), (3..3, 3..4));
    assert_eq!(edit::<Code>("a b c", 0..5, ""), (0..3, 0..0));
    assert_eq!(edit::<Code>("", 0..0, "a"), (0..0, 0..1));
}

#[test]
fn an_unclosed_comment_outreaches_the_tokens_after_it() {
    let text = format!("a /* {} /* {}", "b ".repeat(500), "c ".repeat(500));
    let end = text.len();
    assert_eq!(edit::<Code>(&text, end..end, "*/"), (1..1005, 1..1));
    assert_eq!(edit::<Code>(&text, end..end, "d"), (1005..1005, 1005..1006));

    // The second comment's scan was cut short by what the first had shown.
    let (mut relexer, mut text) = (Relexer::<Code>::new(&text), text);
    text.replace_range(2..4, "");
    relexer.edit(&text, 2..4, 0);
    text += "*/";
    relexer.edit(&text, end - 2..end - 2, 2);
    assert_fresh(&relexer, &text);
    assert_eq!(relexer.len(), 501);
}

#[test]
fn every_small_edit_of_anchors_errors_and_delimiters() {
    let text = "#a\n #b \"é /**/ <<<<<<<<>> [=[]]]=] \" #";
    let places: Vec<_> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
    for (index, &start) in places.iter().enumerate() {
        for &end in places[index..].iter().take(3) {
            for new in ["", "\n", "\"", "*/", "<", ">", "=", "é"] {
                edit::<Code>(text, start..end, new);
            }
        }
    }
}

#[test]
fn a_nested_opener_that_overlaps_the_closer_is_read() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("abcd", until = "a", nested)]
        Nested,
        #[regex("[a-z]")]
        Letter,
    }
    edit::<Token>("abcdabcxaa", 7..8, "d");
}

#[test]
fn the_previous_token_is_state() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[=/]")]
        Sign,
        #[regex("/[a-z ]*/", not_after(Name))]
        Regex,
    }
    assert_eq!(edit::<Token>("a   /b/ c", 0..1, "="), (0..4, 0..2));
}

#[test]
fn what_callbacks_have_used_is_followed() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("@", |lex| lex.span().start)]
        Offset(usize),
        #[regex("(?<span>%)")]
        Group { span: Span },
        #[token(">", |lex| lex.remainder().ends_with('z'))]
        Ahead(bool),
        #[token("<", |lex| lex.source().starts_with('z'))]
        Behind(bool),
        #[token("!", |lex| lex.error_cause())]
        Cause(ErrorCause),
    }
    let names = "a ".repeat(200);
    for sign in ["@", "%", ">", "<", "!"] {
        let text = format!("{names}{sign} {names}{sign} {names}");
        for new in ["z", "zz", "?"] {
            edit::<Token>(&text, 0..1, new);
            edit::<Token>(&text, text.len() - 1..text.len(), new);
        }
        edit::<Token>(&format!("? {names}"), 402..402, sign);
    }
}

#[test]
fn a_token_need_not_be_comparable() {
    #[derive(Lex)]
    #[lex(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
    }
    let mut relexer = Relexer::<Token>::new("a b c d");
    assert_eq!(relexer.edit("a b x c d", 4..4, 2), Splice { removed: 2..3, inserted: 2..4 });
}

#[test]
fn a_rope_gives_the_items_of_its_text() {
    let (mut text, rng) = (SAMPLE.repeat(60), &mut fastrand::Rng::with_seed(1));
    let mut rope = ropey::Rope::from_str(&text);
    let mut relexer = Relexer::<Token>::new(&Ropey(&rope));
    let pieces = ["", "a", "é", "\"", "{", "/*", "*/", "<<", ">>", "\n", " (", "1."];
    for _ in 0..150 {
        let start = rng.usize(..=rope.len_chars());
        let characters = start..rope.len_chars().min(start + rng.usize(..3));
        let range = rope.char_to_byte(characters.start)..rope.char_to_byte(characters.end);
        let new = rng.choice(pieces).unwrap();
        rope.remove(characters);
        rope.insert(start, new);
        text.replace_range(range.clone(), new);
        relexer.edit(&Ropey(&rope), range, new.len());
        assert_fresh(&relexer, &text);
    }
}

#[test]
fn a_keystroke_reads_little_of_a_rope() {
    struct Counted<'a>(Ropey<'a>, Cell<usize>);

    impl Rope for Counted<'_> {
        fn byte_len(&self) -> usize {
            self.0.byte_len()
        }

        fn chunk_at(&self, offset: usize) -> (&str, usize) {
            self.1.set(self.1.get() + 1);
            self.0.chunk_at(offset)
        }
    }

    let mut rope = ropey::Rope::from_str(&"one /* two */ \"é\"\n".repeat(20_000));
    let mut relexer = Relexer::<Code>::new(&Ropey(&rope));
    rope.insert(180_001, "x");
    let text = Counted(Ropey(&rope), Cell::new(0));
    assert_eq!(relexer.edit(&text, 190_001..190_001, 1).inserted, 20_000..20_001);
    assert!(text.1.get() < 12, "{} chunks of {}", text.1.get(), rope.chunks().count());
}

#[test]
fn large_edits_grow_and_shrink_the_list() {
    let (mut text, rng) = (String::new(), &mut fastrand::Rng::with_seed(2));
    let mut relexer = Relexer::<Code>::new(&text);
    for round in 0..24 {
        let start = rng.usize(..=text.len());
        let range = if round == 20 { 0..text.len() } else { start..rng.usize(start..=text.len()) };
        let new = "a/".repeat([0, 30, 1000, 20_000][rng.usize(..4)]);
        text.replace_range(range.clone(), &new);
        relexer.edit(&text, range, new.len());
        assert_fresh(&relexer, &text);
    }
}

#[test]
fn items_are_found_by_index_and_by_offset() {
    let relexer = Relexer::<Code>::new(&"ab ".repeat(3000));
    assert_eq!((relexer.len(), relexer.iter().len()), (3000, 3000));
    assert_eq!(relexer.get(2999), Some((&Ok(Code::Name), 8997..8999)));
    assert_eq!(relexer.get(3000), None);
    let offsets = [0, 1, 2, 3, 6001, 8999, usize::MAX];
    assert_eq!(offsets.map(|at| relexer.index_from(at)), [0, 0, 1, 1, 2000, 3000, 3000]);
    assert_eq!(relexer.iter_from(6002).nth(1).unwrap().1, 6006..6008);
}

#[test]
fn a_range_that_does_not_fit_changes_nothing() {
    let mut relexer = Relexer::<Code>::new("é b");
    let backwards = Range { start: 2, end: 1 };
    for (text, range, len) in [
        ("é b", 4..5, 1),
        ("é b", backwards, 0),
        ("é bc", 4..4, 2),
        ("é b", 1..2, 1),
        ("é b", 0..0, !0),
    ] {
        assert!(catch_unwind(AssertUnwindSafe(|| relexer.edit(text, range, len))).is_err());
        assert_fresh(&relexer, "é b");
    }
}
