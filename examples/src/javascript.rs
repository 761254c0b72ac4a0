//! JavaScript (ECMAScript 2025), with templates and regex literals. Whitespace and comments are
//! skipped.
//!
//! A `/` divides after a token that can end a value, and otherwise starts a regex. Only a parser
//! can tell in these cases, where the lexer takes the usual meaning:
//!
//! | After | Taken as | Wrong in |
//! |---|---|---|
//! | `)` | Division | `if (a) /b/.test(c)` |
//! | `}` | A regex, if one ends on that line | `x = {} / 2 / y` |
//! | `++`, `--` | Division | `++/b/.lastIndex` |
//! | A name | Division | `for (a of /b/.exec(c))`, or `let a` with a regex on the next line |
//! | `yield`, `await` | A regex | A script that has variables of those names |

use lexgen_runtime::Lex;

/// A JavaScript token.
///
/// ```
/// use lexgen_examples::javascript::Token::{self, *};
/// use lexgen_runtime::Lex;
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("`${a /b/ c}` + /b/g").collect();
/// let template = [Backtick, DollarBrace, Name("a"), Slash, Name("b"), Slash, Name("c"), CloseBrace];
/// let rest = [Backtick, Operator("+"), Regex { pattern: "b", flags: "g" }];
/// assert_eq!(tokens.unwrap(), [&template[..], &rest].concat());
/// ```
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(modes(Code, Template))]
#[lex(subpattern in_line = r"[^\n\r\u{2028}\u{2029}]")]
#[lex(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lex(subpattern name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&escape))*")]
#[lex(subpattern digits = "[0-9](_?[0-9])*")]
#[lex(subpattern in_class = r"[^\]\\\n\r\u{2028}\u{2029}]|\\(?&in_line)")]
#[lex(subpattern in_regex = r"[^/\[\\\n\r\u{2028}\u{2029}]|\\(?&in_line)|\[(?&in_class)*\]")]
#[lex(subpattern in_template = r"[^`\\$]|\$+[^`\\${]|\$*\\(?s:.)")]
#[lex(skip r"[\t-\r\u{2028}\u{2029}\u{FEFF}\p{Zs}]+")]
#[lex(skip r"(//|\A#!)(?&in_line)*", skip(r"/\*", until = "*/"))]
#[allow(missing_docs, reason = "the patterns say it")]
pub enum Token<'s> {
    /// A reserved word that is no value.
    #[regex("await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum")]
    #[regex("export|extends|finally|for|function|if|import|in|instanceof|new|return|switch")]
    #[regex("throw|try|typeof|var|void|while|with|yield")]
    Keyword(&'s str),
    #[regex("false|null|super|this|true")]
    ValueKeyword(&'s str),
    #[regex("(?&name)")]
    // A property may have the name of a keyword, as in `range.in / 2`.
    #[regex("(?&name)", after(Dot, QuestionDot), priority = 100)]
    Name(&'s str),
    #[regex("#(?&name)")]
    PrivateName(&'s str),

    #[regex(r"((?&digits)\.?(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)n")]
    #[regex("0([xX][0-9a-fA-F](_?[0-9a-fA-F])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)n?")]
    Number(&'s str),
    /// `body` is the text between the quotes, as it is written.
    #[regex(r#""(?<body>([^"\\\n\r]|\\(\r\n|(?s:.)))*)""#)]
    #[regex(r"'(?<body>([^'\\\n\r]|\\(\r\n|(?s:.)))*)'")]
    String { body: &'s str },
    #[regex(
        "/(?<pattern>(?&in_regex)+)/(?<flags>[a-z]*)",
        except = r"/\*.*",
        not_after(
            Name,
            PrivateName,
            ValueKeyword,
            Number,
            String,
            Regex,
            Backtick,
            CloseParen,
            CloseBracket,
            Step
        )
    )]
    Regex { pattern: &'s str, flags: &'s str },

    #[token("`", then = push(Template))]
    #[token("`", mode = Template, then = pop)]
    Backtick,
    #[regex("(?&in_template)+", mode = Template)]
    #[regex(r"(?&in_template)*\$+", followed_by = r"`|\$\{", mode = Template, priority = 3)]
    TemplateText(&'s str),
    #[token("${", mode = Template, then = push(Code))]
    DollarBrace,
    #[token("{", then = push(Code))]
    OpenBrace,
    #[token("}", then = pop)]
    CloseBrace,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(".")]
    Dot,
    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,
    #[token("/")]
    Slash,
    #[regex(r"\+\+|--")]
    Step(&'s str),
    #[regex(r"([-+*%&|^<>=!]|\*\*|<<|>>>?|&&|\|\||\?\?|[=!]=)=?|/=|=>|\.\.\.|[~?:;,]")]
    Operator(&'s str),
}
