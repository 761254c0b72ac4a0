//! What several analyses give as their result.

use crate::check::example::Example;

/// The inputs `example.text · example.after · repeat^n · suffix`, for every n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pump {
    /// The match, and what follows it up to the loop.
    pub example: Example,
    pub repeat: String,
    pub suffix: String,
}

impl Pump {
    /// The input with `times` turns of the loop.
    pub fn pumped(&self, times: usize) -> Example {
        let after = format!("{}{}{}", self.example.after, self.repeat.repeat(times), self.suffix);
        Example { after, ..self.example.clone() }
    }
}

/// An analysis gave up, because the grammar has too many combinations of open matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooInvolved;
