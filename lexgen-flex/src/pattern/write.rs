//! A pattern in the syntax of the `regex` crate, for a byte string.

use lexgen_automata::CharSet;

use super::tree::{Kind, Regex, all_bytes};

/// How tightly a pattern holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

#[derive(Clone, Copy)]
struct Style {
    /// Definitions are written as `(?&name)`.
    uses_names: bool,
    /// `(?i)` is in force, so capitals go without saying.
    ignores_case: bool,
}

impl Regex {
    /// For a rule or a subpattern, after `prefix`.
    pub(crate) fn to_rule(&self, prefix: &str) -> String {
        let ignores_case = self.ignores_case();
        let flag = if ignores_case { "(?i)" } else { "" };
        let mut text = format!("{flag}{prefix}");
        let binding = if prefix.is_empty() { Binding::Choice } else { Binding::Sequence };
        self.write(&mut text, binding, Style { uses_names: true, ignores_case });
        text
    }

    /// With nothing left implicit, so that it also reads as a pattern over characters.
    pub(crate) fn to_plain(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, Binding::Choice, Style { uses_names: false, ignores_case: false });
        text
    }

    /// The one ASCII text that it matches, and whether in any case.
    pub(crate) fn to_text(&self) -> Option<(String, bool)> {
        let (ignores_case, mut text, mut todo) = (self.ignores_case(), String::new(), vec![self]);
        while let Some(regex) = todo.pop() {
            match &regex.kind {
                Kind::Sequence(parts) => todo.extend(parts.iter().rev()),
                Kind::Set(set) => {
                    let set = if ignores_case { without_capitals(set) } else { set.clone() };
                    text.push(set.example().filter(|c| c.is_ascii() && set.len() == 1)?);
                }
                _ => return None,
            }
        }
        Some((text, ignores_case)).filter(|(text, _)| !text.is_empty())
    }

    /// Adds the definitions that it uses, each after those that it uses itself.
    pub(crate) fn collect_definitions(&self, found: &mut Vec<(String, Regex)>) {
        match &self.kind {
            Kind::Named(name, _) if found.iter().any(|(known, _)| known == name) => {}
            Kind::Named(name, part) => {
                part.collect_definitions(found);
                found.push((name.clone(), part.clone()));
            }
            kind => kind.parts().iter().for_each(|part| part.collect_definitions(found)),
        }
    }

    /// Whether `(?i)` changes nothing, and saves writing some `[Aa]`.
    fn ignores_case(&self) -> bool {
        let (mut has_pair, mut todo) = (false, vec![(self, true)]);
        while let Some((regex, is_written)) = todo.pop() {
            let is_written = is_written && !matches!(regex.kind, Kind::Named(..));
            todo.extend(regex.kind.parts().iter().map(|part| (part, is_written)));
            let Kind::Set(set) = &regex.kind else { continue };
            if ('a'..='z').any(|c| set.contains(c) != set.contains(c.to_ascii_uppercase())) {
                return false;
            }
            has_pair |= is_written && set.len() == 2 && without_capitals(set).len() == 1;
        }
        has_pair
    }

    fn write(&self, text: &mut String, needed: Binding, style: Style) {
        let own = match &self.kind {
            Kind::Named(_, part) if !style.uses_names => return part.write(text, needed, style),
            Kind::Set(_) | Kind::Named(..) => Binding::Atom,
            Kind::Sequence(_) | Kind::Repeat { .. } => Binding::Sequence,
            Kind::Choice(_) => Binding::Choice,
        };
        text.extend((own < needed).then_some('('));
        match &self.kind {
            Kind::Set(set) => *text += &class(set, style.ignores_case),
            Kind::Named(name, _) => *text += &format!("(?&{name})"),
            Kind::Sequence(parts) => {
                parts.iter().for_each(|part| part.write(text, Binding::Sequence, style));
            }
            Kind::Choice(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    text.extend((index > 0).then_some('|'));
                    part.write(text, Binding::Choice, style);
                }
            }
            Kind::Repeat { part, min, max } => {
                part.write(text, Binding::Atom, style);
                *text += &count(*min, *max);
            }
        }
        text.extend((own < needed).then_some(')'));
    }
}

fn count(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn without_capitals(set: &CharSet) -> CharSet {
    set.difference(&('A'..='Z').into())
}

fn class(set: &CharSet, ignores_case: bool) -> String {
    let outside = all_bytes().difference(set);
    let is_negated = set.is_empty() || set.len() > 128 && !outside.is_empty();
    let listed = if is_negated { outside } else { set.clone() };
    let listed =
        if ignores_case && listed.len() < 256 { without_capitals(&listed) } else { listed };
    match (listed.example(), listed.len(), is_negated) {
        (_, 256, false) => return "(?s:.)".to_owned(),
        (Some('\n'), 1, true) => return ".".to_owned(),
        (Some(only), 1, false) => return escape(only, r"\.+*?()|[]{}^$"),
        _ => {}
    }
    let mut text = String::from(if is_negated { "[^" } else { "[" });
    for range in listed.ranges() {
        let [first, last] = [*range.start(), *range.end()].map(|c| escape(c, r"\[]^-&~"));
        text += &match range.count() {
            1 => first,
            2 => first + &last,
            _ => format!("{first}-{last}"),
        };
    }
    text + "]"
}

fn escape(c: char, special: &str) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        _ if special.contains(c) => format!("\\{c}"),
        ' '..='~' => c.to_string(),
        _ => format!("\\x{:02X}", u32::from(c)),
    }
}
