//! The outline of a Rust expression: where it ends, and which of its parts give its value.
//!
//! syn parses closures and blocks only with its feature `full`, which every user would have to
//! compile. What is inside brackets is left to rustc. Nothing here recurses, so any depth will do.

use proc_macro2::{Delimiter, Spacing, TokenTree};

use super::tokens::{Angles, inside, is, is_word};

/// The keywords that an operand may follow.
const KEYWORDS: &[&str] = &[
    "async", "break", "const", "dyn", "else", "for", "if", "in", "let", "loop", "match", "move",
    "mut", "ref", "return", "static", "unsafe", "while",
];

const LONG_OPERATORS: &[&str] = &[
    "::", "->", "=>", "..", "..=", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "<<=", ">>=",
    "+=", "-=", "*=", "/=", "%=", "^=", "&=", "|=",
];

/// How many tokens the expression at the start of `code` has. If it lacks an operand, the error
/// is where.
pub fn length(code: &[TokenTree]) -> Result<usize, usize> {
    let (mut at, mut follows_operand, mut needs_operand, mut in_type) = (0, false, true, false);
    while let [token, rest @ ..] = &code[at..] {
        let follows = |word| at > 0 && is_word(&code[at - 1], word);
        let mut step = 1;
        (follows_operand, needs_operand) = match token {
            _ if is(token, ',') || is(token, ';') => break,
            _ if is_word(token, "as") => {
                in_type = true;
                (false, true)
            }
            TokenTree::Ident(word) if KEYWORDS.contains(&&*word.to_string()) => (false, false),
            TokenTree::Ident(_) | TokenTree::Literal(_) if follows_operand => break,
            TokenTree::Ident(_) | TokenTree::Literal(_) => (true, false),
            TokenTree::Group(group) => {
                in_type &= group.delimiter() != Delimiter::Brace;
                (true, false)
            }
            _ if is(token, '?') && follows_operand => (true, false),
            // An attribute, or a lifetime or label with its colon.
            _ if (is(token, '#') || is(token, '\'')) && !rest.is_empty() => {
                step = 2 + usize::from(operator(&rest[1..]) == ":");
                (false, needs_operand)
            }
            _ if is(token, '|') && !follows_operand && !follows("let") => {
                step = parameters_length(&code[at..]).ok_or(at)?;
                in_type = false;
                (false, true)
            }
            _ if is(token, '<') && (!follows_operand || in_type && takes_arguments(code, at)) => {
                step = angles_length(&code[at..]).ok_or(at)?;
                (!follows("for"), false)
            }
            TokenTree::Punct(_) => {
                let operator = operator(&code[at..]);
                step = operator.len();
                match &*operator {
                    "->" => in_type = true,
                    "::" => {}
                    _ if follows_operand => in_type = false,
                    "&" | "&&" | "*" | "-" | "!" | "|" | ".." | "..=" => {}
                    _ if needs_operand => return Err(at),
                    _ => {}
                }
                (false, operator != "..")
            }
        };
        at += step;
    }
    if needs_operand { Err(at) } else { Ok(at) }
}

/// Whether the `<` at `at`, which follows a type, opens that type's arguments.
fn takes_arguments(code: &[TokenTree], at: usize) -> bool {
    matches!(&code[at - 1], TokenTree::Ident(name) if name != "_") && operator(&code[at..]) != "<="
}

/// The longest operator at the start of `code`, which may be empty.
pub fn operator(code: &[TokenTree]) -> String {
    let mut operator = String::new();
    for token in code {
        let TokenTree::Punct(punct) = token else { break };
        operator.push(punct.as_char());
        if operator.len() > 1 && !LONG_OPERATORS.contains(&&*operator) {
            operator.pop();
            break;
        }
        if punct.spacing() == Spacing::Alone {
            break;
        }
    }
    operator
}

/// The length of the `<…>` at the start of `code`, if it is closed.
fn angles_length(code: &[TokenTree]) -> Option<usize> {
    let mut angles = Angles::default();
    let last = code.iter().position(|token| {
        angles.read(token);
        angles.open == 0
    });
    Some(last? + 1)
}

/// The length of the `|…|` at the start of `code`, if it is closed.
fn parameters_length(code: &[TokenTree]) -> Option<usize> {
    Some(position(&code[1..], '|')? + 2)
}

fn position(code: &[TokenTree], symbol: char) -> Option<usize> {
    code.iter().position(|token| is(token, symbol))
}

