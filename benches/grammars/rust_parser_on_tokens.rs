//! The Rust parser's cursor over `Tokens`.

use crate::Token;
use crate::parser::Cursor;
use logos::Tokens;

pub struct Indexed<'a> {
    tokens: &'a Tokens<'static, Token>,
    items: &'a [Result<Token, ()>],
    next: usize,
}

impl<'a> Indexed<'a> {
    pub fn new(tokens: &'a Tokens<'static, Token>) -> Self {
        Self { tokens, items: tokens.items(), next: 0 }
    }
}

impl Cursor for Indexed<'_> {
    fn peek(&self) -> Option<Result<Token, ()>> {
        self.items.get(self.next).copied()
    }

    fn advance(&mut self) {
        self.next += 1;
    }

    fn start(&self) -> usize {
        self.tokens.span(self.next).start
    }

    fn end(&self) -> usize {
        self.tokens.span(self.next - 1).end
    }
}
