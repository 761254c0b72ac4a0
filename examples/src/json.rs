//! JSON, as RFC 8259 defines it.

use lexgen_runtime::Lex;

/// A JSON token. Its text is [`Lexer::slice`](lexgen_runtime::Lexer::slice).
///
/// ```
/// use lexgen_examples::json::Token;
/// use lexgen_runtime::Lex;
///
/// let mut lexer = Token::lexer("[-1.5e3]");
/// assert_eq!(lexer.next(), Some(Ok(Token::OpenBracket)));
/// assert_eq!(lexer.next(), Some(Ok(Token::Number)));
/// assert_eq!(lexer.slice(), "-1.5e3");
/// ```
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(skip r"[ \t\r\n]+")]
#[allow(missing_docs, reason = "the patterns say it")]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}
