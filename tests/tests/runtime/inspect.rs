//! The view of a derived table. `../footprint.rs` shows that it costs nothing when unused.

use lexgen_runtime::Lex;
use lexgen_runtime::inspect::{Acceptance, State, TableView};

use crate::language::{Binary, Token};

fn walk(table: TableView, from: State, text: &str) -> Option<State> {
    text.chars().try_fold(from, |state, c| state.next(table.class_of(c)?))
}

fn rule(state: Option<State>) -> Option<&'static str> {
    match state?.acceptance() {
        Acceptance::Rule(name) | Acceptance::Settled(name) => Some(name),
        _ => None,
    }
}

#[test]
fn walking_the_view_finds_the_rule() {
    let table = TableView::of::<Token>();
    let rule_in = |mode, text| rule(walk(table, table.start(mode)?, text));
    assert_eq!(rule_in(0, "12"), Some("Number"));
    assert_eq!(rule_in(0, " \n"), Some("skip"));
    assert_eq!(rule_in(0, "."), None);
    assert_eq!(rule_in(1, "12 😀"), Some("PlainText"));
    assert_eq!(rule_in(2, "é"), Some("more"));
    assert!(table.start(3).is_none());
}

#[test]
fn context_shows_as_start_states_and_lookahead() {
    let table = TableView::of::<Token>();
    let after = |before, text| walk(table, table.start_after(0, table.class_of(before)?)?, text);
    assert_eq!((rule(after('\n', "#if")), rule(after(' ', "#if"))), (Some("Directive"), None));
    let Acceptance::Lookahead(ahead) = after(' ', "né").unwrap().acceptance() else { panic!() };
    assert_eq!(rule(walk(table, ahead, " (")), Some("Call"));
    assert_eq!(rule(walk(table, ahead, " )")), Some("Name"));
}

#[derive(Lex)]
enum Letters {
    #[regex(r"\p{Lu}\p{Ll}*|[\x{D7FF}-\x{E001}\x{10FFFF}]")]
    Word,
}

#[test]
fn the_classes_share_out_every_character() {
    let table = TableView::of::<Letters>();
    let mut characters = 0;
    for class in table.classes() {
        for c in class.ranges().flatten().map(|symbol| char::from_u32(symbol).unwrap()) {
            assert_eq!(table.class_of(c).unwrap().index(), class.index(), "{c:?}");
            characters += 1;
        }
    }
    assert_eq!(characters, ('\0'..=char::MAX).count());
    assert!(table.class_of_byte(0x80).is_none());
}

#[derive(Lex)]
#[lex(optimize = size)]
enum SmallLetters {
    #[regex(r"\p{Lu}\p{Ll}*|[\x{D7FF}-\x{E001}\x{10FFFF}]")]
    Word,
}

#[test]
fn a_table_optimized_for_size_has_the_same_classes() {
    let ranges = |table: TableView| -> Vec<Vec<_>> {
        table.classes().map(|class| class.ranges().collect()).collect()
    };
    let (small, fast) = (TableView::of::<SmallLetters>(), TableView::of::<Letters>());
    assert_eq!(ranges(small), ranges(fast));
    for c in ranges(fast).into_iter().flatten().flat_map(|range| [*range.start(), *range.end()]) {
        let class =
            |table: TableView| table.class_of(char::from_u32(c)?).map(|class| class.index());
        assert_eq!(class(small), class(fast), "{c:#x}");
    }
}

#[test]
fn a_byte_lexer_has_classes_of_bytes() {
    let table = TableView::of::<Binary>();
    assert_eq!(table.class_of_byte(0xFF).unwrap().to_string(), r"[a-z\x80-\xFF]");
    assert_eq!(table.classes().flat_map(|class| class.ranges()).flatten().count(), 256);
    assert!(table.class_of('é').is_none());
}

#[derive(Lex)]
enum Number {
    #[regex("[0-9]+", not_followed_by = "[é-]")]
    Integer,
}

#[test]
fn a_table_can_be_printed() {
    let due = r"3 classes, 4 states
c0 = [\x00-,./:-\xE8\xEA-\u{D7FF}\u{E000}-\u{10FFFF}]
c1 = [\-\xE9]
c2 = [0-9]
s0 start
  c2 -> s1
s1 looks ahead from s2
  c2 -> s1
s2 accepts Integer
  c0 c2 -> s3
s3 settles on Integer
  c0-c2 -> s3
";
    assert_eq!(TableView::of::<Number>().to_string(), due);
}
