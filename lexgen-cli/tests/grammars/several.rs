use logos::Logos;

#[derive(Logos)]
#[logos(skip " ")]
enum Callbacks {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[regex("#[a-z]*", logos::skip)]
    Comment,
    #[cfg(feature = "signs")]
    #[token("-")]
    Minus,
}

mod binary {
    #[derive(logos::Logos)]
    #[logos(utf8 = false)]
    enum Bytes {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"[a-z]+")]
        Word,
        #[token("\n")]
        Break,
    }
}

fn protocol() {
    #[derive(Logos)]
    enum Header {
        #[regex("[a-z]+")]
        Word,
        #[token("\r\n")]
        Break,
    }
}
