//! Rust, with the token boundaries and kinds of rustc's own lexer.
//!
//! As in rustc, punctuation is one character a token, since only a parser knows whether `>>` is a
//! shift; and what a literal means (its escapes, digits and suffix) is checked later. Whitespace is
//! skipped.

use std::fmt;

use lexgen_runtime::{ErrorCause, Lex, Lexer};

/// A Rust token.
///
/// ```
/// use lexgen_examples::rust::Token::{self, *};
/// use lexgen_runtime::Lex;
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("'a 'a' 1..2. /* /* */ */").collect();
/// assert_eq!(tokens, Ok(vec![Lifetime, Char, Int, Dot, Dot, Float, BlockComment]));
/// ```
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(error(Error, unmatched))]
#[lex(skip r"\p{Pattern_White_Space}+")]
#[lex(subpattern ident = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lex(subpattern emoji = r"[\p{Emoji}--\p{ASCII}]")]
#[lex(subpattern digits = r"[0-9][0-9_]*|0[bo]_*[0-9][0-9_]*")]
#[lex(subpattern hex = r"0x_*[0-9a-fA-F][0-9a-fA-F_]*")]
#[lex(subpattern exponent = r"[eE][+-]?[0-9_]*")]
#[lex(subpattern in_string = r#"([^"\\]|\\(?s:.))*"#)]
// A character literal that lacks its end gives up at a line break or at what may be a comment.
#[lex(subpattern in_char = r"([^'\\/\n]|\\(?s:.))*")]
#[lex(subpattern like_lifetime = r"'[0-9_\p{XID_Start}](?s:.)*")]
// Whitespace and comments that are not documentation.
#[lex(subpattern blank = r"\p{Pattern_White_Space}|//(([^/!\n]|//)[^\n]*)?\n|/\*\*+/")]
#[lex(subpattern remark = r"/\*([^*!]|\*\*+[^*/])([^*]|\*+[^*/])*\*+/")]
// `#!` starts a shebang unless it opens an attribute, whose `[` may be lines away.
#[lex(modes(Code, FirstLine))]
#[lex(more(r"\A#", followed_by = "!", not_followed_by = r"!((?&blank)|(?&remark))*\[", priority = 3, then = push(FirstLine)))]
#[allow(missing_docs, reason = "the patterns say it")]
pub enum Token {
    #[regex(r"!(.*[^\r\n])?", followed_by = r"\n", mode = FirstLine, then = pop)]
    #[regex(r"!.*", followed_by = r"\r\n|\z", mode = FirstLine, then = pop)]
    Shebang,

    #[regex(r"//[^\n]*")]
    LineComment,
    #[regex(r"///([^/\n][^\n]*)?")]
    OuterLineDoc,
    #[regex(r"//![^\n]*")]
    InnerLineDoc,
    #[token("/*", until = "*/", nested)]
    BlockComment,
    #[token("/*", until = "*/", nested, followed_by = r"\*([^*/]|\z)", priority = 5)]
    OuterBlockDoc,
    #[token("/*", until = "*/", nested, followed_by = "!", priority = 5)]
    InnerBlockDoc,

    /// A word that is a keyword in every edition.
    #[regex("as|break|const|continue|crate|else|enum|extern|false|fn|for|if|impl|in|let|loop")]
    #[regex("match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait|true|type")]
    #[regex("unsafe|use|where|while")]
    Keyword,
    #[regex("(?&ident)")]
    #[regex(r"(?&ident)?(?&emoji)(\p{XID_Continue}|(?&emoji))*", emoji, priority = 1)]
    Ident,
    #[regex("r#(?&ident)")]
    RawIdent,
    /// An identifier that touches a quote or `#`: reserved since edition 2021.
    #[regex("(?&ident)", followed_by = r##"["#']"##, priority = 20)]
    UnknownPrefix,
    /// Reserved since edition 2024.
    #[regex(r##"#["#]"##)]
    GuardedStrPrefix,

    #[regex("'(?&ident)")]
    #[regex(r"'[0-9]\p{XID_Continue}*", numeric_lifetime)]
    Lifetime,
    #[regex("'r#(?&ident)")]
    RawLifetime,
    /// A lifetime that touches `#`: reserved since edition 2021.
    #[regex("'(?&ident)", followed_by = "#", priority = 20)]
    UnknownPrefixLifetime,

