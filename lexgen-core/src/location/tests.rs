extern crate std;

use std::cell::Cell;
use std::vec::Vec;

use super::*;

std::thread_local!(pub static BYTES_COUNTED: Cell<usize> = const { Cell::new(0) });

fn by_definition(text: &str, offset: usize) -> Location {
    let line = text[..offset].rsplit('\n').next().unwrap();
    Location {
        line: text[..offset].split('\n').count(),
        column: line.chars().count() + 1,
        byte_column: line.len() + 1,
        utf16_column: line.encode_utf16().count() + 1,
    }
}

#[test]
fn the_order_of_questions_does_not_matter() {
    let text = "aé😀b中c\n\n😀\r\nx\ry é\n中";
    let offsets: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    let mut locator = Locator::new(text);
    for &a in &offsets {
        for &b in &offsets {
            for at in offsets.iter().flat_map(|&c| [a, b, c]) {
                assert_eq!(locator.locate(at), by_definition(text, at), "at {at}");
            }
        }
    }
}

#[test]
fn long_lines_and_many_lines_are_counted() {
    let text = "\n".repeat(1000) + &"😀é".repeat(500);
    assert_eq!(Locator::new(&text).locate(usize::MAX), by_definition(&text, text.len()));
}

#[test]
fn a_long_line_is_not_counted_again_and_again() {
    let text = std::format!("\n{}\nb", "é".repeat(5000));
    let mut locator = Locator::new(&text);
    let line = (1..text.len() - 2).step_by(2);
    let across_its_end = line.clone().flat_map(|_| [text.len(), text.len() - 4]);
    for offset in line.clone().chain(line.rev()).chain(across_its_end) {
        locator.locate(offset);
    }
    assert!(BYTES_COUNTED.get() < 20 * text.len(), "{}", BYTES_COUNTED.get());
}

#[test]
fn a_lone_cr_can_end_a_line() {
    let text = "a\ré\r\n\r\r\n😀\n\rb\r";
    // The same lengths, with each line ending in LF.
    let plain = text.replace("\r\n", " \n").replace('\r', "\n");
    let offsets: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    let mut locator = Locator::new(text).with_lone_cr(true);
    for at in offsets.iter().flat_map(|&a| offsets.iter().flat_map(move |&b| [a, b])) {
        assert_eq!(locator.locate(at), by_definition(&plain, at), "at {at}");
    }
}

#[test]
fn the_way_back_ends_where_the_way_there_began() {
    let text = "\u{FEFF}aé😀b\r\n\n中\rc😀\r\nd";
    let offsets: Vec<_> = (3..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    for (bom, lone_cr) in [(false, false), (false, true), (true, false), (true, true)] {
        let mut locator = Locator::new(text).with_bom(bom).with_lone_cr(lone_cr);
        for (&there, &elsewhere) in offsets.iter().flat_map(|a| offsets.iter().map(move |b| (a, b)))
        {
            let Location { line, utf16_column, .. } = locator.locate(there);
            locator.locate(elsewhere);
            let is_inside_crlf = text[..there].ends_with('\r') && text[there..].starts_with('\n');
            assert_eq!(locator.offset_of(line, utf16_column), there - usize::from(is_inside_crlf));
        }
    }
}

#[test]
fn a_place_that_does_not_exist_stands_for_the_nearest_before_it() {
    let mut locator = Locator::new("a😀\r\nb");
    let places = [(1, 3), (1, usize::MAX), (2, 9), (usize::MAX, 1), (0, 0)];
    assert_eq!(places.map(|(line, column)| locator.offset_of(line, column)), [1, 5, 8, 8, 0]);
}
