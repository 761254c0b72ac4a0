//! What every contender is asked to do, and the form of its answer.

use std::fmt::Debug;
use std::hint::black_box;
use std::ops::Range;

/// A grammar and what is done with its tokens.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "each is described in its file in `grammars`")]
pub enum Task {
    Rust,
    C,
    Sql,
    Python,
    JavaScript,
    Json,
    Prose,
    JsonValues,
    ScriptValues,
    JsonParser,
    RustParser,
    OptionalTail,
    Triples,
}

/// Texts that each get a new lexer. They are `'static` so that tokens can borrow from them.
pub type Inputs = &'static [&'static str];

/// The kind of text that no rule matches. Other kinds are the indices of their variants.
pub const ERROR: u32 = u32::MAX;

/// A token or a parser's node, with its span. The lexers in C write these too.
//
// With `start` beside `end`, both are fetched from logos's lexer by one wide load, which stalls on
// the two stores before it. That would flatter us.
#[derive(Debug, PartialEq)]
#[repr(C)]
pub struct Lexeme<K> {
    /// The offset of its first byte.
    pub start: u32,
    /// What was found.
    pub kind: K,
    /// The offset after its last byte.
    pub end: u32,
}

impl<K> Lexeme<K> {
    /// The span must fit 32 bits.
    #[inline]
    pub fn new(kind: K, span: Range<usize>) -> Self {
        Self { kind, start: span.start as u32, end: span.end as u32 }
    }
}

/// One generator's code for a task, with its inputs.
pub trait Contender {
    /// Does the task once, into a vector that is reused.
    fn run(&mut self);

    /// What the last run found, in a form that can be compared across crates.
    fn output(&self) -> Vec<Lexeme<String>>;
}

/// A contender made from a function that appends what it finds in one input.
pub struct Job<K, F> {
    inputs: Inputs,
    append: F,
    out: Vec<Lexeme<K>>,
}

impl<K: Debug + 'static, F: FnMut(&'static str, &mut Vec<Lexeme<K>>) + 'static> Job<K, F> {
    /// Nothing is lexed before the first run.
    pub fn boxed(inputs: Inputs, append: F) -> Box<dyn Contender> {
        Box::new(Self { inputs, append, out: Vec::new() })
    }
}

impl<K: Debug, F: FnMut(&'static str, &mut Vec<Lexeme<K>>)> Contender for Job<K, F> {
    fn run(&mut self) {
        self.out.clear();
        for &input in self.inputs {
            (self.append)(black_box(input), &mut self.out);
        }
        black_box(&self.out);
    }

    fn output(&self) -> Vec<Lexeme<String>> {
        let describe = |Lexeme { kind, start, end }: &Lexeme<K>| Lexeme {
            kind: format!("{kind:?}"),
            start: *start,
            end: *end,
        };
        self.out.iter().map(describe).collect()
    }
}
