//! Lua 5.4. Whitespace and comments are skipped, and escapes in strings are left to the parser.

use lexgen_runtime::Lex;

/// A Lua token. [`Lexer::error_cause`](lexgen_runtime::Lexer::error_cause) tells errors apart.
///
/// ```
/// use lexgen_examples::lua::Token::{self, *};
/// use lexgen_runtime::Lex;
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("print [=[a]]b]=] --[[ c ]] 0x1p4").collect();
/// assert_eq!(tokens, Ok(vec![Name("print"), LongString { body: "a]]b" }, Number("0x1p4")]));
/// ```
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(bom, skip r"(?-u:\s)+", skip(r"\A#[^\n]*", priority = 3))]
#[lex(skip(r"--\[(?<level>=*)\[", until = "]{level}]"))]
// An opener competes by its own length, so the rest of its line must not count as a longer match.
#[lex(skip(r"--[^\r\n]*", except = r"--\[=*\[.*"))]
#[lex(subpattern escape = r"\\(z(?-u:\s)*|\r\n|\n\r|(?s:.))")]
#[lex(subpattern hex = "[0-9a-fA-F]")]
#[allow(missing_docs, reason = "the patterns say it")]
pub enum Token<'s> {
    #[regex("and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or")]
    #[regex("repeat|return|then|true|until|while")]
    Keyword(&'s str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),

    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
    // As in Lua itself, `3x` and `1..2` are malformed numbers, not several tokens.
    #[regex(r"\.?[0-9][0-9A-Za-z_.]*", |_| None, priority = 1)]
    Number(&'s str),

    /// `body` is the text between the quotes, as it is written.
    #[regex(r#""(?<body>([^"\\\r\n]|(?&escape))*)""#)]
    #[regex(r"'(?<body>([^'\\\r\n]|(?&escape))*)'")]
    String { body: &'s str },
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    LongString { body: &'s str },

    #[regex(r"[-+*/%^#&~|<>=(){}\[\];:,.]|<<|>>|//|==|~=|<=|>=|::|\.\.\.?")]
    Symbol(&'s str),
}
