//! The readers on files as people write them, and the constructions on worked examples.

mod constructions;
mod jflap;
mod support;
mod tables;
