//! Recursive descent for statements, and Pratt's method for operators.

use lexgen_runtime::{Lex, Lexer, Span, TokenName};

use super::Diagnostic;
use super::ast::{Block, Expr, Function, Kind, Name, Script};
use super::lexer::Token;

/// Bounds the height of the tree, as parsing, running and dropping it all recurse.
const MAX_DEPTH: usize = 200;

/// Tighter than `*` and looser than `^`, so that `-2 ^ 2` is `-(2 ^ 2)`.
const PREFIX_POWER: u8 = 11;

/// How tightly an operator holds its left and its right operand.
fn infix_powers(token: Token<'_>) -> Option<(u8, u8)> {
    use Token::*;
    Some(match token {
        Or => (1, 2),
        And => (3, 4),
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => (5, 6),
        Plus | Minus => (7, 8),
        Star | Slash | Percent => (9, 10),
        Caret => (13, 12),
        _ => return None,
    })
}

/// Parses a script, up to its first mistake.
pub fn parse(source: &str) -> Result<Script<'_>, Diagnostic> {
    let mut parser = Parser { lexer: Token::lexer(source), token: Token::End, end: 0, depth: 0 };
    parser.advance()?;
    let mut script = Script { functions: Vec::new(), body: Block::default() };
    while parser.token != Token::End {
        match parser.eat(Token::Fn)? {
            true => script.functions.push(parser.function()?),
            false => parser.statement(&mut script.body)?,
        }
    }
    Ok(script)
}

type Parsed<T> = Result<T, Diagnostic>;

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
    /// The next token, which is the one that the lexer's span is of.
    token: Token<'s>,
    /// Where the token before it ended.
    end: usize,
    depth: usize,
}