/// The expression that `code` puts in `delimiter`, if that is all it does.
pub fn enclosed(code: &[TokenTree], delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    let [group] = code else { return None };
    let content = inside(group, delimiter)?;
    (length(&content) == Ok(content.len())).then_some(content)
}

/// Whether the expression `code` is a path, such as `a::b::<C>` or `<A as B>::c`.
pub fn is_path(code: &[TokenTree]) -> bool {
    let mut at = 0;
    while let Some(token) = code.get(at) {
        let starts_segment = at == 0 || is(&code[at - 1], ':');
        at += match token {
            TokenTree::Ident(_) if starts_segment => 1,
            TokenTree::Group(part) if starts_segment && part.delimiter() == Delimiter::None => 1,
            _ if is(token, ':') => 1,
            _ if is(token, '<') && starts_segment => angles_length(&code[at..]).unwrap_or(1),
            _ => return false,
        };
    }
    true
}

/// The parts of a closure.
pub struct Closure<'a> {
    /// Such as `move` and `async`.
    pub modifiers: &'a [TokenTree],
    /// With their bars.
    pub parameters: &'a [TokenTree],
    /// With the return type, if there is one.
    pub body: &'a [TokenTree],
}

impl<'a> Closure<'a> {
    pub fn new(code: &'a [TokenTree]) -> Option<Self> {
        let (modifiers, rest) = code.split_at(position(code, '|')?);
        if let [first, ..] = modifiers {
            let is_modifier = is_word(first, "move") || is_word(first, "async");
            if !(is_modifier || is_word(first, "for") || is(first, '#')) {
                return None;
            }
        }
        let (parameters, body) = rest.split_at(parameters_length(rest)?);
        Some(Self { modifiers, parameters, body })
    }

    pub fn each_parameter(&self) -> Vec<&'a [TokenTree]> {
        let list = &self.parameters[1..self.parameters.len() - 1];
        let (mut parameters, mut start, mut angles) = (Vec::new(), 0, Angles::default());
        for (at, token) in list.iter().enumerate() {
            angles.read(token);
            if is(token, ',') && angles.open == 0 {
                parameters.push(&list[start..at]);
                start = at + 1;
            }
        }
        if start < list.len() {
            parameters.push(&list[start..]);
        }
        parameters
    }
}

/// Whether every branch of the expression `code` has the value `variant(…)`.
pub fn ends_in(variant: &str, code: &[TokenTree]) -> bool {
    let mut branches = vec![code.to_vec()];
    while let Some(branch) = branches.pop() {
        match &branch[..] {
            [name, TokenTree::Group(arguments)]
                if is_word(name, variant) && arguments.delimiter() == Delimiter::Parenthesis => {}
            [group] => match inside(group, Delimiter::Brace).or(inside(group, Delimiter::None)) {
                Some(block) => branches.push(last_statement(&block).to_vec()),
                None => return false,
            },
            [keyword, ..] if is_word(keyword, "if") => {
                for at in 1..branch.len() {
                    if branch.get(at + 1).is_none_or(|next| is_word(next, "else")) {
                        branches.push(vec![branch[at].clone()]);
                    }
                }
            }
            [keyword, .., arms] if is_word(keyword, "match") => {
                let Some(arms) = inside(arms, Delimiter::Brace) else { return false };
                for at in 0..arms.len() {
                    if operator(&arms[at..]) == "=>" {
                        let rest = &arms[at + 2..];
                        let (Ok(end) | Err(end)) = length(rest);
                        branches.push(first_statement(&rest[..end]).to_vec());
                    }
                }
            }
            _ => return false,
        }
    }
    true
}

/// What gives a block its value. It is empty after a final `;`.
fn last_statement(mut block: &[TokenTree]) -> &[TokenTree] {
    while let Some(semicolon) = position(block, ';') {
        block = &block[semicolon + 1..];
    }
    loop {
        let first = first_statement(block);
        if first.len() == block.len() {
            return block;
        }
        block = &block[first.len()..];
    }
}

/// The start of `code` up to a closing brace that needs no `,` or `;` after it.
fn first_statement(code: &[TokenTree]) -> &[TokenTree] {
    for at in 1..code.len() {
        let next = &code[at];
        let goes_on = is(next, '.') || is(next, '?') || is(next, '=');
        let goes_on = goes_on || is_word(next, "else") || is_word(next, "in");
        let is_operand = at > 2 && is_word(&code[at - 2], "unsafe");
        if !goes_on && !is_operand && inside(&code[at - 1], Delimiter::Brace).is_some() {
            return &code[..at];
        }
    }
    code
}
