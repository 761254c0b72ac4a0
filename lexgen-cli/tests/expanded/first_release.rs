// Follows the expansion of `grammar.rs`, in any layout.

use std::num::ParseFloatError;

use lexgen_runtime::{Lex, Lexer, Stream, TokenName};

/// The extras of [`Script`].
#[derive(Default)]
struct Counts {
    lines: usize,
    owed: bool,
}

/// The error of [`Script`]: where no rule matched or a callback refused.
#[derive(Clone, Debug, Default, PartialEq)]
struct Fault(usize);

impl From<ParseFloatError> for Fault {
    fn from(_: ParseFloatError) -> Self {
        Self::default()
    }
}

fn unmatched<'s>(lexer: &mut Lexer<'s, Script<'s>>) -> Fault {
    Fault(lexer.span().start)
}

fn owed<'s>(lexer: &mut Lexer<'s, Script<'s>>) -> Option<Script<'s>> {
    std::mem::take(&mut lexer.extras.owed).then_some(Script::Owed)
}

/// Shortcuts need a full block of input, so every piece comes both in one and near the end.
const PADDINGS: [usize; 2] = [0, 200];

#[test]
fn a_text_lexer_gives_its_tokens() {
    use Script::*;
    let text =
        "#if let lets λ😀 return\t7..8. \"a é, which takes a while\" <AB <AB>;/* /* */\n*/\n";
    #[rustfmt::skip]
    let expected = [
        Ok(Directive), Ok(Let), Ok(Name("lets")), Ok(Name("λ😀")), Ok(Return), Ok(Byte(7)),
        Ok(Range), Ok(Whole(8)), Ok(Text), Ok(Less), Err(Fault(62)), Err(Fault(63)), Ok(Tag),
        Ok(Semicolon), Ok(Owed), Ok(Comment), Ok(Comment), Ok(End),
    ];
    for padding in PADDINGS {
        let text = format!("{text}{}", " ".repeat(padding));
        let mut lexer = Script::lexer(&text);
        assert_eq!(lexer.by_ref().collect::<Vec<_>>(), expected);
        assert_eq!((lexer.extras.lines, lexer.mode()), (1, ScriptMode::Code));
    }
}

#[test]
fn errors_and_modes_keep_their_spans() {
    let items: Vec<_> = Script::lexer("a #b 256%x*").spanned().collect();
    let expected = [
        (Ok(Script::Name("a")), 0..1),
        (Err(Fault(2)), 2..3),
        (Ok(Script::Name("b")), 3..4),
        (Err(Fault(5)), 5..8),
        (Ok(Script::Rest), 8..9),
        (Err(Fault(9)), 9..11),
        (Ok(Script::End), 11..11),
    ];
    assert_eq!(items, expected);
}

#[test]
fn a_byte_lexer_gives_its_tokens_from_a_slice_and_from_a_stream() {
    for padding in PADDINGS {
        let bytes = [b"GeT gets \xFF", &[b'7'; 301][..], &vec![b' '; padding]].concat();
        let tokens: Vec<_> = Packet::lexer(&bytes).flatten().collect();
        assert_eq!(tokens, [Packet::Get, Packet::Word, Packet::Block, Packet::Other(b"7")]);

        let (mut stream, mut names) = (Stream::<Packet, _>::new(&bytes[..]), Vec::new());
        while let Some(chunk) = stream.next_chunk::<Packet>().unwrap() {
            names.extend(chunk.flatten().map(|token| token.name()));
        }
        assert_eq!(names, ["`get`", "word", "block", "other"]);
    }
}
