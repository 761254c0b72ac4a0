//! Walks the syntax tree.

use std::collections::HashMap;
use std::io::Write;
use std::mem;

use super::ast::{Block, Expr, Function, Kind, Name, Script};
use super::lexer::Token;
use super::value::{self, Value};
use super::{Diagnostic, Error};

/// How many expressions may be under way at once. Runaway recursion ends here, not in a crash.
const MAX_DEPTH: usize = 500;

/// Runs a script, which prints to `out`.
pub fn execute(script: &Script<'_>, out: &mut dyn Write) -> Result<(), Error> {
    let mut functions = HashMap::new();
    for function in &script.functions {
        let Name { text, span } = &function.name;
        if let Some(first) = functions.insert(*text, function) {
            let context = Some((first.name.span.clone(), "first defined here"));
            let twice = Diagnostic::new(span, format!("`{text}` is defined twice"));
            return Err(Diagnostic { context, ..twice }.into());
        }
    }
    Machine { functions, variables: Vec::new(), depth: 0, out }.block(&script.body).map(drop)
}

type Evaluated = Result<Value, Error>;

struct Machine<'a> {
    functions: HashMap<&'a str, &'a Function<'a>>,
    /// Those in scope, innermost last.
    variables: Vec<(&'a str, Value)>,
    depth: usize,
    out: &'a mut dyn Write,
}

impl<'a> Machine<'a> {
    fn evaluate(&mut self, expr: &'a Expr<'a>) -> Evaluated {
        if self.depth == MAX_DEPTH {
            return Err(fault(expr, "the recursion is too deep".into()));
        }
        self.depth += 1;
        let value = match &*expr.kind {
            Kind::Number(number) => Ok(Value::Number(*number)),
            Kind::Boolean(value) => Ok(Value::Boolean(*value)),
            Kind::Text(text) => Ok(Value::String((*text).into())),
            Kind::Template(pieces) => self.template(pieces),
            Kind::Variable(name) => self.variable(name).cloned(),
            Kind::Prefix(operator, operand) => self.prefix(expr, *operator, operand),
            Kind::Infix(left, Token::And, right) => self.logic(left, false, right),
            Kind::Infix(left, Token::Or, right) => self.logic(left, true, right),
            Kind::Infix(left, operator, right) => self.infix(expr, left, *operator, right),
            Kind::Call(name, arguments) => self.call(name, arguments),
            Kind::Block(block) => self.block(block),
            Kind::If { condition, then, otherwise } => self.choose(condition, then, otherwise),
            Kind::While { condition, body } => self.repeat(condition, body),
            Kind::Let(name, value) => self.declare(name, value),
            Kind::Assign(name, value) => self.assign(name, value),
            Kind::Print(value) => self.print(value),
        };
        self.depth -= 1;
        value
    }

    fn template(&mut self, pieces: &'a [Expr<'a>]) -> Evaluated {
        let mut text = String::new();
        for piece in pieces {
            text += &self.evaluate(piece)?.to_string();
        }
        Ok(Value::String(text.into()))
    }

    fn variable(&mut self, Name { text, span }: &Name<'_>) -> Result<&mut Value, Error> {
        match self.variables.iter_mut().rfind(|(name, _)| name == text) {
            Some((_, value)) => Ok(value),
            None => Err(Diagnostic::new(span, format!("there is no variable `{text}`")).into()),
        }
    }

    fn prefix(&mut self, whole: &Expr<'_>, op: Token<'_>, operand: &'a Expr<'a>) -> Evaluated {
        value::prefix(op, self.evaluate(operand)?).map_err(|message| fault(whole, message))
    }

    fn infix(
        &mut self,
        whole: &Expr<'_>,
        left: &'a Expr<'a>,
        op: Token<'_>,
        right: &'a Expr<'a>,
    ) -> Evaluated {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        value::infix(left, op, right).map_err(|message| fault(whole, message))
    }

    /// `&&` and `||`, which stop at a left operand that is `decisive`.
    fn logic(&mut self, left: &'a Expr<'a>, decisive: bool, right: &'a Expr<'a>) -> Evaluated {
        Ok(Value::Boolean(if self.test(left)? == decisive { decisive } else { self.test(right)? }))
    }

    fn call(&mut self, Name { text, span }: &Name<'_>, arguments: &'a [Expr<'a>]) -> Evaluated {
        let Some(&function) = self.functions.get(text) else {
            return Err(Diagnostic::new(span, format!("there is no function `{text}`")).into());
        };
        let (wanted, given) = (function.parameters.len(), arguments.len());
        if wanted != given {
            let message = format!("wrong number of arguments: expected {wanted}, found {given}");
            let context = Some((function.name.span.clone(), "defined here"));
            return Err(Diagnostic { context, ..Diagnostic::new(span, message) }.into());
        }
        let mut frame = Vec::new();
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            frame.push((parameter.text, self.evaluate(argument)?));
        }
        let caller = mem::replace(&mut self.variables, frame);
        let value = self.evaluate(&function.body);
        self.variables = caller;
        value
    }

    fn block(&mut self, block: &'a Block<'a>) -> Evaluated {
        let outer = self.variables.len();
        let mut last = Value::Nothing;
        for statement in &block.statements {
            last = self.evaluate(statement)?;
        }
        self.variables.truncate(outer);
        Ok(if block.has_value { last } else { Value::Nothing })
    }

    fn choose(
        &mut self,
        condition: &'a Expr<'a>,
        then: &'a Expr<'a>,
        otherwise: &'a Option<Expr<'a>>,
    ) -> Evaluated {
        let branch = if self.test(condition)? { Some(then) } else { otherwise.as_ref() };
        branch.map_or(Ok(Value::Nothing), |branch| self.evaluate(branch))
    }

    fn repeat(&mut self, condition: &'a Expr<'a>, body: &'a Expr<'a>) -> Evaluated {
        while self.test(condition)? {
            self.evaluate(body)?;
        }
        Ok(Value::Nothing)
    }

    fn declare(&mut self, name: &Name<'a>, value: &'a Expr<'a>) -> Evaluated {
        let value = self.evaluate(value)?;
        self.variables.push((name.text, value));
        Ok(Value::Nothing)
    }

    fn assign(&mut self, name: &Name<'a>, value: &'a Expr<'a>) -> Evaluated {
        *self.variable(name)? = self.evaluate(value)?;
        Ok(Value::Nothing)
    }

    fn print(&mut self, value: &'a Expr<'a>) -> Evaluated {
        let value = self.evaluate(value)?;
        // Flushed, so that it shows while the script runs, and before any error.
        writeln!(self.out, "{value}").and_then(|()| self.out.flush()).map_err(Error::Output)?;
        Ok(Value::Nothing)
    }

    fn test(&mut self, condition: &'a Expr<'a>) -> Result<bool, Error> {
        match self.evaluate(condition)? {
            Value::Boolean(value) => Ok(value),
            other => {
                Err(fault(condition, format!("expected a boolean, found {}", other.type_name())))
            }
        }
    }
}

fn fault(expr: &Expr<'_>, message: String) -> Error {
    Diagnostic::new(&expr.span, message).into()
}
