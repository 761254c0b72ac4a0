//! Errors for a name that is unknown or is defined twice.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::diagnostic::Diagnostic;

/// The error for a `name` that is no known mode, flag or other `what`.
pub(super) fn unknown(name: &Ident, what: &str, known: &[&str]) -> Diagnostic {
    let text = name.unraw().to_string();
    Diagnostic::error(name.span(), format!("unknown {what} `{text}`")).help(suggest(&text, known))
}

pub(super) fn defined_twice(name: &Ident) -> Diagnostic {
    Diagnostic::error(name.span(), format!("`{name}` is defined twice"))
        .help("remove or rename one of them")
}

/// The known name that `name` is most likely a slip for, if any is near.
pub(super) fn nearest<'k>(name: &str, known: &[&'k str]) -> Option<&'k str> {
    let name: Vec<char> = name.to_lowercase().chars().collect();
    let tolerance = name.len().div_ceil(3).min(3);
    let (mut nearest, mut bound) = (None, name.len().min(tolerance + 1));
    for &candidate in known {
        let letters: Vec<char> = candidate.to_lowercase().chars().collect();
        if letters.len().abs_diff(name.len()) <= tolerance {
            let distance = edit_distance(&name, &letters);
            if distance < bound {
                (nearest, bound) = (Some(candidate), distance);
            }
        }
    }
    nearest
}

/// Names the nearest of `known`, or else all of them.
pub(super) fn suggest(name: &str, known: &[&str]) -> String {
    if let Some(nearest) = nearest(name, known) {
        return format!("did you mean `{nearest}`?");
    }
    let mut text = "expected ".to_owned();
    for (index, name) in known.iter().enumerate() {
        if index > 0 {
            text += if index + 1 == known.len() { " or " } else { ", " };
        }
        text += &format!("`{name}`");
    }
    text
}

/// Insertions, deletions, substitutions and swaps of neighbors count one each.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..b.len() + 1).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let substitute = rows[i][j] + usize::from(a[i] != b[j]);
            let mut best = substitute.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_near_names() {
        let known = ["mode", "more", "priority"];
        assert_eq!(suggest("prioirty", &known), "did you mean `priority`?");
        assert_eq!(suggest("Modes", &known), "did you mean `mode`?");
        assert_eq!(suggest("weight", &known), "expected `mode`, `more` or `priority`");
        assert_eq!(suggest("A", &["B"]), "expected `B`");
    }
}
