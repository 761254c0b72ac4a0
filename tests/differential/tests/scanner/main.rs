//! The scanner, on tables that are built at run time.

mod linear;
mod random;
mod transitions;
