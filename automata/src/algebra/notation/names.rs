//! The Unicode classes that can be written by name.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use crate::CharSet;

/// Where two fit equally well, the earlier is used.
const NAMES: &str = r"\s \d \w XID_Start XID_Continue ID_Start ID_Continue
    L Lu Ll Lt Lm Lo LC M Mn Mc Me N Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs C Cf Co Cn
    Alphabetic Lowercase Uppercase Cased Math Hex_Digit Dash Quotation_Mark Ideographic
    Pattern_White_Space Pattern_Syntax Grapheme_Extend Default_Ignorable_Code_Point
    Emoji Emoji_Presentation Emoji_Modifier_Base Emoji_Component Extended_Pictographic
    Latin Greek Cyrillic Armenian Georgian Hebrew Arabic Ethiopic Devanagari Bengali Gujarati
    Gurmukhi Kannada Malayalam Tamil Telugu Sinhala Thai Lao Khmer Myanmar Tibetan Mongolian
    Han Hiragana Katakana Hangul Bopomofo Common Inherited";

pub(super) struct Named {
    /// As a description has it: `\s` or `XID_Start`.
    pub(super) name: &'static str,
    pub(super) set: CharSet,
}

impl Named {
    pub(super) fn all() -> &'static [Named] {
        static ALL: LazyLock<Vec<Named>> = LazyLock::new(|| {
            let named = |name| Some(Named { name, set: parse_class(&pattern(name))? });
            NAMES.split_whitespace().filter_map(named).collect()
        });
        &ALL
    }

    pub(super) fn pattern(&self) -> String {
        pattern(self.name)
    }
}

fn pattern(name: &str) -> String {
    if name.starts_with('\\') { name.to_owned() } else { format!(r"\p{{{name}}}") }
}

/// The characters of a pattern that is one class.
pub(super) fn parse_class(pattern: &str) -> Option<CharSet> {
    match regex_syntax::parse(pattern).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            Some(CharSet::from_ranges(class.iter().map(|range| range.start()..=range.end())))
        }
        _ => None,
    }
}

#[test]
fn every_name_is_a_class() {
    assert_eq!(Named::all().len(), NAMES.split_whitespace().count());
}
