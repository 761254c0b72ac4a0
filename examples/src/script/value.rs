//! Values, and what the operators make of them.

use std::fmt;
use std::rc::Rc;

use lexgen_runtime::TokenName;

use super::lexer::Token;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Nothing,
    Boolean(bool),
    Number(i64),
    String(Rc<str>),
}

impl Value {
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Boolean(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nothing => f.write_str("nothing"),
            Self::Boolean(value) => value.fmt(f),
            Self::Number(value) => value.fmt(f),
            Self::String(value) => value.fmt(f),
        }
    }
}

pub fn prefix(operator: Token<'_>, operand: Value) -> Result<Value, String> {
    match (operator, operand) {
        (Token::Not, Value::Boolean(value)) => Ok(Value::Boolean(!value)),
        (Token::Minus, Value::Number(value)) => arithmetic(0, operator, value),
        (_, operand) => Err(format!("cannot apply {} to {}", operator.name(), operand.type_name())),
    }
}

pub fn infix(left: Value, operator: Token<'_>, right: Value) -> Result<Value, String> {
    let alike = left.type_name() == right.type_name();
    match (operator, &left, &right) {
        (Token::Equal, ..) if alike => Ok(Value::Boolean(left == right)),
        (Token::NotEqual, ..) if alike => Ok(Value::Boolean(left != right)),
        (Token::Less, ..) if alike => Ok(Value::Boolean(left < right)),
        (Token::LessEqual, ..) if alike => Ok(Value::Boolean(left <= right)),
        (Token::Greater, ..) if alike => Ok(Value::Boolean(left > right)),
        (Token::GreaterEqual, ..) if alike => Ok(Value::Boolean(left >= right)),
        (_, &Value::Number(left), &Value::Number(right)) => arithmetic(left, operator, right),
        _ => {
            let (left, right) = (left.type_name(), right.type_name());
            Err(format!("cannot apply {} to {left} and {right}", operator.name()))
        }
    }
}

fn arithmetic(left: i64, operator: Token<'_>, right: i64) -> Result<Value, String> {
    let result = match operator {
        Token::Slash | Token::Percent if right == 0 => return Err("division by zero".into()),
        Token::Caret if right < 0 => return Err("the exponent is negative".into()),
        Token::Plus => left.checked_add(right),
        Token::Minus => left.checked_sub(right),
        Token::Star => left.checked_mul(right),
        Token::Slash => left.checked_div(right),
        Token::Percent => left.checked_rem(right),
        Token::Caret => u32::try_from(right).ok().and_then(|right| left.checked_pow(right)),
        _ => return Err(format!("cannot apply {} to numbers", operator.name())),
    };
    result.map(Value::Number).ok_or_else(|| "the result does not fit 64 bits".into())
}
