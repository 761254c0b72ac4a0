//! A recursive descent parser that pulls JSON tokens and lists the nodes in postorder.

use crate::Token;
use crate::job::Lexeme;
use logos::{Lexer, Logos};

const DEPTH_LIMIT: u32 = 512;

#[derive(Debug)]
pub enum Node {
    Object,
    Array,
    Key,
    String,
    Number,
    Constant,
    Invalid,
}

pub fn parse(text: &str, out: &mut Vec<Lexeme<Node>>) {
    let mut parser = Parser { lexer: Token::lexer(text), out };
    while let Some(token) = parser.lexer.next() {
        if token.ok().and_then(|token| parser.value(token, 0)).is_none() {
            parser.out.push(Lexeme::new(Node::Invalid, parser.lexer.span()));
        }
    }
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    out: &'a mut Vec<Lexeme<Node>>,
}

impl Parser<'_> {
    fn next(&mut self) -> Option<Token> {
        self.lexer.next()?.ok()
    }

    fn value(&mut self, first: Token, depth: u32) -> Option<()> {
        let start = self.lexer.span().start;
        let node = match first {
            Token::LBrace if depth < DEPTH_LIMIT => self.object(depth + 1)?,
            Token::LBracket if depth < DEPTH_LIMIT => self.array(depth + 1)?,
            Token::String => Node::String,
            Token::Number => Node::Number,
            Token::True | Token::False | Token::Null => Node::Constant,
            _ => return None,
        };
        self.out.push(Lexeme::new(node, start..self.lexer.span().end));
        Some(())
    }

    fn object(&mut self, depth: u32) -> Option<Node> {
        let mut token = self.next()?;
        if token == Token::RBrace {
            return Some(Node::Object);
        }
        while token == Token::String {
            self.out.push(Lexeme::new(Node::Key, self.lexer.span()));
            self.next().filter(|&token| token == Token::Colon)?;
            let first = self.next()?;
            self.value(first, depth)?;
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RBrace => return Some(Node::Object),
                _ => break,
            }
        }
        None
    }

    fn array(&mut self, depth: u32) -> Option<Node> {
        let mut token = self.next()?;
        if token == Token::RBracket {
            return Some(Node::Array);
        }
        loop {
            self.value(token, depth)?;
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RBracket => return Some(Node::Array),
                _ => return None,
            }
        }
    }
}
