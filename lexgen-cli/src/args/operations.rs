//! The operations on languages, whose order on the command line is the order in which they apply.

use clap::{ArgAction, ArgMatches, Args, Command, FromArgMatches};
use lexgen_automata::CharSet;
use lexgen_textbook::Boolean;

#[derive(Debug, Default)]
pub struct Operations {
    pub steps: Vec<Operation>,
    pub alphabet: Option<CharSet>,
}

#[derive(Debug)]
pub enum Operation {
    /// With a file or a pattern.
    Combine(Boolean, String),
    Not,
    Reverse,
}

impl Operations {
    pub fn are_none(&self) -> bool {
        self.steps.is_empty() && self.alphabet.is_none()
    }
}

// What clap derives keeps the options apart, and so loses their order.
#[derive(Args)]
#[command(next_help_heading = "Operations on an automaton or a pattern, from left to right")]
struct Flags {
    /// Keep the words that this file or pattern has too
    #[arg(long, value_name = "OTHER", allow_hyphen_values = true)]
    and: Vec<String>,
    /// Add the words of this file or pattern
    #[arg(long, value_name = "OTHER", allow_hyphen_values = true)]
    or: Vec<String>,
    /// Take away the words of this file or pattern
    #[arg(long, value_name = "OTHER", allow_hyphen_values = true)]
    minus: Vec<String>,
    /// Take the complement, over the alphabet
    #[arg(long, action = ArgAction::Append, num_args = 0, default_missing_value = "")]
    not: Vec<String>,
    /// Write every word backwards
    #[arg(long, action = ArgAction::Append, num_args = 0, default_missing_value = "")]
    reverse: Vec<String>,
    /// The alphabet, such as `ab`, `0,1` or `[a-z]` [default: the symbols in use]
    #[arg(long, value_name = "SYMBOLS", value_parser = alphabet, allow_hyphen_values = true)]
    alphabet: Option<CharSet>,
}

pub fn alphabet(text: &str) -> Result<CharSet, &'static str> {
    lexgen_textbook::alphabet(text).ok_or("expected symbols, such as `ab`, `0,1` or `[a-z]`")
}

impl FromArgMatches for Operations {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let Flags { and, or, minus, not, reverse, alphabet } = Flags::from_arg_matches(matches)?;
        type Make = fn(String) -> Operation;
        let kinds: [(&str, Vec<String>, Make); 5] = [
            ("and", and, |other| Operation::Combine(Boolean::Intersection, other)),
            ("or", or, |other| Operation::Combine(Boolean::Union, other)),
            ("minus", minus, |other| Operation::Combine(Boolean::Difference, other)),
            ("not", not, |_| Operation::Not),
            ("reverse", reverse, |_| Operation::Reverse),
        ];
        let mut steps = Vec::new();
        for (id, values, make) in kinds {
            steps.extend(
                matches.indices_of(id).into_iter().flatten().zip(values.into_iter().map(make)),
            );
        }
        steps.sort_by_key(|&(index, _)| index);
        Ok(Self { steps: steps.into_iter().map(|(_, step)| step).collect(), alphabet })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

impl Args for Operations {
    fn augment_args(command: Command) -> Command {
        Flags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Flags::augment_args_for_update(command)
    }
}
