//! A read-only view of a derived lexer's table.
//!
//! A binary that does not use this module holds none of its code, and none of the names it shows.
//!
//! ```
//! use lexgen_runtime::Lex;
//! use lexgen_runtime::inspect::{Acceptance, TableView};
//!
//! #[derive(Lex)]
//! enum Token {
//!     #[regex("[0-9]+")]
//!     Number,
//! }
//!
//! let table = TableView::of::<Token>();
//! let digit = table.class_of('7').unwrap();
//! assert_eq!(digit.to_string(), "[0-9]");
//! let state = table.start(0).unwrap().next(digit).unwrap();
//! assert!(matches!(state.acceptance(), Acceptance::Rule("Number")));
//! println!("{table}");
//! ```

mod display;

use core::ops::RangeInclusive;

use crate::derived::Derived;
use lexgen_table::{Accept, DEAD, Dfa, Table};

/// The minimal DFA that a lexer runs. Displaying it lists the classes and the states.
#[derive(Clone, Copy)]
pub struct TableView {
    table: &'static Table<'static>,
    rule_names: &'static [&'static str],
}

/// A state of a [`TableView`].
#[derive(Clone, Copy)]
pub struct State {
    view: TableView,
    id: u32,
}

/// Characters, or bytes, that no rule tells apart. It is displayed as in a regex, but cut short
/// after a few ranges.
#[derive(Clone, Copy)]
pub struct Class {
    view: TableView,
    id: u32,
}

/// Whether a token can end in a [`State`]. A rule is named by its variant, or `skip` or `more`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Acceptance {
    /// It cannot.
    None,
    /// This rule matches. For a state that reads lookahead, it does so if the input ends here.
    Rule(&'static str),
    /// That depends on the text that follows, which is read from this state.
    Lookahead(State),
    /// The lookahead has decided for this rule, whatever else follows.
    Settled(&'static str),
}

impl TableView {
    /// The table of a derived token.
    pub fn of<'source, Token: Derived<'source>>() -> Self {
        Self { table: Token::__TABLE, rule_names: Token::__RULE_NAMES }
    }

    /// Every state but the dead one.
    #[inline]
    pub fn states(self) -> impl ExactSizeIterator<Item = State> + Clone {
        (DEAD + 1..self.table.states).map(move |id| State { view: self, id })
    }

    /// Every class.
    #[inline]
    pub fn classes(self) -> impl ExactSizeIterator<Item = Class> + Clone {
        (0..self.table.classes).map(move |id| Class { view: self, id })
    }

    /// The class of a character. In a `[u8]` lexer only ASCII characters have one.
    #[inline]
    pub fn class_of(self, c: char) -> Option<Class> {
        (self.table.utf8 || c.is_ascii()).then(|| Class { view: self, id: self.class_id(c.into()) })
    }

    /// The class of a byte. In a `str` lexer only ASCII bytes have one.
    #[inline]
    pub fn class_of_byte(self, byte: u8) -> Option<Class> {
        let class = Class { view: self, id: self.table.byte_class(byte) };
        (!self.table.utf8 || byte.is_ascii()).then_some(class)
    }

    /// The state in which a mode starts at the start of the input, if any rule can match there.
    /// Modes count from 0 as declared, and a lexer without modes has only that one.
    #[inline]
    pub fn start(self, mode: usize) -> Option<State> {
        self.start_in_context(mode, 0)
    }

    /// Like [`start`](Self::start), after a character of class `before`. Only anchors such as `^`
    /// and `\b` make a difference between the two.
    #[inline]
    pub fn start_after(self, mode: usize, before: Class) -> Option<State> {
        self.start_in_context(mode, self.table.class_contexts.get(before.id as usize))
    }

    #[inline]
    fn start_in_context(self, mode: usize, context: u32) -> Option<State> {
        let Dfa { modes, contexts, starts, .. } = self.table.dfa;
        let row = (mode < modes as usize).then(|| mode * contexts as usize)?;
        self.state(starts.get(row + context as usize))
    }

    #[inline]
    fn state(self, id: u32) -> Option<State> {
        (id != DEAD).then_some(State { view: self, id })
    }

    #[inline]
    fn rule_name(self, action: u32) -> &'static str {
        self.rule_names.get(action as usize).unwrap_or(&"?")
    }

    /// `symbol` is a byte or a character, as the table reads.
    #[inline]
    fn class_id(self, symbol: u32) -> u32 {
        match (u8::try_from(symbol), char::from_u32(symbol)) {
            (Ok(byte), _) if byte.is_ascii() || !self.table.utf8 => self.table.byte_class(byte),
            (_, Some(c)) if self.table.utf8 => self.table.char_class(c),
            _ => NO_CLASS,
        }
    }

    /// The first symbol from `from` on whose class is `wanted`. Most of Unicode repeats the page
    /// or the leaf before it in the class map, and is passed unread.
    fn find(self, from: u32, wanted: impl Fn(u32) -> bool) -> Option<u32> {
        let Dfa { pages, leaves, utf8, .. } = self.table.dfa;
        let page = |symbol: u32| pages.get(symbol as usize >> 12);
        let leaf = |symbol: u32| leaves.get((page(symbol) * 64 + (symbol >> 6) % 64) as usize);
        let mut symbol = from;
        while symbol <= if utf8 { char::MAX.into() } else { 0xFF } {
            // ASCII and the surrogates are not as the map says, so they are no guide.
            let follows = |size: u32| {
                let before = symbol.saturating_sub(size);
                let is_plain = before >= 0x80 && (symbol + size <= 0xD800 || before >= 0xE000);
                utf8 && symbol.is_multiple_of(size) && before >= from && is_plain
            };
            symbol += if let Some(len) = self.rest_of_range(symbol) {
                if wanted(self.class_id(symbol)) {
                    return Some(symbol);
                }
                len
            } else if follows(4096) && page(symbol) == page(symbol - 4096) {
                4096
            } else if follows(64) && leaf(symbol) == leaf(symbol - 64) {
                64
            } else if wanted(self.class_id(symbol)) {
                return Some(symbol);
            } else {
                1
            };
        }
        None
    }

    /// In a class map of ranges, how many symbols from `symbol` on are known to share its class.
    fn rest_of_range(self, symbol: u32) -> Option<u32> {
        let range = self.table.char_range(symbol)?;
        let last = match symbol {
            ..0x80 => symbol,
            0x80..0xD800 => range.last.min(0xD7FF),
            0xD800..0xE000 => 0xDFFF,
            _ => range.last,
        };
        Some(last.saturating_sub(symbol) + 1)
    }
}

