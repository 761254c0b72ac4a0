//! The scanner, on tables that are built at run time.

mod callbacks;
mod cliffs;
mod delimiters;
mod edits;
mod linear;
mod passes;
mod platform;
mod random;
mod seeds;
mod transitions;
