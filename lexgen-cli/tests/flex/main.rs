//! Holds the command's reading of `.l` files to flex itself. These tests need flex and a C compiler,
//! so `.ci/checks/flex` runs them.

mod published;
mod random;
mod scanner;
#[allow(dead_code)]
#[path = "../command/support.rs"]
mod support;
mod tools;
