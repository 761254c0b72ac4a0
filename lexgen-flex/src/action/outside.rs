//! Code that changes the tokens although it belongs to no rule.

use crate::c::{Meaning, Program, Token, meaning_at, tokenize};
use crate::file::Scanner;
use crate::remark::Notice;

/// Macros that flex runs of its own accord.
const HOOKS: [&str; 3] = ["YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"];

pub(crate) fn outside_actions(source: &[u8], scanner: &Scanner, program: &Program) -> Vec<Notice> {
    let first_actor = |tokens: &[Token]| {
        let acts = |&at: &usize| {
            tokens[at].is("return")
                || meaning_at(tokens, at).is_some_and(|meaning| meaning != Meaning::Stop)
                || program.acts_through(&tokens[at].text).is_some()
        };
        (0..tokens.len()).find(acts).map(|at| tokens[at].clone())
    };
    let lost = |word: Token, place: &str| {
        Notice::difference(word.span, format!("`{}` {place} is not carried over", word.text))
    };
    let mut notices = Vec::new();
    for code in &scanner.loose_code {
        let word = first_actor(&tokenize(source, code.clone()));
        notices.extend(word.map(|word| lost(word, "outside any action")));
    }
    for hook in HOOKS {
        let word = program.body_of(hook).and_then(first_actor);
        notices.extend(word.map(|word| lost(word, &format!("in `{hook}`"))));
    }
    // An action that calls such a function is told so, but the parser or `main` may call it too.
    for (name, body) in program.functions() {
        let changes_mode = |&at: &usize| {
            matches!(meaning_at(body, at), Some(Meaning::Begin | Meaning::Push | Meaning::Pop))
        };
        let word = (0..body.len()).find(changes_mode).map(|at| body[at].clone());
        let help = "whoever holds the lexer can call `switch_mode`, `push_mode` and `pop_mode`";
        notices.extend(word.map(|word| lost(word, &format!("in `{}`", name.text)).help(help)));
    }
    notices
}
