//! Runs a grammar through every path of the scanner, and compares the results with those of the
//! oracle. The tests beside it and the fuzz targets share this.

mod arrays;
mod compare;
mod dynamic;
mod edits;
mod readers;
pub mod scripted;
mod streams;
mod subject;

pub use arrays::Arrays;
pub use compare::{Mismatch, compare, shrink};
pub use dynamic::{Check, Program, count_steps};
pub use edits::Edits;
pub use readers::{Failing, Halting, Pieces, Repeated};
pub use streams::compare_scripted;
pub use subject::{Path, Subject, Trace};
