//! Inputs that show a diagnostic, and how they and the rules are written in a message.

use lexgen_automata::ClassId;

use super::search::Symbol;
use crate::automaton::{Automaton, input_classes};
use crate::grammar::{Grammar, ModeId, RuleId, Unit, VariantId};

/// A text in its context. In a lexer of bytes, each character stands for the byte of its number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub mode: ModeId,
    /// The token before it, if a rule depends on that.
    pub previous: Option<VariantId>,
    /// The character before the text; none at the start of the input.
    pub before: Option<char>,
    pub text: String,
    /// All the input after the text.
    pub after: String,
}

impl Example {
    /// Splits what a path reads at its marker.
    pub fn new(start: &Start, symbols: &[Symbol]) -> Self {
        let cut = symbols.iter().position(|&s| s == Symbol::Marker).unwrap_or(symbols.len());
        let (text, after) = (text_of(&symbols[..cut]), text_of(&symbols[cut..]));
        Self { mode: start.mode, previous: start.previous, before: start.before, text, after }
    }

    /// The index of the start state within those of the mode and the previous token.
    pub fn kind_before(&self, automaton: &Automaton) -> usize {
        let class = self.before.and_then(|c| automaton.dfa.alphabet().class_of(c));
        class.map_or(0, |class| automaton.neighbors.of(class))
    }

    /// Such as `"a" after "\n", before "(", in mode `Code``.
    pub fn describe(&self, grammar: &Grammar) -> String {
        self.describe_at(grammar, false, false)
    }

    /// Also says so if it matters that nothing comes before, or after.
    pub fn describe_at(&self, grammar: &Grammar, needs_start: bool, needs_end: bool) -> String {
        let mut context = Vec::new();
        if let Some(previous) = self.previous {
            context.push(format!("after the token `{}`", grammar.variants[previous.0]));
        }
        match self.before {
            Some(c) => context.push(format!("after {}", quote(grammar.unit, &c.to_string()))),
            None if needs_start => context.push("at the start of the input".to_owned()),
            None => {}
        }
        if !self.after.is_empty() {
            context.push(format!("before {}", quote(grammar.unit, &self.after)));
        } else if needs_end {
            context.push("at the end of the input".to_owned());
        }
        if grammar.modes.len() > 1 {
            context.push(format!("in mode `{}`", grammar.modes[usize::from(self.mode.0)].name));
        }
        let text = quote(grammar.unit, &self.text);
        if context.is_empty() { text } else { format!("{text} {}", context.join(", ")) }
    }
}

/// The characters among `symbols`.
pub fn text_of(symbols: &[Symbol]) -> String {
    let mut text = String::new();
    for &symbol in symbols {
        if let Symbol::Char(c) = symbol {
            text.push(c);
        }
    }
    text
}

/// A situation in which a scan can start.
#[derive(Clone, Copy)]
pub struct Start {
    pub mode: ModeId,
    pub previous: Option<VariantId>,
    pub before: Option<char>,
    /// An index into the entries of the automaton of any stage.
    pub entry: usize,
}

impl Start {
    /// An example reads best with nothing before it.
    pub fn cost(&self) -> u64 {
        self.before.map_or(0, |c| 8 + Symbol::Char(c).cost())
            + 8 * u64::from(self.previous.is_some())
    }
}

/// The most readable member of each class of real input.
pub struct Letters(Vec<(ClassId, char)>);

impl Letters {
    pub fn new(automaton: &Automaton) -> Self {
        let alphabet = automaton.dfa.alphabet();
        let mut letters = Vec::new();
        for class in input_classes(&automaton.dfa) {
            if let Some(letter) = alphabet.members(class).example() {
                letters.push((class, letter));
            }
        }
        Self(letters)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ClassId, Symbol)> + '_ {
        self.0.iter().map(|&(class, c)| (class, Symbol::Char(c)))
    }

    /// One start for each mode, each class of previous token and each kind of preceding character.
    pub fn starts(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<Start> {
        let kinds = automaton.neighbors.kinds().len();
        let mut befores = vec![None; kinds];
        for &(class, c) in &self.0 {
            let kind = automaton.neighbors.of(class);
            let is_better = |best| Symbol::Char(c).cost() < Symbol::Char(best).cost();
            // The first kind stands for the start of the input.
            if kind > 0 && befores[kind].is_none_or(is_better) {
                befores[kind] = Some(c);
            }
        }
        let mut starts = Vec::new();
        for mode in grammar.mode_ids() {
            for &previous in &automaton.previous.examples {
                for &before in &befores {
                    starts.push(Start { mode, previous, before, entry: starts.len() });
                }
            }
        }
        starts
    }
}

/// The bytes that the text of an example stands for.
pub fn bytes(unit: Unit, text: &str) -> Vec<u8> {
    match unit {
        Unit::Char => text.into(),
        Unit::Byte => text.chars().map(|c| c as u8).collect(),
    }
}

/// The text of an example as a Rust literal, without its middle if it is very long.
pub fn quote(unit: Unit, text: &str) -> String {
    const SHOWN: usize = 40;
    let chars: Vec<char> = text.chars().collect();
    let length = chars.len();
    if length > 3 * SHOWN {
        let part = |from| quote(unit, &String::from_iter(&chars[from..from + SHOWN]));
        return format!("{}…{} ({})", part(0), part(length - SHOWN), count(unit, length));
    }
    match String::from_utf8(bytes(unit, text)) {
        Ok(text) => format!("{text:?}"),
        Err(error) => format!("b\"{}\"", error.as_bytes().escape_ascii()),
    }
}

/// Such as `1 character` or `3 bytes`.
pub fn count(unit: Unit, length: usize) -> String {
    let noun = if unit == Unit::Char { "character" } else { "byte" };
    format!("{length} {noun}{}", if length == 1 { "" } else { "s" })
}

/// A rule by its name and the start of its pattern, since a name can have several rules.
pub fn name_rule(grammar: &Grammar, id: RuleId) -> String {
    let spelling = &grammar.rule(id).spelling;
    let mut start = String::new();
    for c in spelling.chars().take(48) {
        if c.is_control() {
            break;
        }
        start.push(c);
    }
    let more = if start.len() < spelling.len() { "…" } else { "" };
    format!("`{}` ({start}{more})", grammar.rule_name(id))
}

/// How many items a [`list`] names.
pub const NAMED: usize = 4;

/// Such as `a, b and c`, or `a, b, c, d and 7 more`.
pub fn list(count: usize, item: &dyn Fn(usize) -> String) -> String {
    let mut text = String::new();
    for index in 0..count.min(NAMED) {
        if index > 0 {
            text += if index + 1 == count { " and " } else { ", " };
        }
        text += &item(index);
    }
    if count > NAMED {
        text += &format!(" and {} more", count - NAMED);
    }
    text
}
