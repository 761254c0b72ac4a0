//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use encoding_rs::Encoding;

use crate::view::Stage;

/// Show, try, check and compare the lexers that `Lex` and `Logos` enums describe.
///
/// A grammar is a Rust file, read without compiling it, or a single pattern.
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
  lexgen show --regex '(a|b)*abb' --stage nfa
  lexgen show --regex '(a|b)*abb' --steps
  lexgen show src/lexer.rs --mode Text --format svg > text.svg")]
    Show(Show),
    /// Split an input into tokens, with the scanner that the derive uses
    #[command(after_help = "\
Examples:
  lexgen run src/lexer.rs input.txt
  echo 'let x = 1.' | lexgen run src/lexer.rs --trace
  lexgen run src/lexer.rs old.txt --encoding windows-1252 --format json
  lexgen run --regex '[0-9]+' input.txt")]
    Run(Run),
    /// Report the errors, warnings and notes about a grammar
    #[command(after_help = "\
Examples:
  lexgen check src/lexer.rs
  lexgen check src/lexer.rs --enum Token --deny-warnings")]
    Check(Check),
    /// Prove that two grammars match every text alike, or show a shortest text that differs
    #[command(after_help = "\
Examples:
  lexgen diff old.rs new.rs
  git show HEAD:src/lexer.rs | lexgen diff - src/lexer.rs
  lexgen diff lexer.rs lexer.rs --enum Before --enum After
  lexgen diff --regex '(ab)*a' --regex 'a(ba)*'")]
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
    /// A Rust file with an enum that derives `Lex` or `Logos`; `-` for standard input
    #[arg(value_name = "FILE.rs", value_hint = ValueHint::FilePath)]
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

/// How files are read.
#[derive(Debug, Default, Args)]
pub struct Reading {
    /// The features that `#[cfg]` sees, separated by commas [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',', help_heading = "Grammar")]
    pub features: Option<Vec<String>>,
    /// Another option that `#[cfg]` sees: `NAME` or `NAME=VALUE`
    #[arg(long, value_name = "OPTION", help_heading = "Grammar")]
    pub cfg: Vec<String>,
    /// The encoding of files that are not UTF-8 and have no byte-order mark
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Debug, Args)]
pub struct Show {
    /// The stage of the construction
    #[arg(long, value_enum, default_value_t)]
    pub stage: Stage,
    /// Only this variant (or `skip`, or `more`), and the regex of what it really matches
    #[arg(long, value_name = "NAME")]
    pub token: Option<String>,
    /// Only this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
    /// Also show the subsets of the subset construction and the merges of minimization
    #[arg(long)]
    pub steps: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    pub format: ShowFormat,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum ShowFormat {
    #[default]
    Table,
    Dot,
    Mermaid,
    Svg,
    Json,
}

#[derive(Debug, Args)]
pub struct Run {
    /// A Rust file with an enum that derives `Lex` or `Logos`; left out with `--regex`
    #[arg(value_name = "FILE.rs", value_hint = ValueHint::FilePath)]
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
    /// Exit with status 1 if the input has an error
    #[arg(long)]
    pub deny_errors: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    pub format: RunFormat,
    #[command(flatten)]
    pub choice: Choice,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum RunFormat {
    #[default]
    Text,
    Json,
}

#[derive(Debug, Args)]
pub struct Check {
    /// Exit with status 1 if there are warnings
    #[arg(long)]
    pub deny_warnings: bool,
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
pub struct Diff {
    /// The Rust file before the change; `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    #[arg(required_unless_present = "regex", conflicts_with = "regex")]
    pub old: Option<PathBuf>,
    /// The Rust file after the change
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "regex")]
    pub new: Option<PathBuf>,
    /// Compare the languages of two patterns: give it twice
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
}

fn encoding(label: &str) -> Result<&'static Encoding, String> {
    // Names such as `latin-1`, `utf_16_le` and `cp932` are common, but not WHATWG labels.
    let plain = label.to_ascii_lowercase().replace(['-', '_'], "");
    let usual = match plain.as_str() {
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "macroman" => "macintosh",
        other => other,
    };
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    known(label).or_else(|| known(usual)).ok_or_else(|| {
        "unknown encoding; some known ones are windows-1252, iso-8859-2, shift_jis, gbk and utf-16le"
            .to_owned()
    })
}
