//! Everything that is timed. These files are ordinary logos code and are compiled twice: in
//! `../logos` against logos, and in the throughput benchmark against `lexgen-logos`.

mod backtracking;
mod c;
mod javascript;
mod json;
mod json_parser;
mod json_values;
mod prose;
mod python;
mod rust;
mod rust_parser;
mod script_values;
mod sql;

use crate::job::{Contender, ERROR, Inputs, Job, Lexeme, Task};
use logos::Logos;

/// The code that does `task` on `inputs`.
pub fn contender(task: Task, inputs: Inputs) -> Box<dyn Contender> {
    macro_rules! kinds {
        ($token:ty) => {
            Job::boxed(inputs, |text, out| {
                for (token, span) in <$token>::lexer(text).spanned() {
                    out.push(Lexeme::new(token.map_or(ERROR, |token| token as u32), span));
                }
            })
        };
    }
    match task {
        Task::Rust => kinds!(rust::Token),
        Task::C => kinds!(c::Token),
        Task::Sql => kinds!(sql::Token),
        Task::Python => kinds!(python::Token),
        Task::JavaScript => kinds!(javascript::Token),
        Task::Json => kinds!(json::Token),
        Task::Prose => kinds!(prose::Token),
        Task::OptionalTail => kinds!(backtracking::OptionalTail),
        Task::Triples => kinds!(backtracking::Triples),
        Task::JsonValues => Job::boxed(inputs, json_values::lex),
        Task::ScriptValues => Job::boxed(inputs, script_values::lex),
        Task::JsonParser => Job::boxed(inputs, json_parser::parse),
        Task::RustParser => Job::boxed(inputs, rust_parser::parse),
    }
}
