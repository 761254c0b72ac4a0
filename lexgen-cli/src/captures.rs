//! What the groups of a match hold, as far as that is known without running Rust.

use std::ops::Range;
use std::str::FromStr;

use lexgen_codegen::__private::captures::{Capture, Captured, GroupFinder, ReceiverKind};
use lexgen_codegen::__private::grammar::RuleId;

use crate::loaded::Loaded;

/// The text of a field or of a closure's parameter.
#[derive(Clone, Debug)]
pub struct Found {
    pub name: String,
    /// In the input at hand. `None` if its group took no part.
    pub range: Option<Range<usize>>,
}

/// A match in the input at hand.
pub struct Match<'a> {
    pub input: &'a [u8],
    /// Where anchors see the start of the text: after a byte-order mark, or else at 0.
    pub text_start: usize,
    /// What the rule's pattern matched.
    pub pattern: Range<usize>,
    /// What lies between the delimiters, if the rule has any.
    pub body: Range<usize>,
}

pub struct Captures<'a> {
    loaded: &'a Loaded,
    /// By rule.
    finders: Vec<GroupFinder<'a>>,
}

impl<'a> Captures<'a> {
    pub fn new(loaded: &'a Loaded) -> Self {
        let submatchers = loaded.stages.automaton.submatchers.iter();
        let finders =
            submatchers.map(|of_rule| GroupFinder::new(&of_rule.captures, loaded.grammar.unit));
        Self { loaded, finders: finders.collect() }
    }

    /// The captures of `rule`, and the index of the first that does not parse.
    pub fn find(&self, rule: RuleId, found: &Match) -> (Vec<Found>, Option<usize>) {
        let captures = &self.loaded.grammar.rule(rule).captures;
        if captures.is_empty() {
            return (Vec::new(), None);
        }
        let (shift, wanted) =
            (found.text_start, captures.iter().map(|capture| capture.text.group()));
        let pattern = found.pattern.start - shift..found.pattern.end - shift;
        let groups = self.finders[rule.0].find(&found.input[shift..], pattern, wanted);
        let all = Vec::from_iter(captures.iter().zip(groups).map(|(capture, group)| {
            let range = match capture.text {
                Captured::Body => Some(found.body.clone()),
                _ => group.map(|group| group.start + shift..group.end + shift),
            };
            Found { name: capture.receiver.name.clone(), range }
        }));
        let rejected = captures.iter().zip(&all).position(|(capture, own)| {
            let both = known_type(capture).zip(own.range.clone());
            both.is_some_and(|(ty, range)| !parses(ty, &found.input[range]))
        });
        (all, rejected)
    }
}

/// The type of a field, if it is one whose parsing the command can repeat.
pub fn known_type(capture: &Capture) -> Option<&'static str> {
    match &capture.receiver.kind {
        ReceiverKind::Field(ty) => ty.known,
        ReceiverKind::Parameter(_) => None,
    }
}

/// Whether it is a field with a `FromStr` that the command cannot run.
pub fn is_opaque(capture: &Capture) -> bool {
    matches!(&capture.receiver.kind, ReceiverKind::Field(ty) if ty.known.is_none())
}

fn parses(ty: &str, text: &[u8]) -> bool {
    fn is<T: FromStr>(text: &str) -> bool {
        text.parse::<T>().is_ok()
    }
    let check: fn(&str) -> bool = match ty {
        "u8" => is::<u8>,
        "u16" => is::<u16>,
        "u32" => is::<u32>,
        "u64" | "usize" => is::<u64>,
        "u128" => is::<u128>,
        "i8" => is::<i8>,
        "i16" => is::<i16>,
        "i32" => is::<i32>,
        "i64" | "isize" => is::<i64>,
        "i128" => is::<i128>,
        "f32" | "f64" => is::<f64>,
        "bool" => is::<bool>,
        "char" => is::<char>,
        "&str" | "String" => |_| true,
        _ => return true,
    };
    str::from_utf8(text).is_ok_and(check)
}

/// The closer that `rule` asks for after it has matched `input[opener]`; empty if it has none.
pub fn closer(loaded: &Loaded, rule: RuleId, input: &[u8], opener: Range<usize>) -> Vec<u8> {
    let Some(until) = &loaded.grammar.rule(rule).until else { return Vec::new() };
    let submatcher = &loaded.stages.automaton.submatchers[rule.0].closer;
    let wanted = until.quotes.iter().map(|&(_, group)| Some(group));
    let groups = GroupFinder::new(submatcher, loaded.grammar.unit).find(input, opener, wanted);
    let mut text = until.text.clone();
    for (&(place, _), group) in until.quotes.iter().zip(groups).rev() {
        let quoted = group.and_then(|group| input.get(group)).unwrap_or_default();
        text.splice(place..place, quoted.iter().copied());
    }
    text
}
