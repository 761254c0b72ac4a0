#[derive(Lex)]
#[lex(utf8 = false)]
enum Token {
    #[regex(b"\\xC3")]
    Lead,
    #[regex(b"[\\x80-\\xAF]+")]
    Trail,
    #[regex("[α-ω]+")]
    Greek,
    #[token(b"\xFF\x00")]
    Magic,
    #[regex("[a-z]+|[ \r\n]")]
    Ascii,
}
