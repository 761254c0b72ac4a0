//! A parser with one token of lookahead that outlines Rust: groups, definitions, paths and calls.

use super::rust::Token;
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

pub fn parse(text: &str, out: &mut Vec<Lexeme<Node>>) {
    let mut parser = Parser { lexer: Token::lexer(text), next: None, end: 0, out };
    parser.advance();
    while parser.next.is_some() {
        parser.element();
    }
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    next: Option<Result<Token, ()>>,
    /// Where the last token that was consumed ends.
    end: usize,
    out: &'a mut Vec<Lexeme<Node>>,
}

impl Parser<'_> {
    fn advance(&mut self) -> Option<Token> {
        self.end = self.lexer.span().end;
        std::mem::replace(&mut self.next, self.lexer.next())?.ok()
    }

    fn eat(&mut self, token: Token) -> bool {
        self.next == Some(Ok(token)) && self.advance().is_some()
    }

    fn element(&mut self) {
        let start = self.lexer.span().start;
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
        self.out.push(Lexeme::new(node, start..self.end));
    }

    fn group(&mut self, close: Token, node: Node) -> Node {
        while self.next.is_some() && !self.eat(close) {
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