impl<'s> Parser<'s> {
    fn function(&mut self) -> Parsed<Function<'s>> {
        Ok(Function { name: self.name()?, parameters: self.list(Self::name)?, body: self.block()? })
    }

    fn statement(&mut self, block: &mut Block<'s>) -> Parsed<()> {
        let start = self.lexer.span().start;
        let ends_in_block = matches!(self.token, Token::If | Token::While | Token::OpenBrace);
        let statement = if self.eat(Token::Let)? {
            let name = self.name()?;
            self.expect(Token::Assign)?;
            let value = self.expression(0)?;
            self.node(start, Kind::Let(name, value))
        } else if self.eat(Token::Print)? {
            let value = self.expression(0)?;
            self.node(start, Kind::Print(value))
        } else if ends_in_block {
            self.operand()?
        } else if self.is_at_assignment() {
            let name = self.name()?;
            self.advance()?;
            let value = self.expression(0)?;
            self.node(start, Kind::Assign(name, value))
        } else {
            self.expression(0)?
        };
        block.statements.push(statement);
        block.has_value = !self.eat(Token::Semicolon)?;
        let is_last = matches!(self.token, Token::CloseBrace | Token::End);
        if block.has_value && !ends_in_block && !is_last {
            return Err(self.expected(Token::Semicolon.name()));
        }
        Ok(())
    }

    /// The one place where the grammar needs a second token of lookahead.
    fn is_at_assignment(&mut self) -> bool {
        matches!(self.token, Token::Name(_))
            && matches!(self.lexer.peek_next(), Some((Ok(Token::Assign), _)))
    }

    /// Takes operators for as long as they hold their left operand with at least `min_power`.
    fn expression(&mut self, min_power: u8) -> Parsed<Expr<'s>> {
        let (start, depth) = (self.lexer.span().start, self.depth);
        let mut left = self.operand()?;
        while let Some((_, power)) = infix_powers(self.token).filter(|p| p.0 >= min_power) {
            self.descend()?;
            let operator = self.advance()?;
            let right = self.expression(power)?;
            left = self.node(start, Kind::Infix(left, operator, right));
        }
        self.depth = depth;
        Ok(left)
    }

    fn operand(&mut self) -> Parsed<Expr<'s>> {
        self.descend()?;
        let operand = match self.token {
            Token::Number(number) => self.leaf(Kind::Number(number)),
            Token::Boolean(value) => self.leaf(Kind::Boolean(value)),
            Token::Name(_) => self.variable_or_call(),
            Token::Minus | Token::Not => self.prefix(),
            Token::OpenQuote => self.template(),
            Token::OpenParen => self.enclosed(Token::CloseParen),
            Token::OpenBrace => self.block(),
            Token::If => self.conditional(),
            Token::While => self.repetition(),
            _ => Err(self.expected("an expression")),
        };
        self.depth -= 1;
        operand
    }

    fn leaf(&mut self, kind: Kind<'s>) -> Parsed<Expr<'s>> {
        let start = self.lexer.span().start;
        self.advance()?;
        Ok(self.node(start, kind))
    }

    fn variable_or_call(&mut self) -> Parsed<Expr<'s>> {
        let name = self.name()?;
        let start = name.span.start;
        let kind = match self.token {
            Token::OpenParen => Kind::Call(name, self.list(|parser| parser.expression(0))?),
            _ => Kind::Variable(name),
        };
        Ok(self.node(start, kind))
    }

    fn prefix(&mut self) -> Parsed<Expr<'s>> {
        let start = self.lexer.span().start;
        let kind = Kind::Prefix(self.advance()?, self.expression(PREFIX_POWER)?);
        Ok(self.node(start, kind))
    }

    fn template(&mut self) -> Parsed<Expr<'s>> {
        let open = self.expect(Token::OpenQuote)?;
        let mut pieces = Vec::new();
        loop {
            match self.token {
                Token::Text(text) => pieces.push(self.leaf(Kind::Text(text))?),
                Token::Interpolate => pieces.push(self.enclosed(Token::CloseBrace)?),
                Token::CloseQuote => break,
                _ => return Err(Diagnostic::new(&open, "this string is never closed")),
            }
        }
        self.advance()?;
        Ok(self.node(open.start, Kind::Template(pieces)))
    }

    /// An expression between the next token and `close`.
    fn enclosed(&mut self, close: Token<'s>) -> Parsed<Expr<'s>> {
        let open = self.lexer.span();
        self.advance()?;
        let inner = self.expression(0)?;
        self.close(close, open)?;
        Ok(inner)
    }

    fn block(&mut self) -> Parsed<Expr<'s>> {
        let open = self.expect(Token::OpenBrace)?;
        let mut block = Block::default();
        while !matches!(self.token, Token::CloseBrace | Token::End) {
            self.statement(&mut block)?;
        }
        self.close(Token::CloseBrace, open.clone())?;
        Ok(self.node(open.start, Kind::Block(block)))
    }

    fn conditional(&mut self) -> Parsed<Expr<'s>> {
        let start = self.expect(Token::If)?.start;
        let (condition, then) = (self.expression(0)?, self.block()?);
        let otherwise = match self.eat(Token::Else)? {
            true if self.token == Token::If => Some(self.operand()?),
            true => Some(self.block()?),
            false => None,
        };
        Ok(self.node(start, Kind::If { condition, then, otherwise }))
    }

    fn repetition(&mut self) -> Parsed<Expr<'s>> {
        let start = self.expect(Token::While)?.start;
        let kind = Kind::While { condition: self.expression(0)?, body: self.block()? };
        Ok(self.node(start, kind))
    }

    /// `(item, item)`.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let open = self.expect(Token::OpenParen)?;
        let mut items = Vec::new();
        while self.token != Token::CloseParen {
            items.push(item(self)?);
            if !self.eat(Token::Comma)? {
                break;
            }
        }
        self.close(Token::CloseParen, open)?;
        Ok(items)
    }

    fn name(&mut self) -> Parsed<Name<'s>> {
        let Token::Name(text) = self.token else { return Err(self.expected("a name")) };
        Ok(Name { text, span: self.expect(self.token)? })
    }

    fn node(&self, start: usize, kind: Kind<'s>) -> Expr<'s> {
        Expr { kind: Box::new(kind), span: start..self.end }
    }

    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Diagnostic::new(&self.lexer.span(), "this is nested too deeply"));
        }
        Ok(())
    }

    /// Takes the next token.
    fn advance(&mut self) -> Parsed<Token<'s>> {
        self.end = self.lexer.span().end;
        match self.lexer.next().unwrap_or(Ok(Token::End)) {
            Ok(token) => Ok(std::mem::replace(&mut self.token, token)),
            Err(error) => Err(Diagnostic::new(&self.lexer.span(), error.to_string())),
        }
    }

    fn eat(&mut self, token: Token<'s>) -> Parsed<bool> {
        if self.token != token {
            return Ok(false);
        }
        self.advance().map(|_| true)
    }

    fn expect(&mut self, token: Token<'s>) -> Parsed<Span> {
        let span = self.lexer.span();
        if self.eat(token)? { Ok(span) } else { Err(self.expected(token.name())) }
    }

    fn close(&mut self, token: Token<'s>, open: Span) -> Parsed<()> {
        if self.token != token {
            let context = Some((open, "to close this"));
            return Err(Diagnostic { context, ..self.expected(token.name()) });
        }
        self.advance().map(drop)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        // The end of input may be lines below the last token, with nothing there to show.
        let span = if self.token == Token::End { self.end..self.end } else { self.lexer.span() };
        Diagnostic::new(&span, format!("expected {what}, found {}", self.token.name()))
    }
}
