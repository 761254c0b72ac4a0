//! SQL in PostgreSQL's dialect, with its commoner keywords in any case.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
pub enum Token {
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_$]*")]
    Ident,
    #[regex(r#""([^"]|"")*""#)]
    QuotedIdent,
    #[regex(r"[bBxXnN]?'([^']|'')*'")]
    #[regex(r"[eE]'([^'\\]|''|\\.)*'")]
    String,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r"\$[0-9]+")]
    Parameter,
    #[regex(r"\$[a-zA-Z_]*\$")]
    DollarQuote,
    #[regex(r"[~!@#^&|`?][~!@#^&|`?<>=*]*", priority = 1)]
    Operator,
    #[token("add", ignore(case))]
    Add,
    #[token("all", ignore(case))]
    All,
    #[token("alter", ignore(case))]
    Alter,
    #[token("and", ignore(case))]
    And,
    #[token("any", ignore(case))]
    Any,
    #[token("array", ignore(case))]
    Array,
    #[token("as", ignore(case))]
    As,
    #[token("asc", ignore(case))]
    Asc,
    #[token("begin", ignore(case))]
    Begin,
    #[token("between", ignore(case))]
    Between,
    #[token("bigint", ignore(case))]
    Bigint,
    #[token("boolean", ignore(case))]
    Boolean,
    #[token("by", ignore(case))]
    By,
    #[token("cascade", ignore(case))]
    Cascade,
    #[token("case", ignore(case))]
    Case,
    #[token("cast", ignore(case))]
    Cast,
    #[token("check", ignore(case))]
    Check,
    #[token("collate", ignore(case))]
    Collate,
    #[token("column", ignore(case))]
    Column,
    #[token("commit", ignore(case))]
    Commit,
    #[token("conflict", ignore(case))]
    Conflict,
    #[token("constraint", ignore(case))]
    Constraint,
    #[token("create", ignore(case))]
    Create,
    #[token("cross", ignore(case))]
    Cross,
    #[token("current_timestamp", ignore(case))]
    CurrentTimestamp,
    #[token("database", ignore(case))]
    Database,
    #[token("default", ignore(case))]
    Default,
    #[token("delete", ignore(case))]
    Delete,
    #[token("desc", ignore(case))]
    Desc,
    #[token("distinct", ignore(case))]
    Distinct,
    #[token("do", ignore(case))]
    Do,
    #[token("drop", ignore(case))]
    Drop,
    #[token("else", ignore(case))]
    Else,
    #[token("end", ignore(case))]
    End,
    #[token("except", ignore(case))]
    Except,
    #[token("exists", ignore(case))]
    Exists,
    #[token("false", ignore(case))]
    False,
    #[token("fetch", ignore(case))]
    Fetch,
    #[token("filter", ignore(case))]
    Filter,
    #[token("for", ignore(case))]
    For,
    #[token("foreign", ignore(case))]
    Foreign,
    #[token("from", ignore(case))]
    From,
    #[token("full", ignore(case))]
    Full,
    #[token("function", ignore(case))]
    Function,
    #[token("grant", ignore(case))]
    Grant,
    #[token("group", ignore(case))]
    Group,
    #[token("having", ignore(case))]
    Having,
    #[token("if", ignore(case))]
    If,
    #[token("in", ignore(case))]
    In,
    #[token("index", ignore(case))]
    Index,
    #[token("inner", ignore(case))]
    Inner,
    #[token("insert", ignore(case))]
    Insert,
    #[token("int", ignore(case))]
    Int,
    #[token("integer", ignore(case))]
    Integer,
    #[token("intersect", ignore(case))]
    Intersect,
    #[token("interval", ignore(case))]
    Interval,
    #[token("into", ignore(case))]
    Into,
    #[token("is", ignore(case))]
    Is,
    #[token("join", ignore(case))]
    Join,
    #[token("key", ignore(case))]
    Key,
    #[token("language", ignore(case))]
    Language,
    #[token("lateral", ignore(case))]
    Lateral,
    #[token("left", ignore(case))]
    Left,
    #[token("like", ignore(case))]
    Like,
    #[token("limit", ignore(case))]
    Limit,
    #[token("not", ignore(case))]
    Not,
    #[token("null", ignore(case))]
    Null,
    #[token("numeric", ignore(case))]
    Numeric,
    #[token("offset", ignore(case))]
    Offset,
    #[token("on", ignore(case))]
    On,
    #[token("only", ignore(case))]
    Only,
    #[token("or", ignore(case))]
    Or,
    #[token("order", ignore(case))]
    Order,
    #[token("outer", ignore(case))]
    Outer,
    #[token("over", ignore(case))]
    Over,
    #[token("partition", ignore(case))]
    Partition,
    #[token("primary", ignore(case))]
    Primary,
    #[token("references", ignore(case))]
    References,
    #[token("rename", ignore(case))]
    Rename,
    #[token("replace", ignore(case))]
    Replace,
    #[token("restrict", ignore(case))]
    Restrict,
    #[token("returning", ignore(case))]
    Returning,
    #[token("returns", ignore(case))]
    Returns,
    #[token("revoke", ignore(case))]
    Revoke,
    #[token("right", ignore(case))]
    Right,
    #[token("rollback", ignore(case))]
    Rollback,
    #[token("row", ignore(case))]
    Row,
    #[token("schema", ignore(case))]
    Schema,
    #[token("select", ignore(case))]
    Select,
    #[token("set", ignore(case))]
    Set,
    #[token("table", ignore(case))]
    Table,
    #[token("text", ignore(case))]
    Text,
    #[token("then", ignore(case))]
    Then,
    #[token("timestamp", ignore(case))]
    Timestamp,
    #[token("to", ignore(case))]
    To,
    #[token("transaction", ignore(case))]
    Transaction,
    #[token("trigger", ignore(case))]
    Trigger,
    #[token("true", ignore(case))]
    True,
    #[token("type", ignore(case))]
    Type,
    #[token("union", ignore(case))]
    Union,
    #[token("unique", ignore(case))]
    Unique,
    #[token("update", ignore(case))]
    Update,
    #[token("using", ignore(case))]
    Using,
    #[token("values", ignore(case))]
    Values,
    #[token("varchar", ignore(case))]
    Varchar,
    #[token("view", ignore(case))]
    View,
    #[token("when", ignore(case))]
    When,
    #[token("where", ignore(case))]
    Where,
    #[token("window", ignore(case))]
    Window,
    #[token("with", ignore(case))]
    With,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token(".")]
    Dot,
    #[token(":")]
    Colon,
    #[token("::")]
    DoubleColon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("=")]
    Eq,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("<=")]
    Le,
    #[token(">=")]
    Ge,
    #[token("<>")]
    LtGt,
    #[token("!=")]
    Ne,
    #[token("||")]
    PipePipe,
    #[token("->")]
    Arrow,
    #[token("->>")]
    LongArrow,
    #[token("=>")]
    FatArrow,
}
