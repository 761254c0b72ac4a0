//! Keywords in any case, long ones too, operators, strings and comments: all that the passes know.

#[derive(Lex)]
#[lex(skip r"[ \n]+", skip r"--[^\n]*")]
enum Token {
    #[token("select", ignore(case))]
    Select,
    #[token("from", ignore(case))]
    From,
    #[token("where", ignore(case))]
    Where,
    #[token("and", ignore(case))]
    And,
    #[token("current_time", ignore(case))]
    CurrentTime,
    #[token("current_timestamp", ignore(case))]
    CurrentTimestamp,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token(">")]
    #[token(">=")]
    #[token("<>")]
    #[token("-")]
    Operator,
    #[token(",")]
    #[token(";")]
    Separator,
}
