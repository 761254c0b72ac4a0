//! The scanner, on tables that are built at run time.

mod cliffs;
mod linear;
mod random;
mod transitions;
