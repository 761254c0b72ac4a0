//! A small language that uses a little of everything, for the tests to share.

use lexgen_runtime::{Lex, Lexer, Skip, Span};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(extras = Counts, modes(Code, Text, Comment))]
#[lex(skip r"[ \t\r\n]+", skip r"//[^\n]*", skip("<<", here_document))]
#[lex(more(r"/\*", mode(Code, Comment), then = push(Comment)), more(r"(?s).", mode = Comment))]
pub enum Token {
    #[token("let")]
    Let,
    #[regex(r"[a-zà-ÿ中]+")]
    Name,
    #[regex(r"[a-zà-ÿ中]+", followed_by = r" {0,3}\(", priority = 3)]
    Call,
    #[regex("[0-9]+", number)]
    Number(u32),
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Float,
    #[regex("(?m)^#[a-z]+")]
    Directive,
    #[token("..")]
    Range,
    #[token("(")]
    OpenParen,
    #[token(")")]
    #[lex(name = "the end of the list")]
    CloseParen,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Text)]
    PlainText,
    #[token("{", mode = Text, then = push(Code))]
    #[token("}", then = pop)]
    Brace,
    #[token("*/", mode = Comment, then = pop)]
    Comment,
    #[lex(eof)]
    End,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Counts {
    pub numbers: usize,
}

/// It has every token, characters of every length, both line ends, and errors.
pub const SAMPLE: &str = "#if\r\nlet né = f  (12, 1..2, 3. 99999999999) // 中\n\
    \"a😀{ g(\"b\") }c\" /* é\n* / */ #no <<x\n\"y>> lettuce    (\n#end 中 \"open";

fn number(lexer: &mut Lexer<Token>) -> Option<u32> {
    lexer.extras.numbers += 1;
    lexer.slice().parse().ok()
}

/// Reads on to `>>`, or to the end.
fn here_document(lexer: &mut Lexer<Token>) -> Skip {
    let rest = lexer.remainder();
    lexer.bump(rest.find(">>").map_or(rest.len(), |at| at + 2));
    Skip
}

pub fn spanned(text: &str) -> Vec<(Result<Token, ()>, Span)> {
    Token::lexer(text).spanned().collect()
}

/// Numbers, words and blanks in any bytes.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(utf8 = false, skip br"[\x00 \n]")]
pub enum Binary {
    #[regex("[0-9]+")]
    Number,
    #[regex(br"[a-z\x80-\xFF]+")]
    Word,
    /// Reads on past as many bytes as `@` is followed by in decimal, if they are there.
    #[regex("@[0-9]+", jump)]
    Jump,
}

fn jump(lexer: &mut Lexer<Binary>) {
    let count: usize = str::from_utf8(&lexer.slice()[1..]).unwrap().parse().unwrap_or(0);
    lexer.bump(count.min(lexer.remainder().len()));
}

/// Python's layout, in which one line break can close several blocks.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(extras = Blocks, pending = change_of_depth)]
pub enum Layout {
    #[regex("[a-z]+")]
    Word,
    #[regex("\n *", |lexer| lexer.extras.due = lexer.slice().len() - 1)]
    Newline,
    Indent,
    Dedent,
    #[lex(eof)]
    End,
}

#[derive(Clone, Default)]
pub struct Blocks {
    open: usize,
    due: usize,
}

fn change_of_depth(lexer: &mut Lexer<Layout>) -> Option<Layout> {
    let due = if lexer.remainder().is_empty() { 0 } else { lexer.extras.due };
    let open = &mut lexer.extras.open;
    let token = if *open < due { Layout::Indent } else { Layout::Dedent };
    (*open != due).then(|| {
        *open = if *open < due { *open + 1 } else { *open - 1 };
        token
    })
}
