//! Runs the oracle's [scripts](Script) as the callbacks of a real lexer, and records what
//! happens. The source of a random grammar calls the functions here.

use std::cell::RefCell;
use std::fmt::Debug;

use lexgen_oracle::{Extras, Item, Kind, Machine, Script, Verdict, span_value};
use lexgen_runtime::{Derived, Filter, Lex, Lexer, Modal, Source, Span};

/// The token of a random grammar.
pub trait Scripted:
    for<'s> Derived<'s, Source = Self::Text, Extras = Extras, Error = u64> + Modal + Debug + 'static
{
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;

    /// Its kind and value. By default, they are read from the variant as it is printed.
    fn parts(&self) -> (Kind, u64) {
        let printed = format!("{self:?}");
        if let Some((rule, field)) = printed.split_once(" { g: ") {
            let ends = field.trim_matches(|c: char| !c.is_ascii_digit()).split_once("..");
            let span = ends
                .map(|(start, end)| start.parse().expect("a start")..end.parse().expect("an end"));
            return (Kind::Rule(rule[1..].parse().expect("a rule's number")), span_value(span));
        }
        let (name, value) = printed.split_once('(').unwrap_or((&printed, "0)"));
        let kind = match name {
            "Eof" => Kind::Eof,
            "Unknown" => Kind::Unknown,
            "Pending" => Kind::Pending,
            rule => Kind::Rule(rule[1..].parse().expect("a rule's number")),
        };
        (kind, value.trim_end_matches(')').parse().expect("a value"))
    }
}

/// What a lexer reads.
pub trait Text: lexgen_runtime::__tools::Text + Source + 'static {
    /// A second type of token for the same text.
    type Word: for<'s> Lex<'s, Source = Self, Extras = (), Error = ()>;

    /// Panics if `Self` is `str` and `bytes` are not UTF-8.
    fn from_bytes(bytes: &[u8]) -> &Self;

    /// The bytes of a slice.
    fn bytes<'s>(slice: Self::Slice<'s>) -> &'s [u8];
}

/// Implements [`Text`], with a word whose callback the derive cannot see through.
macro_rules! text {
    ($text:ty, $word:ident, $utf8:literal, $from_bytes:expr) => {
        #[doc(hidden)]
        #[derive(Lex)]
        #[lex(utf8 = $utf8, skip " ")]
        pub enum $word {
            #[regex("[a-z]+", |lex| _ = &lex)]
            Word,
        }

        impl Text for $text {
            type Word = $word;

            fn from_bytes(bytes: &[u8]) -> &Self {
                $from_bytes(bytes)
            }

            fn bytes<'s>(slice: Self::Slice<'s>) -> &'s [u8] {
                slice.as_ref()
            }
        }
    };
}

text!(str, StrWord, true, |bytes| str::from_utf8(bytes).expect("UTF-8"));
text!([u8], ByteWord, false, std::convert::identity);

thread_local!(static RECORD: RefCell<Option<Vec<Item>>> = const { RefCell::new(None) });

/// What `run` returns, and the calls and items that were recorded meanwhile.
pub(crate) fn recording<R>(run: impl FnOnce() -> R) -> (R, Vec<Item>) {
    RECORD.set(Some(Vec::new()));
    (run(), RECORD.take().unwrap_or_default())
}

/// Adds to the record, if one is being made, and returns its length.
pub(crate) fn record<T: Scripted>(
    (kind, value): (Kind, u64),
    place: impl FnOnce() -> (Span, T::Mode, usize),
) -> usize {
    RECORD.with_borrow_mut(|record| {
        let Some(record) = record else { return 0 };
        let (span, mode, depth) = place();
        let mode = T::MODES.iter().position(|&other| other == mode).expect("a declared mode");
        record.push(Item { kind, value, span, mode, depth });
        record.len()
    })
}

pub(crate) fn parts<T: Scripted>(item: &Result<T, u64>) -> (Kind, u64) {
    item.as_ref().map_or_else(|&error| (Kind::Error, error), T::parts)
}

/// A real lexer as a script sees it.
pub(crate) struct Real<'l, 's, T: Scripted>(pub(crate) &'l mut Lexer<'s, T>);

impl<T: Scripted> Real<'_, '_, T> {
    pub(crate) fn record(&self, parts: (Kind, u64)) -> usize {
        record::<T>(parts, || (self.0.span(), self.0.mode(), self.0.mode_depth()))
    }
}

impl<T: Scripted> Machine for Real<'_, '_, T> {
    fn span(&self) -> Span {
        self.0.span()
    }

    fn slice(&self) -> &[u8] {
        T::Text::bytes(self.0.slice())
    }

    fn remainder(&self) -> &[u8] {
        T::Text::bytes(self.0.remainder())
    }

    fn bump(&mut self, len: usize) {
        self.0.bump(len);
    }

    fn extras(&mut self) -> &mut Extras {
        &mut self.0.extras
    }

    fn push_mode(&mut self, mode: usize) -> bool {
        self.0.push_mode(T::MODES[mode]).is_ok()
    }

    fn pop_mode(&mut self) -> bool {
        self.0.pop_mode().is_ok()
    }

    fn next_item(&mut self) -> Option<(Kind, u64)> {
        self.0.next().map(|item| parts(&item)).inspect(|&parts| _ = self.record(parts))
    }

    fn peek_item(&self) -> Option<(Kind, u64)> {
        Real(&mut self.0.clone()).next_item()
    }

    fn word_len(&self) -> Option<usize> {
        let mut words = self.0.clone().morph_with_extras::<<T::Text as Text>::Word>(());
        words.next()?.ok().map(|_| words.span().end - self.0.span().end)
    }

    fn record_call(&self, script: Script) {
        self.record((Kind::Call(script), 0));
    }
}

/// The callback of a variant, for a script that does not skip.
pub fn value<T: Scripted>(lexer: &mut Lexer<T>, script: Script) -> Option<u64> {
    if let Verdict::Emit(value) = script.run(&mut Real(lexer)) { Some(value) } else { None }
}

/// The callback of a variant, for a script that does not reject.
pub fn filter<T: Scripted>(lexer: &mut Lexer<T>, script: Script) -> Filter<u64> {
    value(lexer, script).map_or(Filter::Skip, Filter::Emit)
}

/// The callback of a `skip` or `more` rule.
pub fn tokenless<T: Scripted>(lexer: &mut Lexer<T>, script: Script) -> Result<(), u64> {
    if script.run(&mut Real(lexer)) == Verdict::Reject { Err(0) } else { Ok(()) }
}

/// The callback of `error(…)`.
pub fn error<T: Scripted>(lexer: &mut Lexer<T>, script: Script) -> u64 {
    value(lexer, script).unwrap_or(0)
}

/// The callback of `pending`.
pub fn pending<T: Scripted>(
    lexer: &mut Lexer<T>,
    script: Script,
    variant: fn(u64) -> T,
) -> Result<Option<T>, u64> {
    match script.run(&mut Real(lexer)) {
        Verdict::Emit(value) => Ok(Some(variant(value))),
        Verdict::Skip => Ok(None),
        Verdict::Reject => Err(0),
    }
}
