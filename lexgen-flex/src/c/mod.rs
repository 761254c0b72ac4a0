//! Just enough of C and C++ to tell what an action does to the tokens.

mod flow;
mod program;
mod tokens;
mod words;

pub(crate) use flow::{Certainty, Exit, Flow, Statement};
pub(crate) use program::Program;
pub(crate) use tokens::{Token, closing, token_length, tokenize};
pub(crate) use words::{Meaning, meaning_at};
