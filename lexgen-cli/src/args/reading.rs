//! The options that say how a grammar is read.

use clap::Args;
use encoding_rs::Encoding;
use lexgen_automata::Limits;

/// How files are read.
#[derive(Debug, Default, Args)]
pub struct Reading {
    /// The features that `#[cfg]` sees, separated by commas [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',', help_heading = "Grammar")]
    pub features: Option<Vec<String>>,
    /// Another option that `#[cfg]` sees: `NAME` or `NAME=VALUE`
    #[arg(long, value_name = "OPTION", help_heading = "Grammar")]
    pub cfg: Vec<String>,
    /// Read a flex scanner as `flex -i` does
    #[arg(long, help_heading = "Grammar")]
    pub case_insensitive: bool,
    /// Raise a limit for anything but an enum, as in `dfa_states=400000`
    #[arg(long, value_name = "NAME=N", value_parser = limit, help_heading = "Grammar")]
    #[arg(value_delimiter = ',')]
    pub limit: Vec<(Limit, usize)>,
    /// The encoding of files that are not UTF-8 and have no byte-order mark
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Nesting,
    NfaStates,
    DfaStates,
    PatternLength,
}

impl Limit {
    const NAMES: [(Self, &str); 4] = [
        (Self::Nesting, "nesting"),
        (Self::NfaStates, "nfa_states"),
        (Self::DfaStates, "dfa_states"),
        (Self::PatternLength, "pattern_length"),
    ];
}

impl Reading {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        for &(limit, value) in &self.limit {
            *match limit {
                Limit::Nesting => &mut limits.nesting,
                Limit::NfaStates => &mut limits.nfa_states,
                Limit::DfaStates => &mut limits.dfa_states,
                Limit::PatternLength => &mut limits.pattern_length,
            } = value;
        }
        limits
    }

    /// The same for an enum that the command makes, if the user gave any.
    pub fn limits_attribute(&self) -> Option<String> {
        let Limits { nesting, nfa_states, dfa_states, .. } = self.limits();
        (!self.limit.is_empty()).then(|| {
            format!("#[lex(limits(nesting = {nesting}, nfa_states = {nfa_states}, dfa_states = {dfa_states}))]")
        })
    }
}

pub(super) fn limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, value) = text.split_once('=').unwrap_or((text, ""));
    let known = Limit::NAMES.iter().find(|(_, known)| *known == name.trim().replace('-', "_"));
    let value = value.trim().replace('_', "").parse().ok();
    known.map(|&(limit, _)| limit).zip(value).ok_or_else(|| {
        format!("expected one of {}, then `=` and a number", Limit::NAMES.map(|it| it.1).join(", "))
    })
}

pub(super) fn encoding(label: &str) -> Result<&'static Encoding, String> {
    // Names such as `latin-1`, `utf_16_le` and `cp932` are common, but not WHATWG labels.
    let plain = label.to_ascii_lowercase().replace(['-', '_'], "");
    let usual = match plain.as_str() {
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "macroman" => "macintosh",
        other => other,
    };
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    known(label).or_else(|| known(usual)).ok_or_else(|| {
        "unknown encoding; some known ones are windows-1252, iso-8859-2, shift_jis, gbk and utf-16le"
            .to_owned()
    })
}
