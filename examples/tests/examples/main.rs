//! The examples, against the lexers of their languages and as their users run them.

mod guide;
mod json;
mod programs;
mod python;
mod rust;
mod script;
mod streams;
mod support;