/// The class of a number that is not a symbol.
const NO_CLASS: u32 = u32::MAX;

impl State {
    /// Its position in [`TableView::states`]. Another version of lexgen may order them otherwise.
    #[inline]
    pub fn index(self) -> usize {
        self.id as usize - 1
    }

    /// Where it goes on `class`, unless the match ends there.
    #[inline]
    pub fn next(self, class: Class) -> Option<State> {
        self.view.state(self.view.table.next(self.id, class.id))
    }

    /// Each class on which it goes somewhere, and where.
    #[inline]
    pub fn transitions(self) -> impl Iterator<Item = (Class, State)> + Clone {
        self.view.classes().filter_map(move |class| Some((class, self.next(class)?)))
    }

    /// Whether a token can end here.
    #[inline]
    pub fn acceptance(self) -> Acceptance {
        let view = self.view;
        match view.table.accept(self.id) {
            Accept::No => Acceptance::None,
            Accept::Action(action) => Acceptance::Rule(view.rule_name(action)),
            Accept::Ahead(id) => view.state(id).map_or(Acceptance::None, Acceptance::Lookahead),
            Accept::Decided(action) => Acceptance::Settled(view.rule_name(action)),
        }
    }
}

impl Class {
    /// Its position in [`TableView::classes`].
    #[inline]
    pub fn index(self) -> usize {
        self.id as usize
    }

    /// Its code points, or its bytes in a `[u8]` lexer, in ascending order.
    #[inline]
    pub fn ranges(self) -> impl Iterator<Item = RangeInclusive<u32>> + Clone {
        let Self { view, id } = self;
        let past_the_last = if view.table.utf8 { u32::from(char::MAX) + 1 } else { 0x100 };
        let mut from = 0;
        core::iter::from_fn(move || {
            let first = view.find(from, |class| class == id)?;
            from = view.find(first, |class| class != id).unwrap_or(past_the_last);
            Some(first..=from - 1)
        })
    }
}
