//! End-to-end tests through the real derive, one module a topic.

mod cases;
mod findings;
mod logos;
