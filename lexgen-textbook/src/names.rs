//! Names for states that are made of other states, and how a name is written in a table.

use std::collections::{HashMap, HashSet};

/// The dead state.
pub(crate) const DEAD: &str = "∅";

/// Names grow with each construction. One of more bytes than this gives way to a number.
const LONGEST: usize = 120;

/// `{a,b}`, given `"{}"`; `None` if that would be too long.
pub(crate) fn joined<'a>(brackets: &str, parts: impl Iterator<Item = &'a str>) -> Option<String> {
    let (open, close) = brackets.split_at(1);
    let mut name = open.to_owned();
    for (index, part) in parts.enumerate() {
        name.extend([if index == 0 { "" } else { "," }, part]);
        if name.len() > LONGEST {
            return None;
        }
    }
    Some(name + close)
}

/// The names, with `prefix` and the state's number for each that is missing.
pub(crate) fn derived(names: impl Iterator<Item = Option<String>>, prefix: &str) -> Vec<String> {
    let or_number = |(n, name): (usize, Option<String>)| name.unwrap_or(format!("{prefix}{n}"));
    distinct(names.enumerate().map(or_number).collect())
}

/// Gives each repeat of a name a suffix: `q`, `q_2`.
pub(crate) fn distinct(mut names: Vec<String>) -> Vec<String> {
    let mut taken: HashSet<_> = names.iter().cloned().collect();
    let mut counts = HashMap::new();
    for name in &mut names {
        let count = counts.entry(name.clone()).or_insert(0_usize);
        *count += 1;
        if *count > 1 {
            while !taken.insert(format!("{name}_{count}")) {
                *count += 1;
            }
            *name = format!("{name}_{count}");
        }
    }
    names
}

/// A name as a table must have it to be read back: in quotes, unless it is a word or a list of
/// words in brackets.
pub fn written(name: &str) -> String {
    let mut depth = 0_usize;
    let is_plain = |c: char| match c {
        '{' | '[' | '(' => {
            depth += 1;
            true
        }
        '}' | ']' | ')' => depth.checked_sub(1).map(|outer| depth = outer).is_some(),
        ',' => depth > 0,
        _ => c.is_alphanumeric() || matches!(c, '_' | '.' | '\'' | '∅'),
    };
    if !name.is_empty() && name.chars().all(is_plain) && depth == 0 {
        return name.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        ' ' => c.to_string(),
        _ if c.is_alphanumeric() || c.is_ascii_graphic() || c == '∅' => c.to_string(),
        _ => c.escape_unicode().to_string(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}

/// The inverse of [`written`], if `text` is in quotes.
pub(crate) fn unquoted(text: &str) -> Option<String> {
    let mut chars = text.strip_prefix('"')?.strip_suffix('"')?.chars();
    let mut name = String::new();
    while let Some(c) = chars.next() {
        name.push(match c {
            '"' => return None,
            '\\' => match chars.next()? {
                'u' => {
                    let hex: String = chars.by_ref().skip(1).take_while(|&c| c != '}').collect();
                    char::from_u32(u32::from_str_radix(&hex, 16).ok()?)?
                }
                escaped => escaped,
            },
            _ => c,
        });
    }
    Some(name)
}
