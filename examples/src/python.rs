//! Python 3.11, with the tokens of its `tokenize` module, indentation included.
//!
//! As there, keywords are names, an f-string is one string, and names are made of letters and
//! digits: the compiler also allows combining marks.

use std::{fmt, mem};

use lexgen_runtime::{FilterResult, Lex, Lexer};

/// A Python token, named as in Python's `token` module.
///
/// ```
/// use lexgen_examples::python::Token::{self, *};
/// use lexgen_runtime::Lex;
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("try:\n  x\n").collect();
/// assert_eq!(tokens, Ok(vec![Name, Colon, Newline, Indent, Name, Newline, Dedent, EndMarker]));
/// ```
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(extras = Layout, error = Error, pending = layout_token)]
// A line starts in the margin, and goes on as code or as a remark: a comment and nothing else.
#[lex(modes(Code, Margin, Remark))]
#[lex(subpattern eol = r"\r\n?|\n")]
#[lex(skip(r"[ \t\f]+", mode(Code, Margin)), skip r"\\(?&eol)")]
#[lex(subpattern digits = "[0-9](_?[0-9])*")]
#[lex(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lex(subpattern mantissa = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lex(subpattern prefix = "[rRuU]|[bBfF][rR]?|[rR][bBfF]")]
#[lex(subpattern escape = r"\\(\r\n|(?s:.))")]
#[allow(missing_docs, reason = "the patterns say it")]
pub enum Token {
    /// The end of a statement.
    #[regex("(?&eol)", line_break)]
    Newline,
    /// A line break that ends no statement.
    #[regex("(?&eol)", mode(Margin, Remark), then = switch(Margin))]
    Nl,
    // Only a line with code on it has an indentation.
    #[regex(
        r"[ \t\f]+",
        indentation,
        mode = Margin,
        followed_by = r"[^ \t\f\r\n#]",
        then = switch(Code),
        priority = 3
    )]
    Indent,
    /// Has no text, so it comes from `layout_token` and not from a rule.
    Dedent,
    #[lex(eof)]
    EndMarker,

    #[regex(r"#[^\r\n]*")]
    #[regex(r"#[^\r\n]*", mode = Margin, then = switch(Remark))]
    Comment,
    #[regex(r"[_\p{L}\p{Nl}][_\p{L}\p{N}]*")]
    Name,
    #[regex("0(_?0)*|[1-9](_?[0-9])*")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex("((?&mantissa)(?&exponent)?|(?&digits)(?&exponent))[jJ]?|(?&digits)[jJ]")]
    Number,
    #[regex(r"(?&prefix)?'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#)]
    // These win only where the rules above find no end.
    #[regex(r#"['"]"#, unterminated)]
    #[regex(r#"(?&prefix)?('''|""")"#, unterminated_long)]
    String,

    #[token("(", open_bracket)]
    Lpar,
    #[token(")", close_bracket)]
    Rpar,
    #[token("[", open_bracket)]
    Lsqb,
    #[token("]", close_bracket)]
    Rsqb,
    #[token("{", open_bracket)]
    Lbrace,
    #[token("}", close_bracket)]
    Rbrace,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("->")]
    Rarrow,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("**")]
    DoubleStar,
    #[token("/")]
    Slash,
    #[token("//")]
    DoubleSlash,
    #[token("%")]
    Percent,
    #[token("@")]
    At,
    #[token("&")]
    Amper,
    #[token("|")]
    Vbar,
    #[token("^")]
    Circumflex,
    #[token("~")]
    Tilde,
    #[token("<<")]
    LeftShift,
    #[token(">>")]
    RightShift,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("==")]
    EqEqual,
    #[token("!=")]
    NotEqual,
    #[token("=")]
    Equal,
    #[token(":=")]
    ColonEqual,
    #[token("+=")]
    PlusEqual,
    #[token("-=")]
    MinEqual,
    #[token("*=")]
    StarEqual,
    #[token("**=")]
    DoubleStarEqual,
    #[token("/=")]
    SlashEqual,
    #[token("//=")]
    DoubleSlashEqual,
    #[token("%=")]
    PercentEqual,
    #[token("@=")]
    AtEqual,
    #[token("&=")]
    AmperEqual,
    #[token("|=")]
    VbarEqual,
    #[token("^=")]
    CircumflexEqual,
    #[token("<<=")]
    LeftShiftEqual,
    #[token(">>=")]
    RightShiftEqual,
}

