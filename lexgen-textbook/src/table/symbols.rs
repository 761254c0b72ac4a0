//! What the title of a column stands for.

use lexgen_automata::CharSet;
use regex_syntax::hir::{Class, HirKind};

use super::cells::{plain, split};
use crate::machine::Symbol;

/// Whether `text` is a name for the empty word.
pub fn is_epsilon(text: &str) -> bool {
    let name = text.strip_prefix('\\').unwrap_or(text).to_ascii_lowercase();
    let letters = ["ε", "ϵ", "ɛ", "𝜀", "∈", "λ", "Λ"];
    letters.contains(&text) || ["eps", "epsilon", "varepsilon", "lambda"].contains(&&*name)
}

/// An alphabet as people write it: `ab`, `a,b`, `{a, b}` or a class such as `[a-z]`.
pub fn alphabet(text: &str) -> Option<CharSet> {
    let list =
        text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).filter(|it| !it.is_empty());
    let list = list.unwrap_or(text);
    let is_class = list.len() > 2 && list.starts_with('[') && list.ends_with(']');
    match characters(list) {
        Some(set) => Some(set),
        None if is_class || list.is_empty() => None,
        None => Some(CharSet::from_ranges(list.chars().map(|c| c..=c))),
    }
}

pub(super) fn symbol(title: &str) -> Option<Symbol> {
    let title = plain(title);
    let read = |text| match is_epsilon(text) {
        true => Some(Symbol::Epsilon),
        false => characters(text).map(Symbol::Chars),
    };
    // Such as `Input 0`, `x = 0` or `δ(q, a)`.
    let last_word = || {
        let inner = title.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')'));
        let (before, word) = inner.unwrap_or(title).rsplit_once([' ', '=', ','])?;
        let words = before.to_lowercase();
        let is_about_input = inner.is_some()
            || title.contains('=')
            || words.split(' ').any(|word| matches!(word, "input" | "on" | "symbol"));
        Some(word).filter(|_| is_about_input && !before.is_empty())
    };
    read(title).or_else(|| read(last_word()?))
}

/// One character, a range, a class, or a list of these with commas between them.
fn characters(text: &str) -> Option<CharSet> {
    let item = |text: &str| match text.chars().collect::<Vec<_>>()[..] {
        [c] | ['\'', c, '\''] | ['"', c, '"'] => Some(c.into()),
        [first, '-' | '–', last] | [first, '.', '.', last] if first < last => {
            Some((first..=last).into())
        }
        ['[' | '\\', ..] => class(text),
        _ => None,
    };
    let list = || {
        let items = split(text, |c| c == ',', "[").into_iter().map(|text| item(text.trim()));
        let sets: Vec<CharSet> = items.collect::<Option<_>>()?;
        Some(CharSet::from_ranges(sets.iter().flat_map(CharSet::ranges)))
    };
    item(text).or_else(list)
}

/// The characters of a pattern that matches exactly one.
fn class(pattern: &str) -> Option<CharSet> {
    match regex_syntax::parse(pattern).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            Some(CharSet::from_ranges(class.iter().map(|range| range.start()..=range.end())))
        }
        HirKind::Literal(text) => {
            str::from_utf8(&text.0).ok()?.parse::<char>().ok().map(Into::into)
        }
        _ => None,
    }
}

/// The inverse of [`CharSet::describe`], which also writes `any`, `XID_Start + [_] - [fl]` and
/// `not (\s + ["])`. `None` for a label that was cut.
pub(super) fn described(label: &str) -> Option<CharSet> {
    let negated = label.strip_prefix("not ").map(|rest| {
        rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(rest)
    });
    let operand = |text: &str| match text {
        _ if text.ends_with("…]") || text.ends_with('…') => None,
        "any" => Some(CharSet::all()),
        _ => characters(text).or_else(|| class(&format!(r"\p{{{text}}}"))),
    };
    let words = words(negated.unwrap_or(label));
    let (first, rest) = words.split_first()?;
    let set = rest.chunks(2).try_fold(operand(first)?, |set, step| match *step {
        ["+", with] => Some(set.union(&operand(with)?)),
        ["-", with] => Some(set.difference(&operand(with)?)),
        ["&", with] => Some(set.intersection(&operand(with)?)),
        _ => None,
    })?;
    Some(if negated.is_some() { CharSet::all().difference(&set) } else { set })
}

/// Splits labels at the blanks outside their classes. A quote is an ordinary character here.
pub(super) fn words(text: &str) -> Vec<&str> {
    let (mut in_class, mut is_escaped) = (false, false);
    let is_gap = |c| {
        match (std::mem::take(&mut is_escaped), c) {
            (false, '\\') => is_escaped = true,
            (false, '[' | ']') => in_class = c == '[',
            _ => {}
        }
        c == ' ' && !in_class
    };
    text.split(is_gap).filter(|word| !word.is_empty()).collect()
}
