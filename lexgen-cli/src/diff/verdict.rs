//! The result of a comparison, as text and as JSON. docs/command.md describes the JSON, and no
//! field of it may go or change.

use std::io::{self, Write};

use serde::Serialize;

use super::search::Both;
use crate::terminal::{ERROR, HEADING, Look, TOKEN, escape, json, json_object, pad, quote, width};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Patterns,
    Languages,
    Grammars,
}

pub struct Verdict {
    pub kind: Kind,
    /// `None` if the sides are equivalent.
    pub counterexample: Option<Counterexample>,
    pub sides: Both<Side>,
}

#[derive(Default)]
pub struct Counterexample {
    pub text: Vec<u8>,
    /// The variant of the token before it, if that matters.
    pub previous: Option<String>,
    /// The character before it, if that matters.
    pub before: Option<Vec<u8>>,
    /// If the mode matters, the texts that lead to it. Empty if no rule enters it.
    pub route: Option<Vec<Vec<u8>>>,
}

/// What one side makes of the counterexample.
#[derive(Serialize)]
pub struct Side {
    pub name: String,
    /// For a pattern or an automaton.
    pub accepts: Option<bool>,
    pub mode: Option<String>,
    /// For a grammar, unless it lacks the mode.
    pub tokens: Option<Vec<Token>>,
}

#[derive(PartialEq, Serialize)]
pub struct Token {
    /// `None` for an error.
    pub token: Option<String>,
    #[serde(serialize_with = "as_text")]
    pub text: Vec<u8>,
    /// Such as `push(Text)`.
    pub then: Option<String>,
}

fn as_text<S: serde::Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&String::from_utf8_lossy(bytes))
}

impl Side {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), accepts: None, mode: None, tokens: None }
    }
}

impl Verdict {
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let example = self.counterexample.as_ref();
        let lossy = |bytes: &Vec<u8>| String::from_utf8_lossy(bytes).into_owned();
        let route = example.iter().flat_map(|it| it.route.iter().flatten());
        let mut fields = vec![
            ("equivalent", json(&example.is_none())?),
            ("text", json(&example.map(|it| lossy(&it.text)))?),
            ("previous", json(&example.and_then(|it| it.previous.as_ref()))?),
            ("before", json(&example.and_then(|it| it.before.as_ref()).map(lossy))?),
            ("route", json(&route.map(lossy).collect::<Vec<_>>())?),
            ("old", json(&self.sides[0])?),
            ("new", json(&self.sides[1])?),
        ];
        if let Some(example) = example.filter(|it| str::from_utf8(&it.text).is_err()) {
            fields.insert(2, ("bytes", json(&example.text)?));
        }
        writeln!(out, "{}", json_object(&fields))
    }

    pub fn text(&self, look: Look) -> String {
        let (subject, sameness) = match self.kind {
            Kind::Patterns => ("patterns", "match the same texts"),
            Kind::Languages => ("languages", "have the same words"),
            Kind::Grammars => ("grammars", "match every text as the same token"),
        };
        let Some(example) = &self.counterexample else {
            return format!("The {subject} are equivalent: they {sameness}.");
        };
        let mut text =
            format!("The {subject} differ on {}", look.paint(HEADING, quote(&example.text)));
        text.extend(example.previous.as_ref().map(|name| format!(" after the token {name}")));
        text.extend(example.before.as_ref().map(|before| format!(" after {}", quote(before))));
        if self.kind == Kind::Languages && example.text.is_empty() {
            text.push_str(", the empty word");
        }
        text.extend(example.route.as_ref().map(|route| self.place(route)));
        let columns = self.sides.iter().map(|side| width(&escape(&side.name))).max();
        for (label, side) in ["old", "new"].into_iter().zip(&self.sides) {
            let name = escape(&side.name);
            let verdict = match (self.kind, side.accepts) {
                (_, None) => {
                    text.push_str(&format!("\n  {label} ({name}): {}", side.describe_tokens(look)));
                    continue;
                }
                (Kind::Languages, Some(true)) => "accepts it",
                (Kind::Languages, Some(false)) => "rejects it",
                (_, Some(true)) => "matches it",
                (_, Some(false)) => "does not match it",
            };
            text.push_str(&format!("\n  {}  {verdict}", pad(&name, columns.unwrap_or(0).min(72))));
        }
        text
    }

    fn place(&self, route: &[Vec<u8>]) -> String {
        let mut modes: Vec<_> = self.sides.iter().filter_map(|side| side.mode.as_deref()).collect();
        modes.dedup();
        let route: Vec<_> = route.iter().map(|text| quote(text)).collect();
        let entry = match &route[..] {
            [] => "which no rule enters".to_owned(),
            _ => format!("entered by {}", route.join(" then ")),
        };
        format!(" in mode {}, {entry}", modes.join(", now "))
    }
}

impl Side {
    fn describe_tokens(&self, look: Look) -> String {
        let describe = |Token { token, text, then }: &Token| {
            let name =
                token.as_ref().map_or(look.paint(ERROR, "error"), |it| look.paint(TOKEN, it));
            let then = then.as_ref().map(|then| format!(" then {then}"));
            format!("{name} {}{}", quote(text), then.unwrap_or_default())
        };
        match self.tokens.as_deref() {
            None => "has no such mode".to_owned(),
            Some([]) => "no token".to_owned(),
            Some(tokens) => tokens.iter().map(describe).collect::<Vec<_>>().join(", "),
        }
    }
}
