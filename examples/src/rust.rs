//! Rust, with the token boundaries and kinds of rustc's own lexer.
//!
//! As in rustc, punctuation is one character a token, since only a parser knows whether `>>` is a
//! shift; and what a literal means (its escapes, digits and suffix) is checked later. Whitespace is
//! skipped.

use std::fmt;

use lexgen_runtime::{Lex, Lexer};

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
#[lex(extras = Nesting, error(Error, unmatched))]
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
// A block comment gathers text with `more` until the `*/` that leaves its mode, and the mode
// remembers which kind of comment it was.
#[lex(modes(Code, Comment, OuterDoc, InnerDoc, Nested))]
#[lex(more(r"/\*", then = push(Comment)))]
#[lex(more(r"/\*\*", not_followed_by = "[*/]", then = push(OuterDoc)))]
#[lex(more(r"/\*!", then = push(InnerDoc)))]
#[lex(more(r"[^*/]+|[*/]", mode(Comment, OuterDoc, InnerDoc, Nested)))]
#[lex(more(r"/\*", mode(Comment, OuterDoc, InnerDoc), then = push(Nested)))]
#[lex(more(r"/\*", |lexer| lexer.extras.0 += 1, mode = Nested))]
#[lex(more(r"\*/", stay_if_deeper, mode = Nested, then = pop))]
#[allow(missing_docs, reason = "the patterns say it")]
pub enum Token {
    /// `#!` on the first line, unless it opens an attribute.
    #[regex(r"\A#!", rest_of_line, not_followed_by = r"((?&blank)|(?&remark))*\[")]
    Shebang,

    #[regex(r"//[^\n]*")]
    LineComment,
    #[regex(r"///([^/\n][^\n]*)?")]
    OuterLineDoc,
    #[regex(r"//![^\n]*")]
    InnerLineDoc,
    #[token("*/", mode = Comment, then = pop)]
    BlockComment,
    #[token("*/", mode = OuterDoc, then = pop)]
    OuterBlockDoc,
    #[token("*/", mode = InnerDoc, then = pop)]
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
    #[regex(r#"r#*""#, raw_string)]
    #[regex(r##"[bc]?r#+[^"#]?"##, missing_quote, priority = 1)]
    RawStr,
    #[regex(r#"br#*""#, raw_string)]
    RawByteStr,
    #[regex(r#"cr#*""#, raw_string)]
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

/// How many comments are open inside the outermost two. The stack of modes could keep this count,
/// but it has a limit and Rust has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting(usize);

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

/// Finds the end of a raw string, which no regular expression can: it must count the `#`.
fn raw_string(lexer: &mut Lexer<'_, Token>) -> Result<(), Error> {
    let fence = lexer.slice().trim_matches(['b', 'c', 'r', '"']);
    let rest = lexer.remainder();
    let mut after_quotes = rest.match_indices('"').map(|(quote, _)| quote + 1);
    let Some(end) = after_quotes.find(|&end| rest[end..].starts_with(fence)) else {
        lexer.bump(rest.len());
        return Err(Error::UnterminatedLiteral);
    };
    lexer.bump(end + fence.len());
    if fence.len() > 255 {
        return Err(Error::TooManyHashes);
    }
    let mut suffix = Suffix::lexer(lexer.remainder());
    if suffix.next() == Some(Ok(Suffix::Ident)) {
        lexer.bump(suffix.span().end);
    }
    Ok(())
}

/// What may follow the end of a raw string and still belong to it.
#[derive(Lex, PartialEq)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Ident,
}

/// Undoes the `pop` if the comment that ended was one of those that are only counted.
fn stay_if_deeper(lexer: &mut Lexer<'_, Token>) {
    if lexer.extras.0 > 0 {
        lexer.extras.0 -= 1;
        lexer.push_mode(TokenMode::Nested).expect("the pop made room");
    }
}

fn rest_of_line(lexer: &mut Lexer<'_, Token>) {
    lexer.bump(lexer.remainder().lines().next().map_or(0, str::len));
}

/// Every character is welcome in a comment, so the one error there is the end of input.
fn unmatched(lexer: &mut Lexer<'_, Token>) -> Error {
    match lexer.mode() {
        TokenMode::Code => Error::UnknownCharacter,
        _ => Error::UnterminatedComment,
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
