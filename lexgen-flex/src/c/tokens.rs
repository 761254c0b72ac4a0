//! Splits C code into tokens.

use std::ops::Range;

use crate::remark::text;

#[derive(Clone, Debug)]
pub(crate) struct Token {
    /// A directive is one token, with all its lines.
    pub text: String,
    /// For what a macro produced, that of the macro's name.
    pub span: Range<usize>,
}

impl Token {
    pub(crate) fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub(crate) fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }

    /// Such as `NUMBER`, which by custom is a constant or a macro.
    pub(crate) fn is_in_capitals(&self) -> bool {
        self.is_name() && !self.text.contains(|c: char| c.is_ascii_lowercase())
    }

    /// The word after `#`, if it is a directive.
    pub(crate) fn directive(&self) -> Option<&str> {
        let rest = self.text.strip_prefix('#')?.trim_start();
        rest.split(|c: char| !c.is_ascii_alphabetic()).next().filter(|word| !word.is_empty())
    }
}

/// The length of the token, comment or blank at the start of `code`, which is not empty. Only a
/// block comment or a backslash takes it past the end of a line.
pub(crate) fn token_length(code: &[u8]) -> usize {
    let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    match *code {
        [b'/', b'*', ..] => {
            code[2..].windows(2).position(|w| w == b"*/").map_or(code.len(), |n| n + 4)
        }
        [b'/', b'/', ..] => code.iter().take_while(|&&byte| byte != b'\n').count(),
        [quote @ (b'"' | b'\''), ..] => {
            let end = unescaped(code, |byte| byte == quote || byte == b'\n');
            end + usize::from(code.get(end) == Some(&quote))
        }
        [b':', b':', ..] | [b'#', b'#', ..] | [b'-', b'>', ..] => 2,
        [b'&', b'&', ..] | [b'|', b'|', ..] | [b'=' | b'!' | b'<' | b'>', b'=', ..] => 2,
        _ => code.iter().take_while(is_word).count().max(1),
    }
}

/// The offset of the first byte after the start that `ends` and has no backslash before it.
fn unescaped(code: &[u8], ends: impl Fn(u8) -> bool) -> usize {
    let mut at = 1;
    while at < code.len() && !ends(code[at]) {
        at += match code[at..] {
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
    at
}

/// The tokens of a part of the source, without blanks and comments.
pub(crate) fn tokenize(source: &[u8], range: Range<usize>) -> Vec<Token> {
    let (mut tokens, mut at, mut at_line_start) = (Vec::new(), range.start, true);
    while at < range.end {
        let code = &source[at..range.end];
        let length = match code {
            [b'#', ..] if at_line_start => directive_length(code),
            _ => token_length(code),
        };
        match code {
            [b'\n', ..] => at_line_start = true,
            [b'\\', ..] | [b'/', b'*' | b'/', ..] => {}
            [first, ..] if first.is_ascii_whitespace() => {}
            _ => {
                tokens.push(Token { text: text(&code[..length]), span: at..at + length });
                at_line_start = false;
            }
        }
        at += length;
    }
    tokens
}

fn directive_length(code: &[u8]) -> usize {
    let mut at = 1;
    loop {
        at += match code[at..] {
            [] | [b'\n', ..] => return at,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', b'\n', ..] => 2,
            _ => token_length(&code[at..]),
        };
    }
}

/// The index of the bracket that closes the one at `open`, or the length if none does.
pub(crate) fn closing(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(matches!(&*token.text, "(" | "[" | "{"));
        depth -= i32::from(matches!(&*token.text, ")" | "]" | "}"));
        depth <= 0
    };
    tokens.iter().skip(open).position(closes).map_or(tokens.len(), |index| open + index)
}
