//! The examples, against the lexers of their languages and as their users run them.

mod access_log;
mod guide;
mod javascript;
mod json;
mod lua;
mod programs;
mod python;
mod rust;
mod script;
mod streams;
mod support;
