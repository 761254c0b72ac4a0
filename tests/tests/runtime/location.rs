//! Lines and columns. The unit tests of `Locator` count its steps and vary the order of questions.

use lexgen_runtime::Locator;

use crate::language::spanned;

/// For each token, its line and its column in bytes, characters and UTF-16 units.
fn locations(text: &str) -> Vec<[usize; 4]> {
    let mut locator = Locator::new(text);
    let places = spanned(text).into_iter().map(|(_, span)| locator.locate(span.start));
    places.map(|at| [at.line, at.byte_column, at.column, at.utf16_column]).collect()
}

#[test]
fn columns_come_in_three_units() {
    let due = [[1, 1, 1, 1], [1, 4, 3, 3], [1, 8, 5, 5], [1, 13, 7, 8], [1, 14, 8, 9]];
    assert_eq!(locations("é 中 😀 a"), due);
}

#[test]
fn lf_and_crlf_give_the_same_places() {
    let due = [[1, 1, 1, 1], [3, 3, 3, 3], [4, 1, 1, 1], [5, 1, 1, 1]];
    assert_eq!(locations("a\n\n  b\nc\n"), due);
    assert_eq!(locations("a\r\n\r\n  b\r\nc\r\n"), due);
}

#[test]
fn a_lone_carriage_return_ends_no_line() {
    assert_eq!(locations("a\rb")[1], [1, 3, 3, 3]);
}

#[test]
fn any_offset_of_any_bytes_has_a_place() {
    let mut locator = Locator::new(b"\x80\xFF\n\xF0\x9F\x98\x80x");
    let lines = [8, 5, 2, 4, 0, 99].map(|offset| locator.locate(offset).line);
    assert_eq!(lines, [2, 2, 1, 2, 1, 2]);
    assert_eq!(locator.locate(7).to_string(), "2:2");
    assert_eq!(Locator::new("").locate(0).to_string(), "1:1");
}
