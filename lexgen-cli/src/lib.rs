//! The `lexgen` command shows, tries, checks and compares the lexers that token enums describe.
//!
//! It reads a Rust file as it is, without compiling it, whether its enum derives `Lex` or
//! `Logos`. A flex scanner, an automaton or one pattern can take the place of the file.
//!
//! ```sh
//! cargo install lexgen-cli
//! lexgen show src/lexer.rs                      # the minimal DFA, as a table
//! lexgen run src/lexer.rs input.txt --trace     # the tokens, and why each rule won
//! lexgen check src/lexer.rs                     # ties, useless rules, far backups
//! lexgen diff old.rs new.rs                     # a shortest text on which they differ
//! lexgen report src/lexer.rs -o lexer.html      # all of it, on one page
//! lexgen expand src/lexer.rs                    # the generated Rust
//! lexgen import scan.l                          # a flex scanner as an enum
//! ```
//!
//! `lexgen help COMMAND` lists the options. The library is only that command, for a test or an
//! xtask that should not depend on its being installed:
//!
//! ```
//! use std::process::ExitCode;
//!
//! let status = lexgen_cli::main(["diff", "--regex", "(ab)*a", "--regex", "a(ba)*"]);
//! assert_eq!(status, ExitCode::SUCCESS);
//! ```

#![forbid(unsafe_code)]

mod args;
mod automaton;
mod captures;
mod check;
mod command;
mod decode;
mod diagnostics;
mod diagram;
mod diff;
mod error;
mod expand;
mod import;
mod input;
mod load;
mod loaded;
mod markup;
mod origin;
mod raw;
mod report;
mod run;
mod scanner;
mod show;
mod terminal;
mod view;

pub use command::main;
