//! Tells how the tokens of a cleaned input differ from those of the file as it is, which are the
//! ones that the user's program will get.

use std::cell::RefCell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

use encoding_rs::{Encoding, UTF_8};
use lexgen_codegen::__private::grammar::{ModeId, Unit};

use crate::decode::{Cleaning, Decoded};
use crate::input::{cleaned, cleaning_for};
use crate::loaded::Loaded;
use crate::markup::shorten;
use crate::scanner::{Detail, Item, Scanner, Start};
use crate::terminal::quote;

/// So much of the input is kept and scanned again. Of the rest, only the line ends are watched.
const COMPARED_BYTES: usize = 256 << 10;

/// What was read of an input, before any cleaning.
#[derive(Clone, Default)]
pub struct Recording(Rc<RefCell<Recorded>>);

#[derive(Default)]
struct Recorded {
    head: Vec<u8>,
    is_cut: bool,
    line_feeds: usize,
    last: u8,
    /// The first line that ends in CRLF.
    crlf_line: Option<usize>,
}

struct Tee(Box<dyn Read>, Recording);

impl Read for Tee {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.0.borrow_mut().push(&buffer[..count]);
        Ok(count)
    }
}

impl Recorded {
    fn push(&mut self, bytes: &[u8]) {
        let room = COMPARED_BYTES - self.head.len();
        self.head.extend(&bytes[..room.min(bytes.len())]);
        self.is_cut |= bytes.len() > room;
        if self.crlf_line.is_some() {
            return;
        }
        for &byte in bytes {
            self.line_feeds += usize::from(byte == b'\n');
            if [std::mem::replace(&mut self.last, byte), byte] == *b"\r\n" {
                self.crlf_line = Some(self.line_feeds);
                return;
            }
        }
    }
}

impl Recording {
    /// `reader`, with what it delivers recorded.
    pub fn watch(&self, reader: Box<dyn Read>) -> Box<dyn Read> {
        Box::new(Tee(reader, self.clone()))
    }

    /// A note for the user, unless cleaning changed nothing.
    pub fn difference(
        &self,
        loaded: &Loaded,
        stated: Option<&'static Encoding>,
        mode: ModeId,
    ) -> Option<String> {
        let Recorded { head, is_cut, crlf_line, .. } = &*self.0.borrow();
        let marked = Encoding::for_bom(head).map(|(encoding, _)| encoding);
        if let Some(encoding) = marked.filter(|&encoding| encoding != UTF_8) {
            return Some(format!(
                "the input was decoded from {}, which a program must do too; `--raw` reads its \
                 bytes as they are",
                encoding.name()
            ));
        }
        if loaded.grammar.unit == Unit::Byte && marked.or(stated).is_none() {
            return None;
        }
        let cleaning = cleaning_for(loaded);
        let crlf_line = crlf_line.filter(|_| cleaning.joins_crlf);
        let changes = match (marked.is_some() && cleaning.drops_mark, crlf_line) {
            (true, Some(_)) => "without its byte-order mark and with CRLF as LF",
            (true, None) => "without its byte-order mark",
            (false, Some(_)) => "with CRLF as LF",
            (false, None) => return None,
        };
        let raw = available(Decoded::new(&head[..], stated, Cleaning::DECODING));
        let clean = available(cleaned(Box::new(Cursor::new(head.clone())), stated, loaded).ok()?);
        let effect = match (first_difference(loaded, mode, &raw, &clean), crlf_line) {
            (Some(difference), _) => format!("gets {difference}"),
            (None, Some(line)) if *is_cut => {
                format!("gets other spans after line {line}, and may get other tokens")
            }
            (None, _) => "gets the same tokens with other spans".to_owned(),
        };
        Some(format!("the input was read {changes}; `--raw`, like a program, {effect}"))
    }
}

/// The head of an input may end inside a character, so an error only ends it.
fn available(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    _ = reader.read_to_end(&mut bytes);
    bytes
}

/// The first token of another kind or, if there is none, the first with another text.
fn first_difference(loaded: &Loaded, mode: ModeId, raw: &[u8], clean: &[u8]) -> Option<String> {
    let scanner = Scanner::new(loaded, Detail::Tokens);
    let [raw, clean] = [raw, clean].map(|text| scanner.items(text, Start { mode, offset: 0 }));
    let first = |differ: &dyn Fn(&Item, &Item) -> bool| {
        (0..raw.len().min(clean.len())).find(|&index| differ(&raw[index], &clean[index]))
    };
    let index = first(&|a, b| a.outcome.name(loaded) != b.outcome.name(loaded))
        .or((raw.len() != clean.len()).then(|| raw.len().min(clean.len())))
        .or_else(|| first(&|a, b| a.text() != b.text()))?;
    let describe = |item: Option<&Item>| {
        item.map_or("no token".to_owned(), |item| {
            let name = item.outcome.name(loaded).unwrap_or("error");
            format!("{name} {}", shorten(&quote(item.text()), 40))
        })
    };
    let (raw, clean) = (raw.get(index), clean.get(index));
    Some(format!(
        "{} at {}, in place of {}",
        describe(raw),
        raw.or(clean)?.location,
        describe(clean)
    ))
}