    #[regex("((?&digits)|(?&hex))(?&ident)?")]
    Int,
    // The dot in `1..2` and in `1.max(2)` is not part of the number.
    #[regex(r"((?&digits)|(?&hex))\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[regex(r"((?&digits)|(?&hex))\.[0-9][0-9_]*(?&exponent)?(?&ident)?")]
    #[regex("(?&digits)(?&exponent)(?&ident)?")]
    Float,
    #[regex(r"'[^\\]'(?&ident)?", priority = 8)]
    #[regex(r"'[0-9_\p{XID_Start}]\p{XID_Continue}+'")]
    #[regex(r"'(?&in_char)\n?'(?&ident)?", except = "(?&like_lifetime)")]
    #[regex(r"'(?&in_char)\\?", unterminated, except = "(?&like_lifetime)")]
    Char,
    #[regex(r"b'([^\\]|(?&in_char)\n?)'(?&ident)?")]
    #[regex(r"b'(?&in_char)\\?", unterminated)]
    Byte,
    #[regex(r#""(?&in_string)"(?&ident)?"#)]
    #[regex(r#"[bc]?"(?&in_string)\\?"#, unterminated)]
    Str,
    #[regex(r#"b"(?&in_string)"(?&ident)?"#)]
    ByteStr,
    #[regex(r#"c"(?&in_string)"(?&ident)?"#)]
    CStr,
    #[regex("r(?<fence>#*)\"", |lexer, fence| raw(lexer, fence), until = "\"{fence}")]
    #[regex(r##"[bc]?r#+[^"#]?"##, missing_quote, priority = 1)]
    RawStr,
    #[regex("br(?<fence>#*)\"", |lexer, fence| raw(lexer, fence), until = "\"{fence}")]
    RawByteStr,
    #[regex("cr(?<fence>#*)\"", |lexer, fence| raw(lexer, fence), until = "\"{fence}")]
    RawCStr,

    #[token(";")]
    Semi,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("@")]
    At,
    #[token("#")]
    Pound,
    #[token("~")]
    Tilde,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("$")]
    Dollar,
    #[token("=")]
    Eq,
    #[token("!")]
    Bang,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("-")]
    Minus,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("%")]
    Percent,
}

/// Text that is not a Rust token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    /// No token starts with this character.
    #[default]
    UnknownCharacter,
    /// A block comment has no end.
    UnterminatedComment,
    /// A string or character literal has no end.
    UnterminatedLiteral,
    /// `r#` is followed by neither a quote nor a name.
    MissingQuote,
    /// A raw string is fenced by more than 255 `#`.
    TooManyHashes,
    /// `'1`.
    NumericLifetime,
    /// An identifier has an emoji in it.
    Emoji,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownCharacter => "unknown character",
            Self::UnterminatedComment => "unterminated block comment",
            Self::UnterminatedLiteral => "unterminated literal",
            Self::MissingQuote => "a raw string needs a quote after its `#`",
            Self::TooManyHashes => "a raw string takes at most 255 `#`",
            Self::NumericLifetime => "a lifetime cannot start with a digit",
            Self::Emoji => "an identifier cannot contain an emoji",
        })
    }
}

impl std::error::Error for Error {}

/// Checks a raw string's fence, and joins its suffix to it: no pattern can go on after a closer.
fn raw(lexer: &mut Lexer<'_, Token>, fence: &str) -> Result<(), Error> {
    if fence.len() > 255 {
        return Err(Error::TooManyHashes);
    }
    if let Some((Ok(Suffix::Ident), span)) = Suffix::lexer(lexer.remainder()).spanned().next() {
        lexer.bump(span.end);
    }
    Ok(())
}

/// What may follow the end of a raw string and still belong to it.
#[derive(Lex)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Ident,
}

fn unmatched(lexer: &mut Lexer<'_, Token>) -> Error {
    match lexer.error_cause() {
        Some(ErrorCause::Unfinished) if lexer.slice().starts_with('/') => {
            Error::UnterminatedComment
        }
        Some(ErrorCause::Unfinished) => Error::UnterminatedLiteral,
        _ => Error::UnknownCharacter,
    }
}

fn unterminated(_: &mut Lexer<'_, Token>) -> Result<(), Error> {
    Err(Error::UnterminatedLiteral)
}

fn missing_quote(_: &mut Lexer<'_, Token>) -> Result<(), Error> {
    Err(Error::MissingQuote)
}

fn numeric_lifetime(_: &mut Lexer<'_, Token>) -> Result<(), Error> {
    Err(Error::NumericLifetime)
}

fn emoji(_: &mut Lexer<'_, Token>) -> Result<(), Error> {
    Err(Error::Emoji)
}
