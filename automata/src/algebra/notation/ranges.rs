//! Writes a set by listing its ranges.

use crate::CharSet;
use crate::charset::is_printable;
use crate::thompson::Unit;

const SPECIAL: &str = r"\.+*?()|[]{}^$";
const SPECIAL_IN_CLASS: &str = r"\[]^-";

pub(super) fn universe(unit: Unit) -> CharSet {
    match unit {
        Unit::Char => CharSet::all(),
        Unit::Byte => CharSet::from('\0'..='\u{FF}'),
    }
}

/// One character, `[…]` or `[^…]`, with no more than `shown` ranges.
pub(super) fn class(set: &CharSet, unit: Unit, shown: usize) -> String {
    let universe = universe(unit);
    let (inside, outside) = (universe.intersection(set), universe.difference(set));
    let fewer = (1..inside.ranges.len()).contains(&outside.ranges.len());
    let negate = fewer || inside.contains(char::MAX);
    match (&inside.ranges[..], unit) {
        ([], Unit::Char) => r"\P{Any}".to_owned(),
        (_, Unit::Char) if outside.is_empty() => r"\p{Any}".to_owned(),
        ([], Unit::Byte) => r"[^\x00-\xFF]".to_owned(),
        // A blank on its own could not be seen.
        (&[(first, last)], _) if first == last && first != ' ' => escape(first, unit, SPECIAL),
        _ if negate => {
            format!("[^{}]", list(&outside, unit, shown))
        }
        _ => format!("[{}]", list(&inside, unit, shown)),
    }
}

/// What goes between the brackets of a class.
pub(super) fn list(set: &CharSet, unit: Unit, shown: usize) -> String {
    let mut text = String::new();
    for (first, last) in set.ranges.iter().take(shown).flat_map(|&range| familiar_parts(range)) {
        text += &escape(first, unit, SPECIAL_IN_CLASS);
        if last as u32 - first as u32 > 1 {
            text.push('-');
        }
        if last != first {
            text += &escape(last, unit, SPECIAL_IN_CLASS);
        }
    }
    if set.ranges.len() > shown {
        text.push('…');
    }
    text
}

/// Few people know what `/-9` or `&-+` holds, so printable ASCII is cut where the digits and the
/// letters begin and end, and a short run of punctuation is listed.
fn familiar_parts((first, last): (char, char)) -> Vec<(char, char)> {
    const LONGEST_LISTED: usize = 7;
    if first < ' ' || last > '~' || (first <= '!' && last == '~') {
        return vec![(first, last)];
    }
    let members: Vec<_> = (first..=last).collect();
    let runs = members.chunk_by(|a, b| a.is_alphanumeric() == b.is_alphanumeric());
    let is_listed = |run: &[char]| !run[0].is_alphanumeric() && run.len() <= LONGEST_LISTED;
    let parts = runs.flat_map(|run| run.chunks(if is_listed(run) { 1 } else { run.len() }));
    parts.map(|part| (part[0], part[part.len() - 1])).collect()
}

fn escape(c: char, unit: Unit, special: &str) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        ' '..='~' if special.contains(c) => format!(r"\{c}"),
        ' '..='~' => c.to_string(),
        _ if c.is_ascii() || unit == Unit::Byte => format!(r"\x{:02X}", c as u32),
        // A real ellipsis would read as a cut.
        _ if is_printable(c) && c != '…' => c.to_string(),
        _ => format!(r"\u{{{:X}}}", c as u32),
    }
}
