//! End-to-end tests through the real derive, one module a topic.

mod attributes;
mod cases;
mod diagnostics;
mod logos;
