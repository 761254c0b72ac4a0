//! Tells from a closure's tokens that it cannot look past its match, so that a stream need not wait.

use proc_macro2::TokenTree;

use super::expression::Closure;
use super::tokens::{flatten, is, is_word, split};

/// The members of `Lexer` that say nothing of the text after the match.
const LOCAL: [&str; 9] = [
    "slice",
    "span",
    "extras",
    "error_cause",
    "mode",
    "mode_depth",
    "push_mode",
    "pop_mode",
    "switch_mode",
];

/// Whether each use of the closure's parameter is that of a local member, as in `lex.slice()`.
pub fn is_local(closure: &Closure) -> bool {
    let parameters = closure.each_parameter();
    let [parameter] = parameters[..] else { return false };
    let name = flatten(parameter.split(|token| is(token, ':')).next().unwrap_or_default());
    let mut words = Vec::new();
    for token in &name {
        match token {
            TokenTree::Ident(word) if word != "mut" => words.push(word.to_string()),
            TokenTree::Ident(_) | TokenTree::Group(_) => {}
            _ => return false,
        }
    }
    let [name] = &words[..] else { return false };
    name == "_" || uses_only_local_members(name.trim_start_matches("r#"), closure.body)
}

fn uses_only_local_members(name: &str, body: &[TokenTree]) -> bool {
    let (raw, mut pending) = (format!("r#{name}"), vec![body.to_vec()]);
    while let Some(code) = pending.pop() {
        for (at, token) in code.iter().enumerate() {
            if let TokenTree::Group(group) = token {
                pending.push(split(group.stream()));
            } else if is_word(token, name) || is_word(token, &raw) {
                let [dot, member, ..] = &code[at + 1..] else { return false };
                if !is(dot, '.') || !LOCAL.contains(&member.to_string().as_str()) {
                    return false;
                }
            }
        }
    }
    true
}
