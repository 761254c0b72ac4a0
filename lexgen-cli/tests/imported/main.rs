//! The enum that `lexgen import` writes for `grammars/scan.l` compiles, and lexes as the scanner does.

// One of its rules can never win, on purpose.
#[allow(deprecated)]
#[rustfmt::skip]
mod scan;

use lexgen_runtime::Lex;
use scan::Token::{self, *};

#[test]
fn the_imported_enum_lexes() {
    let tokens = |text: &str| Token::lexer(text.as_bytes()).collect::<Result<Vec<_>, _>>().unwrap();
    assert_eq!(tokens("if 1..2. iffy?"), [IF, INTEGER, RANGE, REAL, NAME, Unmatched, END]);
    assert_eq!(tokens("+ /* x */ /* "), [Plus, UNCLOSED, END]);
}