/// What the lexer remembers of the lines before.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Whether the first line has begun.
    started: bool,
    /// The columns of the open blocks, rising.
    blocks: Vec<usize>,
    /// The column of the current statement. Blocks beyond it are each owed a `Dedent`.
    column: usize,
    /// How many brackets are open. Python allows 200, which is more than the stack of modes holds.
    brackets: usize,
}

/// Text that is not a Python token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    /// No token starts with this character.
    #[default]
    UnknownCharacter,
    /// A string has no end.
    UnterminatedString,
    /// A line is indented less than the one before, and like no block around it.
    InconsistentDedent,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownCharacter => "unknown character",
            Self::UnterminatedString => "unterminated string",
            Self::InconsistentDedent => "the indentation is that of no enclosing block",
        })
    }
}

impl std::error::Error for Error {}

/// Yields the tokens that have no text: dedents, and the line break that a last line lacks.
fn layout_token(lexer: &mut Lexer<'_, Token>) -> Option<Token> {
    if !mem::replace(&mut lexer.extras.started, true) {
        lexer.switch_mode(TokenMode::Margin);
    }
    match (lexer.mode(), lexer.remainder().as_bytes().first()) {
        (TokenMode::Margin, Some(b' ' | b'\t' | b'\x0C' | b'\r' | b'\n' | b'#')) => {}
        // Code in the first column has no indentation for a rule to match.
        (TokenMode::Margin, Some(_)) => {
            lexer.extras.column = 0;
            lexer.switch_mode(TokenMode::Code);
        }
        (TokenMode::Margin, None) => lexer.extras.column = 0,
        (TokenMode::Code, None) => {
            lexer.switch_mode(TokenMode::Margin);
            return Some(line_break(lexer));
        }
        (TokenMode::Remark, None) => {
            lexer.switch_mode(TokenMode::Margin);
            return Some(Token::Nl);
        }
        (TokenMode::Code | TokenMode::Remark, Some(_)) => {}
    }
    let Layout { blocks, column, .. } = &mut lexer.extras;
    blocks.pop_if(|block| block > column).map(|_| Token::Dedent)
}

/// Opens a block if the line is indented more than the one before.
fn indentation(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), Error> {
    let column = lexer.slice().bytes().fold(0, |column, blank| match blank {
        b'\t' => (column / 8 + 1) * 8,
        b'\x0C' => 0,
        _ => column + 1,
    });
    let layout = &mut lexer.extras;
    layout.column = column;
    if column > layout.blocks.last().copied().unwrap_or(0) {
        layout.blocks.push(column);
        return FilterResult::Emit(());
    }
    match layout.blocks.binary_search(&column) {
        Err(nearest) if column > 0 => {
            // Moving that block here keeps one mistake from being reported on every line.
            layout.blocks[nearest] = column;
            FilterResult::Error(Error::InconsistentDedent)
        }
        _ => FilterResult::Skip,
    }
}

fn line_break(lexer: &mut Lexer<'_, Token>) -> Token {
    if lexer.extras.brackets > 0 {
        return Token::Nl;
    }
    lexer.switch_mode(TokenMode::Margin);
    Token::Newline
}

fn open_bracket(lexer: &mut Lexer<'_, Token>) {
    lexer.extras.brackets += 1;
}

fn close_bracket(lexer: &mut Lexer<'_, Token>) {
    lexer.extras.brackets = lexer.extras.brackets.saturating_sub(1);
}

fn unterminated(_: &mut Lexer<'_, Token>) -> Result<(), Error> {
    Err(Error::UnterminatedString)
}

fn unterminated_long(lexer: &mut Lexer<'_, Token>) -> Result<(), Error> {
    lexer.bump(lexer.remainder().len());
    Err(Error::UnterminatedString)
}
