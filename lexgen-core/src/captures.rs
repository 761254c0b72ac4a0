//! Turns the groups of a match into fields and arguments. Only generated code calls this.
//!
//! The traits have a marker parameter, which rustc infers. Without it, the impl for every
//! `FromStr` would overlap with the others.

use core::marker::PhantomData;
use core::str::FromStr;

use lexgen_table::Ints;
use lexgen_table::groups::{Groups, Offset};

use crate::derived::{Derived, Text};
use crate::driver::bom;
use crate::lexer::Lexer;
use crate::position::{Seen, Span, Watch};

/// A source that may be text.
pub trait Utf8: Text {
    /// It as text, if it is valid UTF-8.
    fn to_str(&self) -> Option<&str>;
}

impl Utf8 for str {
    #[inline(always)]
    fn to_str(&self) -> Option<&str> {
        Some(self)
    }
}

impl Utf8 for [u8] {
    #[inline(always)]
    fn to_str(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }
}

/// The groups of the current match.
pub struct Captures<'a, 'source, S: ?Sized> {
    groups: Groups<'a>,
    source: &'source S,
    /// How much of the text lies before `source`.
    origin: usize,
    body: Span,
    watch: Option<&'source Watch>,
}

/// What one group matched.
pub struct Group<'source, S: ?Sized> {
    /// Its text.
    pub text: &'source S,
    span: Span,
    watch: Option<&'source Watch>,
}

impl<'a, 'source, S: Utf8 + ?Sized> Captures<'a, 'source, S> {
    /// Finds them, with the tagged DFA `tagged` unless that is empty.
    #[inline(always)]
    pub fn find<Token: Derived<'source, Source = S>>(
        lexer: &Lexer<'source, Token>,
        tagged: Ints<&'a [u8]>,
        registers: &'a mut [usize],
        has_closer: bool,
    ) -> Self {
        let Lexer { source, position, watch, .. } = lexer;
        // Anchors must not see a byte-order mark.
        let mark = bom::text_start(Token::__BOM, position, source.as_input());
        let source = if mark > 0 { source.part(mark..source.as_input().len()) } else { *source };
        let shifted = |range: Span| range.start.wrapping_sub(mark)..range.end.wrapping_sub(mark);
        let text = shifted(position.pattern_range(Token::__TABLE.has_more, has_closer));
        let groups = Groups::find(tagged, source.as_input(), text, registers);
        let (origin, body) = (position.origin.wrapping_add(mark), shifted(position.body.clone()));
        Self { groups, source, origin, body, watch: *watch }
    }

    /// A group that may take no part.
    #[inline(always)]
    pub fn optional(&self, start: Offset, end: Offset) -> Option<Group<'source, S>> {
        Some(self.at(self.groups.get([start, end])?))
    }

    /// A group that is part of every match.
    #[inline(always)]
    pub fn required(&self, start: Offset, end: Offset) -> Group<'source, S> {
        self.at(self.groups.get([start, end]).unwrap_or_default())
    }

    /// The text between the delimiters of a rule with `until`.
    #[inline(always)]
    pub fn body(&self) -> Group<'source, S> {
        self.at(self.body.clone())
    }

    #[inline(always)]
    fn at(&self, range: Span) -> Group<'source, S> {
        let span = self.origin.wrapping_add(range.start)..self.origin.wrapping_add(range.end);
        Group { text: self.source.part(range), span, watch: self.watch }
    }
}

/// The argument of a closure, for a group that may take no part.
#[inline(always)]
pub fn optional_text<'source, S: ?Sized>(group: Option<Group<'source, S>>) -> Option<&'source S> {
    group.map(|group| group.text)
}

/// The value of a field. `None` rejects the match.
#[inline(always)]
pub fn field<'source, S: Utf8 + ?Sized, T: Field<'source, M>, M>(
    group: Group<'source, S>,
) -> Option<T> {
    T::from_group(group)
}

/// The value of a field whose group may take no part. `None` rejects the match.
#[inline(always)]
pub fn optional_field<'source, S: Utf8 + ?Sized, T: Field<'source, M> + IsOption, M>(
    group: Option<Group<'source, S>>,
) -> Option<T> {
    group.map_or(Some(T::NONE), T::from_group)
}

#[diagnostic::on_unimplemented(
    message = "this field's group may take no part in a match, so it needs an `Option`",
    label = "write `Option<{Self}>`"
)]
pub trait IsOption {
    const NONE: Self;
}

#[diagnostic::do_not_recommend]
impl<T> IsOption for Option<T> {
    const NONE: Self = None;
}

#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of the type `{Self}`",
    label = "nothing makes a `{Self}` from a group",
    note = "a field can be a `&str`, a `&[u8]`, a `Span`, a type that implements `FromStr`, or an `Option` of these",
    note = "for any other, give the variant one unnamed field, and make it in a closure that names the groups: `|_, group| …`"
)]
pub trait Field<'source, Marker>: Sized {
    fn from_group<S: Utf8 + ?Sized>(group: Group<'source, S>) -> Option<Self>;
}

pub struct Borrowed;
pub struct Parsed;
pub struct Optional<Marker>(PhantomData<Marker>);

#[diagnostic::do_not_recommend]
impl<'source: 'a, 'a> Field<'source, Borrowed> for &'a str {
    #[inline(always)]
    fn from_group<S: Utf8 + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        group.text.to_str()
    }
}

#[diagnostic::do_not_recommend]
impl<'source: 'a, 'a> Field<'source, Borrowed> for &'a [u8] {
    #[inline(always)]
    fn from_group<S: Utf8 + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        Some(group.text.as_input())
    }
}

#[diagnostic::do_not_recommend]
impl<'source> Field<'source, Borrowed> for Span {
    #[inline(always)]
    fn from_group<S: Utf8 + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        group.watch.inspect(|watch| watch.note(Seen::Span));
        Some(group.span)
    }
}

#[diagnostic::do_not_recommend]
impl<'source, T: FromStr> Field<'source, Parsed> for T {
    #[inline(always)]
    fn from_group<S: Utf8 + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        group.text.to_str()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'source, T: Field<'source, M>, M> Field<'source, Optional<M>> for Option<T> {
    #[inline(always)]
    fn from_group<S: Utf8 + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        T::from_group(group).map(Some)
    }
}
