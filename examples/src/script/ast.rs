//! The syntax tree.

use lexgen_runtime::Span;

use super::lexer::Token;

/// A whole script.
#[derive(Debug)]
pub struct Script<'s> {
    /// Each can be called from anywhere, and sees only its parameters.
    pub functions: Vec<Function<'s>>,
    /// The statements around them.
    pub body: Block<'s>,
}

/// `fn name(parameters) { body }`.
#[derive(Debug)]
#[allow(missing_docs, reason = "the line above names the fields")]
pub struct Function<'s> {
    pub name: Name<'s>,
    pub parameters: Vec<Name<'s>>,
    pub body: Expr<'s>,
}

/// A name where it was written.
#[derive(Debug)]
#[allow(missing_docs, reason = "the line above names the fields")]
pub struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

/// Statements, with a scope of their own.
#[derive(Debug, Default)]
pub struct Block<'s> {
    /// In order.
    pub statements: Vec<Expr<'s>>,
    /// Whether the last one has no `;` after it, and so gives the block its value.
    pub has_value: bool,
}

/// An expression where it was written. A statement is an expression with no value.
#[derive(Debug)]
#[allow(missing_docs, reason = "the line above names the fields")]
pub struct Expr<'s> {
    pub kind: Box<Kind<'s>>,
    pub span: Span,
}

/// The forms of expression. An operator is kept as its token.
#[derive(Debug)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Kind<'s> {
    Number(i64),
    Boolean(bool),
    Text(&'s str),
    /// A string: its pieces of text and its interpolations, in order.
    Template(Vec<Expr<'s>>),
    Variable(Name<'s>),
    Prefix(Token<'s>, Expr<'s>),
    Infix(Expr<'s>, Token<'s>, Expr<'s>),
    Call(Name<'s>, Vec<Expr<'s>>),
    Block(Block<'s>),
    If {
        condition: Expr<'s>,
        then: Expr<'s>,
        otherwise: Option<Expr<'s>>,
    },
    While {
        condition: Expr<'s>,
        body: Expr<'s>,
    },
    Let(Name<'s>, Expr<'s>),
    Assign(Name<'s>, Expr<'s>),
    Print(Expr<'s>),
}
