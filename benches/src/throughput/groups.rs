//! The groups of benchmarks. Each has a table in the report.

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Published,
    Source,
    Fields,
    Twins,
    Lossless,
    Data,
    Callbacks,
    Rules,
    Parser,
    /// Each distinct line of 20 to 100 bytes is an input of its own.
    Tiny,
    TokensSource,
    TokensJson,
    TokensOther,
    TokensTwins,
    TokensPublished,
    TokensParser,
    Threads,
    WorstCase,
}

impl Group {
    /// `tokens` names all the groups that start so.
    pub fn is_called(self, word: &str) -> bool {
        self.names().0 == word || self.names().0.split('-').next() == Some(word)
    }

    /// What a filter calls it, and the title of its table.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Published => ("published", "Published lexers"),
            Self::Source => ("source", "Source code, without fields"),
            Self::Fields => ("fields", "Source code, with `&str` fields"),
            Self::Twins => ("twins", "Twins, as users write them"),
            Self::Lossless => ("lossless", "Lossless grammars"),
            Self::Data => ("data", "Data and prose"),
            Self::Callbacks => ("callbacks", "Callbacks"),
            Self::Rules => ("rules", "Single rules"),
            Self::Parser => ("parser", "Pulling parsers"),
            Self::Tiny => ("tiny", "Tiny inputs"),
            Self::TokensSource => ("tokens-source", "`Tokens`: source code"),
            Self::TokensJson => ("tokens-json", "`Tokens`: JSON"),
            Self::TokensOther => ("tokens-other", "`Tokens`: lossless grammars and prose"),
            Self::TokensTwins => ("tokens-twins", "`Tokens`: twins"),
            Self::TokensPublished => ("tokens-published", "`Tokens`: published lexers"),
            Self::TokensParser => ("tokens-parser", "`Tokens`: the Rust parser"),
            Self::Threads => ("threads", "`Tokens` on two threads"),
            Self::WorstCase => ("worst", "Worst cases"),
        }
    }
}
