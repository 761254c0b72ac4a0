//! The command line.

mod operations;
mod reading;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use encoding_rs::Encoding;
use lexgen_automata::CharSet;

use crate::view::Stage;
pub use operations::{Operation, Operations};
pub use reading::Reading;
use reading::{Limit, encoding, limit};

/// Show, try, check and compare the lexers that `Lex` and `Logos` enums describe.
///
/// A grammar is a Rust file, read without compiling it, a flex scanner, a finite automaton or a
/// single pattern.
#[derive(Debug, Parser)]
#[command(
    name = "lexgen",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  lexgen show src/lexer.rs
  lexgen show --regex '(a|b)*abb' --steps
  lexgen run src/lexer.rs input.txt
  lexgen check src/lexer.rs --enum Token
  lexgen diff old.rs new.rs
  lexgen report src/lexer.rs -o lexer.html
  lexgen diff answer.jff --regex '(a|b)*abb'
  lexgen import scan.l > src/lexer.rs

Exit status:
  0 success; 1 errors in `check` or `run --deny-errors`, or a difference in `diff`;
  2 the command could not do its job"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print an automaton as a transition table, a diagram or JSON
    #[command(after_help = "\
Examples:
  lexgen show src/lexer.rs
  lexgen show src/lexer.rs --token Number
  lexgen show --regex '(a|b)*abb' --stage thompson
  lexgen show nfa.jff --steps
  lexgen show table.txt --minus 'a*' --format jflap > rest.jff
  lexgen show src/lexer.rs --mode Text --format svg > text.svg")]
    Show(Show),
    /// Split an input into tokens as the derive would, or run an automaton on each line
    #[command(after_help = "\
Examples:
  lexgen run src/lexer.rs input.txt
  echo 'let x = 1.' | lexgen run src/lexer.rs --trace
  lexgen run src/lexer.rs old.txt --encoding windows-1252 --format json
  lexgen run --regex '[0-9]+' input.txt
  lexgen run nfa.jff words.txt")]
    Run(Run),
    /// Report the errors, warnings and notes about a grammar
    #[command(after_help = "\
Examples:
  lexgen check src/lexer.rs
  lexgen check src/lexer.rs --enum Token --deny-warnings
  lexgen check scan.l --format json")]
    Check(Check),
    /// Prove that two grammars match every text alike, or show a shortest text that differs
    #[command(after_help = "\
Examples:
  lexgen diff old.rs new.rs
  git show HEAD:src/lexer.rs | lexgen diff - src/lexer.rs
  lexgen diff lexer.rs lexer.rs --enum Before --enum After
  lexgen diff --regex '(ab)*a' --regex 'a(ba)*'
  lexgen diff answer.jff --regex '(a|b)*abb'")]
    Diff(Diff),
    /// Write one offline HTML page with the rules, the table, diagrams and a box to try input in
    #[command(after_help = "\
Examples:
  lexgen report src/lexer.rs -o lexer.html
  lexgen report src/lexer.rs -o lexer.html --input sample.txt
  lexgen report --regex '(a|b)*abb' -o abb.html")]
    Report(Report),
    /// Print the Rust code that the derive generates
    #[command(after_help = "\
Examples:
  lexgen expand grammar/token.rs > src/token.rs
  lexgen expand grammar/lexer.rs --whole-file > src/lexer.rs")]
    Expand(Expand),
    /// Print a flex scanner as a token enum, and name what cannot be carried over
    #[command(after_help = "\
Examples:
  lexgen import scan.l > src/lexer.rs")]
    Import(Import),
    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

/// One grammar.
#[derive(Debug, Args)]
pub struct GrammarArgs {
    /// Rust with a `Lex` or `Logos` enum, a flex scanner or an automaton; `-` for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(required_unless_present = "regex", conflicts_with = "regex")]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub choice: Choice,
}

#[derive(Debug, Args)]
pub struct Choice {
    /// Take one pattern as the grammar, in place of a file
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, help_heading = "Grammar")]
    pub regex: Option<String>,
    /// The enum, if the file has several: `Token`, or `inner::Token`
    #[arg(long = "enum", value_name = "NAME", conflicts_with = "regex", help_heading = "Grammar")]
    pub name: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Debug, Args)]
