//! A parser with one token of lookahead that outlines Rust: groups, definitions, paths and calls.

use crate::Token;
use crate::job::Lexeme;
use logos::{Lexer, Logos};

#[derive(Debug)]
pub enum Node {
    Group,
    Attribute,
    Function,
    Type,
    Binding,
    Path,
    Call,
    Macro,
    Member,
    Literal,
}

/// Where the parser gets its tokens.
pub trait Cursor {
    fn peek(&self) -> Option<Result<Token, ()>>;
    fn advance(&mut self);
    /// Where the next token starts.
    fn start(&self) -> usize;
    /// Where the last token that was consumed ends.
    fn end(&self) -> usize;
}

/// Pulls each token from a lexer.
struct Pulled<'a> {
    lexer: Lexer<'a, Token>,
    next: Option<Result<Token, ()>>,
    end: usize,
}

impl<'a> Pulled<'a> {
    fn new(text: &'a str) -> Self {
        let mut cursor = Self { lexer: Token::lexer(text), next: None, end: 0 };
        cursor.advance();
        cursor
    }
}

impl Cursor for Pulled<'_> {
    fn peek(&self) -> Option<Result<Token, ()>> {
        self.next
    }

    fn advance(&mut self) {
        self.end = self.lexer.span().end;
        self.next = self.lexer.next();
    }

    fn start(&self) -> usize {
        self.lexer.span().start
    }

    fn end(&self) -> usize {
        self.end
    }
}

pub fn parse(text: &str, out: &mut Vec<Lexeme<Node>>) {
    parse_from(Pulled::new(text), out);
}

pub fn parse_from(cursor: impl Cursor, out: &mut Vec<Lexeme<Node>>) {
    let mut parser = Parser { cursor, out };
    while parser.cursor.peek().is_some() {
        parser.element();
    }
}

struct Parser<'a, C> {
    cursor: C,
    out: &'a mut Vec<Lexeme<Node>>,
}

impl<C: Cursor> Parser<'_, C> {
    fn advance(&mut self) -> Option<Token> {
        let token = self.cursor.peek();
        self.cursor.advance();
        token?.ok()
    }

    fn eat(&mut self, token: Token) -> bool {
        self.cursor.peek() == Some(Ok(token)) && self.advance().is_some()
    }

    fn element(&mut self) {
        let start = self.cursor.start();
        let Some(first) = self.advance() else { return };
        let node = match first {
            Token::LParen => self.group(Token::RParen, Node::Group),
            Token::LBracket => self.group(Token::RBracket, Node::Group),
            Token::LBrace => self.group(Token::RBrace, Node::Group),
            Token::Pound if self.eat(Token::LBracket) => {
                self.group(Token::RBracket, Node::Attribute)
            }
            Token::Fn if self.eat(Token::Ident) => Node::Function,
            Token::Struct | Token::Enum | Token::Trait if self.eat(Token::Ident) => Node::Type,
            Token::Let => {
                self.eat(Token::Mut);
                self.eat(Token::Ident);
                Node::Binding
            }
            Token::Dot if self.eat(Token::Ident) => Node::Member,
            Token::Ident | Token::SelfType | Token::Crate => self.path(),
            Token::Integer | Token::Float | Token::Char | Token::String => Node::Literal,
            _ => return,
        };
        self.out.push(Lexeme::new(node, start..self.cursor.end()));
    }

    fn group(&mut self, close: Token, node: Node) -> Node {
        while self.cursor.peek().is_some() && !self.eat(close) {
            self.element();
        }
        node
    }

    fn path(&mut self) -> Node {
        while self.eat(Token::PathSep) && self.eat(Token::Ident) {}
        if self.eat(Token::Not) {
            Node::Macro
        } else if self.eat(Token::LParen) {
            self.group(Token::RParen, Node::Call)
        } else {
            Node::Path
        }
    }
}
