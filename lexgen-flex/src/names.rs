//! Rust names for C's tokens and flex's start conditions.

const KEYWORDS: &str = "as async await break const continue dyn else enum extern false fn for gen \
    if impl in let loop match mod move mut pub ref return static struct trait true try type unsafe \
    use where while abstract become box do final macro override priv typeof unsized virtual yield \
    crate self Self super _";

const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Apostrophe (LeftParen \
    )RightParen *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater \
    ?Question @At [LeftBracket \\Backslash ]RightBracket ^Caret `Backtick {LeftBrace |Bar \
    }RightBrace ~Tilde _Underscore";

/// The same name wherever Rust allows it, so that it can be found in the parser.
pub(crate) fn identifier(name: &str) -> String {
    let plain = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if KEYWORDS.split(' ').any(|keyword| keyword == plain) { plain + "_" } else { plain }
}

/// The variant for `return '+';`.
pub(crate) fn of_byte(byte: u8) -> String {
    let mark = PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(char::from(byte)));
    match (byte, mark) {
        (_, Some(name)) => name.to_owned(),
        (b'\n', _) => "Newline".to_owned(),
        (b'\t', _) => "Tab".to_owned(),
        (b' ', _) => "Space".to_owned(),
        _ if byte.is_ascii_alphanumeric() => format!("Char_{}", char::from(byte)),
        _ => format!("Byte{byte:02X}"),
    }
}

/// `name`, with as many `_` as it takes to be free.
pub(crate) fn unused(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('_');
    }
    name
}