pub struct Show {
    /// The stage of the construction
    #[arg(long, value_enum, default_value_t)]
    pub stage: ShowStage,
    /// Only this variant (or `skip`, or `more`), and the regex of what it really matches
    #[arg(long, value_name = "NAME")]
    pub token: Option<String>,
    /// Only this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
    /// Also show the working: ε-closures, subsets, table filling and merges
    #[arg(long)]
    pub steps: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    pub format: ShowFormat,
    #[command(flatten)]
    pub grammar: GrammarArgs,
    #[command(flatten)]
    pub operations: Operations,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ShowStage {
    /// The textbook's NFA of a pattern, with ε around each operator
    Thompson,
    /// The compact NFA that the derive builds, or an automaton as it is written
    Nfa,
    /// The subset construction
    Dfa,
    /// The minimal DFA
    #[default]
    Min,
}

impl ShowStage {
    pub fn is_thompson(self) -> bool {
        self == Self::Thompson
    }

    pub fn of_view(self) -> Stage {
        match self {
            Self::Thompson | Self::Nfa => Stage::Nfa,
            Self::Dfa => Stage::Dfa,
            Self::Min => Stage::Min,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum ShowFormat {
    #[default]
    Table,
    Dot,
    Mermaid,
    Svg,
    Json,
    Jflap,
}

#[derive(Debug, Args)]
pub struct Run {
    /// Rust with a `Lex` or `Logos` enum, a flex scanner or an automaton; left out with `--regex`
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(required_unless_present = "regex")]
    pub file: Option<PathBuf>,
    /// The text to split; `-` or nothing for standard input
    #[arg(value_hint = ValueHint::FilePath, conflicts_with = "regex")]
    pub input: Option<PathBuf>,
    /// Show the states passed, the backing up, and why each rule won
    #[arg(long)]
    pub trace: bool,
    /// Start in this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
    /// Scan the input as it is, with its byte-order mark and its CRLF
    #[arg(long, conflicts_with = "encoding")]
    pub raw: bool,
    /// Exit with status 1 if the input has an error, or an automaton rejects a line
    #[arg(long)]
    pub deny_errors: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub choice: Choice,
    #[command(flatten)]
    pub operations: Operations,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Debug, Args)]
pub struct Check {
    /// Exit with status 1 if there are warnings
    #[arg(long)]
    pub deny_warnings: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Debug, Args)]
pub struct Expand {
    /// Keep the rest of the file, such as imports and callbacks, and expand every enum
    #[arg(long, conflicts_with_all = ["regex", "name"])]
    pub whole_file: bool,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Debug, Args)]
pub struct Import {
    /// The scanner; `-` for standard input
    #[arg(value_name = "FILE.l", value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Read it as `flex -i` does
    #[arg(short = 'i', long)]
    pub case_insensitive: bool,
    /// Raise a limit of the enum, as in `dfa_states=400000`
    #[arg(long, value_name = "NAME=N", value_parser = limit, value_delimiter = ',')]
    pub limit: Vec<(Limit, usize)>,
    /// Decode it from this encoding, if it is not UTF-8 [default: keep its bytes]
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

impl Import {
    pub fn reading(&self) -> Reading {
        let (case_insensitive, encoding) = (self.case_insensitive, self.encoding);
        Reading { case_insensitive, limit: self.limit.clone(), encoding, ..Reading::default() }
    }
}

#[derive(Debug, Args)]
pub struct Diff {
    /// The file before the change; `-` for standard input
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "regex")]
    pub old: Option<PathBuf>,
    /// The file after the change
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "regex")]
    pub new: Option<PathBuf>,
    /// Compare only the words over these symbols, such as `ab`
    #[arg(long, value_name = "SYMBOLS", value_parser = operations::alphabet)]
    pub alphabet: Option<CharSet>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// A pattern in place of a file: beside an automaton, or given twice
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, help_heading = "Grammar")]
    pub regex: Vec<String>,
    /// The enum in both files or, given twice, in each
    #[arg(long = "enum", value_name = "NAME", conflicts_with = "regex", help_heading = "Grammar")]
    pub names: Vec<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Debug, Args)]
pub struct Report {
    /// The page to write [default: standard output]
    #[arg(short, long, value_name = "FILE.html", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The text that the box starts with [default: an example of each rule]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub grammar: GrammarArgs,
    #[command(flatten)]
    pub operations: Operations,
}
