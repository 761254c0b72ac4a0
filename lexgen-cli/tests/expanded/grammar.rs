//! Between them, these enums use every field of the table and every item that generated code names.

#[derive(Lex, Debug, PartialEq)]
#[lex(modes(Code, Comment), extras = Counts, error(Fault, unmatched), pending = owed)]
#[lex(skip r"[ \t]+", skip("\n", |lex| lex.extras.lines += 1))]
#[lex(more(r"/\*", mode(Code, Comment), then = push(Comment)), more("[^*/]+|[*/]", mode = Comment))]
enum Script<'s> {
    #[token("let")]
    Let,
    #[token("return")]
    Return,
    #[regex(r"[a-zα-ω😀][a-z0-9α-ω😀]*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[regex(r"[0-9]+\.", |lex| Ok(lex.slice().parse::<f32>()? as u32), not_followed_by = r"\.")]
    Whole(u32),
    #[token("..")]
    Range,
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex("(?m)^#[a-z]+")]
    Directive,
    #[token("<")]
    Less,
    #[regex("<[A-Z]+>")]
    Tag,
    #[token(";", |lex| lex.extras.owed = true)]
    Semicolon,
    Owed,
    #[token("*/", mode = Comment, then = pop)]
    Comment,
    #[token("%", then = switch(Comment))]
    Rest,
    #[lex(eof)]
    End,
}

#[derive(Lex, Debug, PartialEq)]
#[lex(utf8 = false, skip " +")]
enum Packet<'s> {
    #[token("get", ignore(case))]
    Get,
    #[regex("[a-zA-Z]+")]
    Word,
    /// Needs more states than a cell of one byte can number.
    #[regex(b"\\xFF[0-9]{300}")]
    Block,
    #[lex(unknown)]
    Other(&'s [u8]),
}
