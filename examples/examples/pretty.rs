//! Formats JSON: `cargo run --example pretty -- [FILE]`.
//!
//! The parser reads from `Tokens`, so its place is an index, and it can look as far ahead as it
//! likes: a list goes on one line if its closing bracket is near.

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen_examples::json::Token;
use lexgen_examples::program::{Program, Verdict};
use lexgen_runtime::{Locator, TokenName, Tokens};

const PROGRAM: Program = Program {
    name: "pretty",
    about: "Prints JSON indented, with each short list on one line.",
    sample: include_str!("../samples/sample.json"),
    counts: false,
};

/// The most bytes of tokens in a list that goes on one line.
const SHORT: usize = 40;
/// Deeper nesting could overflow the stack.
const MAX_DEPTH: usize = 200;

fn main() -> ExitCode {
    PROGRAM.run(|job, out| {
        let tokens = Tokens::<Token>::new(&job.text);
        let mut parser = Parser { tokens, at: 0, out: String::new() };
        let Err(Expected(expected)) = parser.document() else {
            return writeln!(out, "{}", parser.out).map(|()| Verdict::Clean);
        };
        let (offset, found) = parser.found();
        let place = Locator::new(&job.text).locate(offset);
        writeln!(io::stderr(), "{}:{place}: expected {expected}, found {found}", job.name)?;
        Ok(Verdict::Faulty)
    })
}

/// What should have been at the parser's place.
struct Expected(&'static str);

struct Parser<'s> {
    tokens: Tokens<'s, Token>,
    at: usize,
    out: String,
}

impl Parser<'_> {
    fn document(&mut self) -> Result<(), Expected> {
        self.value(0)?;
        if self.at < self.tokens.len() { Err(Expected("the end")) } else { Ok(()) }
    }

    fn value(&mut self, depth: usize) -> Result<(), Expected> {
        use Token::*;
        match self.peek(self.at) {
            Some(OpenBrace | OpenBracket) if depth == MAX_DEPTH => Err(Expected("less nesting")),
            Some(OpenBrace) => self.list(CloseBrace, depth),
            Some(OpenBracket) => self.list(CloseBracket, depth),
            Some(scalar @ (True | False | Null | Number | String)) => self.expect(scalar),
            _ => Err(Expected("a value")),
        }
    }

    fn list(&mut self, close: Token, depth: usize) -> Result<(), Expected> {
        let is_short = self.is_short(close);
        let gap =
            |depth| if is_short { String::new() } else { format!("\n{}", "  ".repeat(depth)) };
        self.copy();
        let mut has_more = self.peek(self.at) != Some(close);
        while has_more {
            self.out += &gap(depth + 1);
            if close == Token::CloseBrace {
                self.expect(Token::String)?;
                self.expect(Token::Colon)?;
                self.out += " ";
            }
            self.value(depth + 1)?;
            has_more = self.expect(Token::Comma).is_ok();
            if has_more && is_short {
                self.out += " ";
            }
        }
        self.out += &gap(depth);
        self.expect(close)
    }

    /// Whether the list that opens here closes soon, and holds no other.
    fn is_short(&self, close: Token) -> bool {
        let mut length = 0;
        for index in self.at + 1..self.tokens.len() {
            length += self.tokens.span(index).len();
            match self.peek(index) {
                Some(token) if token == close => return true,
                Some(Token::OpenBrace | Token::OpenBracket) => break,
                _ if length > SHORT => break,
                _ => {}
            }
        }
        false
    }

    fn peek(&self, index: usize) -> Option<Token> {
        self.tokens.items().get(index)?.ok()
    }

    fn expect(&mut self, token: Token) -> Result<(), Expected> {
        if self.peek(self.at) != Some(token) {
            return Err(Expected(token.name()));
        }
        self.copy();
        Ok(())
    }

    fn copy(&mut self) {
        self.out += self.tokens.slice(self.at);
        self.at += 1;
    }

    /// The offset and the name of what is at the parser's place.
    fn found(&self) -> (usize, &'static str) {
        match self.tokens.items().get(self.at) {
            Some(item) => {
                (self.tokens.span(self.at).start, item.map_or("other text", |t| t.name()))
            }
            None => (self.tokens.source().len(), "the end"),
        }
    }
}
