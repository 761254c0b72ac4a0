//! The names of tokens.

/// A name for a token, to use in messages such as "expected `(`". The derive implements it.
pub trait TokenName {
    /// The variant's `#[lex(name = "…")]`; or else the text of its one `#[token]`, in
    /// backquotes; or else its own name in lower-case words.
    fn name(&self) -> &'static str;
}
