// src/parser.rs
use std::collections::HashMap;

use lexgen_runtime::{Lex, Lexer, Span, TokenName};

use crate::token::Token;

pub struct Error {
    pub span: Span,
    pub message: String,
}

/// Evaluates `let NAME = EXPRESSION;` any number of times, and then one expression.
pub fn evaluate(source: &str) -> Result<f64, Error> {
    let lexer = Token::lexer(source);
    let mut parser = Parser { lexer, token: Token::End, variables: HashMap::new() };
    parser.advance()?;
    while parser.token == Token::Let {
        parser.definition()?;
    }
    let value = parser.expression(0, 0)?;
    parser.expect(Token::End)?;
    Ok(value)
}

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
    token: Token<'s>,
    variables: HashMap<&'s str, f64>,
}

impl<'s> Parser<'s> {
    fn definition(&mut self) -> Result<(), Error> {
        self.expect(Token::Let)?;
        let Token::Name(name) = self.token else { return Err(self.expected("a name")) };
        self.advance()?;
        self.expect(Token::Equals)?;
        let value = self.expression(0, 0)?;
        self.variables.insert(name, value);
        self.expect(Token::Semicolon)
    }

    /// Takes operators for as long as they bind more tightly than `floor`.
    fn expression(&mut self, floor: u8, depth: u32) -> Result<f64, Error> {
        let mut left = self.operand(depth)?;
        loop {
            let (power, apply): (u8, fn(f64, f64) -> f64) = match self.token {
                Token::Plus => (1, |a, b| a + b),
                Token::Minus => (1, |a, b| a - b),
                Token::Star => (2, |a, b| a * b),
                Token::Slash => (2, |a, b| a / b),
                _ => return Ok(left),
            };
            if power <= floor {
                return Ok(left);
            }
            self.advance()?;
            left = apply(left, self.expression(power, depth)?);
        }
    }

    fn operand(&mut self, depth: u32) -> Result<f64, Error> {
        match self.token {
            _ if depth > 200 => Err(self.error("this is nested too deeply".into())),
            Token::Number(value) => self.advance().map(|()| value),
            Token::Name(name) => match self.variables.get(name).copied() {
                Some(value) => self.advance().map(|()| value),
                None => Err(self.error(format!("`{name}` is not defined"))),
            },
            Token::Minus => {
                self.advance()?;
                Ok(-self.operand(depth + 1)?)
            }
            Token::Open => {
                self.advance()?;
                let value = self.expression(0, depth + 1)?;
                self.expect(Token::Close).map(|()| value)
            }
            _ => Err(self.expected("an expression")),
        }
    }

    fn advance(&mut self) -> Result<(), Error> {
        let next = self.lexer.next().unwrap_or(Ok(Token::End));
        self.token = next.map_err(|()| self.error(format!("stray {:?}", self.lexer.slice())))?;
        Ok(())
    }

    fn expect(&mut self, token: Token<'s>) -> Result<(), Error> {
        if self.token == token { self.advance() } else { Err(self.expected(token.name())) }
    }

    fn expected(&self, what: &str) -> Error {
        self.error(format!("expected {what}, found {}", self.token.name()))
    }

    fn error(&self, message: String) -> Error {
        Error { span: self.lexer.span(), message }
    }
}
