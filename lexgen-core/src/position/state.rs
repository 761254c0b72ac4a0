//! What the tokens so far mean for those to come.

use core::any::type_name;
use core::mem;

use super::mode_stack::ModeStack;

/// With equal states, equal extras and the same text around them, two lexers yield the same items.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    pub(crate) modes: ModeStack,
    /// The class of the last item, for `after`. It stays 0 if no rule has that.
    pub(crate) previous: u16,
    /// After a `morph` to a type without modes, the type whose modes these are; or else 0.
    modes_owner: u32,
    eof_taken: bool,
    /// The last few other types whose `eof` variant was yielded; 0 for none.
    others_at_eof: [u32; 3],
}

impl State {
    pub(crate) const START: Self = Self {
        modes: ModeStack::EMPTY,
        previous: 0,
        modes_owner: 0,
        eof_taken: false,
        others_at_eof: [0; 3],
    };

    /// True the first time only, so that the `eof` variant is yielded once.
    #[inline]
    pub(crate) fn take_eof(&mut self) -> bool {
        !mem::replace(&mut self.eof_taken, true)
    }

    /// Keeps what still holds for another type of token.
    #[inline]
    pub(crate) fn morph(&mut self, from: TokenType, to: TokenType) {
        if from.modes != 0 {
            self.modes_owner = from.id();
        }
        if to.modes != 0 && mem::take(&mut self.modes_owner) != to.id() {
            self.modes = ModeStack::EMPTY;
        }
        if self.previous != 0 && from.name != to.name {
            self.previous = 0;
        }
        if self.eof_taken || self.others_at_eof != [0; 3] {
            self.morph_at_eof(from, to);
        }
    }

    #[cold]
    fn morph_at_eof(&mut self, from: TokenType, to: TokenType) {
        if self.eof_taken && !self.others_at_eof.contains(&from.id()) {
            self.others_at_eof.rotate_right(1);
            self.others_at_eof[0] = from.id();
        }
        self.eof_taken = self.others_at_eof.contains(&to.id());
    }
}

/// Tells one enum from another. `TypeId` cannot, as a token may borrow.
#[derive(Clone, Copy)]
pub(crate) struct TokenType {
    name: &'static str,
    /// See `Lex::__MODES`.
    modes: u32,
}

impl TokenType {
    #[inline]
    pub(crate) fn of<Token>(modes: u32) -> Self {
        Self { name: type_name::<Token>(), modes }
    }

    /// A nonzero FNV-1a hash of the modes and of the enum's path, without its arguments.
    fn id(self) -> u32 {
        let is_qualified = self.name.starts_with('<');
        let path = self.name.bytes().take_while(|&byte| is_qualified || byte != b'<');
        let add = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        path.fold(self.modes ^ 0x811C_9DC5, add).max(1)
    }
}
