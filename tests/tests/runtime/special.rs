//! The byte-order mark, and what `pending` can return.

use lexgen_differential::Pieces;
use lexgen_runtime::{ErrorCause, Lex, Lexer, Locator, Stream};

#[derive(Lex, Debug, PartialEq)]
#[lex(bom, skip "[ \n]")]
enum Marked {
    #[regex(r"\A#")]
    First,
    #[regex("(?m)^%")]
    Directive,
    #[regex("[#%]", priority = 1)]
    Other,
    #[lex(eof)]
    End,
}

#[test]
fn anchors_start_after_the_mark() {
    use Marked::*;
    let lex = |text| Marked::lexer(text).spanned().collect::<Vec<_>>();
    assert_eq!(lex("\u{FEFF}##"), [(Ok(First), 3..4), (Ok(Other), 4..5), (Ok(End), 5..5)]);
    assert_eq!(lex("\u{FEFF}%")[0], (Ok(Directive), 3..4));
    assert_eq!(lex("\u{FEFF} %")[0], (Ok(Other), 4..5));
    assert_eq!(lex("\u{FEFF}"), [(Ok(End), 3..3)]);
    assert_eq!(lex("\u{FEFF}\u{FEFF}#")[..2], [(Err(()), 3..6), (Ok(Other), 6..7)]);
    assert_eq!(lex("#")[0], (Ok(First), 0..1));
}

#[test]
fn column_one_comes_after_the_mark() {
    let text = "\u{FEFF}# %\n%";
    for size in 1..text.len() {
        let mut stream = Stream::<Marked, _>::new(Pieces::of(text.as_bytes(), size));
        let (mut locator, mut places) = (Locator::new(text).with_bom(true), Vec::new());
        while stream.next().is_some() {
            assert_eq!(stream.location(), locator.locate(stream.span().start));
            places.push(stream.location().to_string());
        }
        assert_eq!(places, ["1:1", "1:3", "2:1", "2:2"]);
    }
    assert_eq!(Locator::new(text).locate(3).column, 2);
}

#[test]
fn pending_can_fail() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = u32, extras = u8, pending = owed)]
    enum Outer {
        #[token("a", |lex| lex.extras = 2)]
        A,
        Owed,
    }

    fn owed(lexer: &mut Lexer<Outer>) -> Result<Option<Outer>, u8> {
        let Some(left) = lexer.extras.checked_sub(1) else { return Ok(None) };
        lexer.extras = left;
        if left == 0 { Err(7) } else { Ok(Some(Outer::Owed)) }
    }

    let mut lexer = Outer::lexer("a");
    assert!(lexer.by_ref().eq([Ok(Outer::A), Ok(Outer::Owed), Err(7)]));
    assert_eq!(lexer.error_cause(), Some(ErrorCause::Rejected));

    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = u32, extras = Option<u8>, pending = |lex| lex.extras.take().map(Err))]
    enum Inner {
        #[token("a", |lex| lex.extras = Some(9))]
        A,
    }
    assert!(Inner::lexer("a").eq([Ok(Inner::A), Err(9)]));
}
