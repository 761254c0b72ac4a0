#[derive(Lex)]
#[lex(modes(Code, Text, Comment, Raw))]
#[lex(skip r"[ \n]+")]
#[lex(more(r"/\*", mode(Code, Comment), then = push(Comment)))]
#[lex(more(r"[^*/~]+|[*/]", mode = Comment), skip("~", mode = Comment))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("\"", then = push(Text))]
    Open,
    #[token("\"", mode = Text, then = pop)]
    Close,
    #[regex(r#"[^"{]+"#, mode = Text)]
    Text,
    #[token("{", mode(Code, Text), then = push(Code))]
    Left,
    #[token("}", then = pop)]
    Right,
    #[token("*/", mode = Comment, then = pop)]
    Comment,
    // No rule applies there.
    #[token("!!", then = switch(Raw))]
    Stop,
    #[lex(eof)]
    End,
}
