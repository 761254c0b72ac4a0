//! What a plugin is asked to do, and the C functions through which it is asked. A plugin is a
//! lexer compiled by one generator into a library of its own; this file is a module of each.

use std::fmt::{Debug, Write};
use std::hint::black_box;
use std::ops::Range;

/// Texts that each get a new lexer. They are `'static` so that tokens can borrow from them.
pub type Inputs = &'static [&'static str];

/// One use of a lexer, with its inputs.
pub trait Job {
    /// The work that is timed.
    fn run(&mut self);

    /// What that work finds, an item on each line, to compare with another generator's.
    fn describe(&mut self) -> String;
}

/// Pulls each token with `next()`, looks at it and drops it, as a parser would.
pub fn pull<T: Debug, I: Iterator<Item = (T, Range<usize>)>>(
    inputs: Inputs,
    tokens: impl Fn(&'static str) -> I + 'static,
) -> Box<dyn Job> {
    Box::new(Pull(inputs, tokens))
}

struct Pull<F>(Inputs, F);

impl<F, I, T> Job for Pull<F>
where
    F: Fn(&'static str) -> I,
    I: Iterator<Item = (T, Range<usize>)>,
    T: Debug,
{
    fn run(&mut self) {
        let mut sum = 0usize;
        for &input in self.0 {
            for (token, span) in self.1(black_box(input)) {
                black_box(&token);
                sum = sum.wrapping_add(span.start ^ span.end);
            }
        }
        black_box(sum);
    }

    fn describe(&mut self) -> String {
        lines(self.0.iter().flat_map(|&input| self.1(input)))
    }
}

/// The kind of text that no rule matches. Other kinds are the indices of their variants.
pub const ERROR: u32 = u32::MAX;

/// A token or a parser's node, with its span.
//
// With `start` beside `end`, both are fetched from logos's lexer by one wide load, which stalls on
// the two stores before it. That would flatter us.
#[repr(C)]
pub struct Lexeme<K> {
    start: u32,
    kind: K,
    end: u32,
}

impl<K> Lexeme<K> {
    /// The span must fit 32 bits.
    #[inline]
    pub fn new(kind: K, span: Range<usize>) -> Self {
        Self { kind, start: span.start as u32, end: span.end as u32 }
    }
}

/// Has a function append what it finds in each input to a vector, which is reused.
pub fn fill<K: Debug + 'static>(
    inputs: Inputs,
    append: impl FnMut(&'static str, &mut Vec<Lexeme<K>>) + 'static,
) -> Box<dyn Job> {
    Box::new(Fill { inputs, append, out: Vec::new() })
}

struct Fill<K, F> {
    inputs: Inputs,
    append: F,
    out: Vec<Lexeme<K>>,
}

impl<K: Debug, F: FnMut(&'static str, &mut Vec<Lexeme<K>>)> Job for Fill<K, F> {
    fn run(&mut self) {
        self.out.clear();
        for &input in self.inputs {
            (self.append)(black_box(input), &mut self.out);
        }
        black_box(&self.out);
    }

    fn describe(&mut self) -> String {
        self.run();
        lines(self.out.iter().map(|l| (&l.kind, l.start as usize..l.end as usize)))
    }
}

/// Replaces the contents of a vector with the tokens of each input in turn, as `Tokens::refill` does.
pub fn keep<T: Debug + 'static, I: Iterator<Item = (T, Range<usize>)>>(
    inputs: Inputs,
    tokens: impl Fn(&'static str) -> I + 'static,
) -> Box<dyn Job> {
    Box::new(Keep { inputs, tokens, out: Vec::new() })
}

struct Keep<T, F> {
    inputs: Inputs,
    tokens: F,
    out: Vec<Lexeme<T>>,
}

impl<T, F, I> Job for Keep<T, F>
where
    F: Fn(&'static str) -> I,
    I: Iterator<Item = (T, Range<usize>)>,
    T: Debug,
{
    fn run(&mut self) {
        for &input in self.inputs {
            self.out.clear();
            for (token, span) in (self.tokens)(black_box(input)) {
                self.out.push(Lexeme::new(token, span));
            }
            black_box(&self.out);
        }
    }

    fn describe(&mut self) -> String {
        lines(self.inputs.iter().flat_map(|&input| (self.tokens)(input)))
    }
}

/// Formats tokens for [`Job::describe`].
pub fn lines<T: Debug>(tokens: impl Iterator<Item = (T, Range<usize>)>) -> String {
    let mut text = String::new();
    tokens.for_each(|(token, span)| writeln!(text, "{token:?} {span:?}").unwrap());
    text
}

/// Returns zeroed memory that is never freed, for the caller to write a request in.
#[unsafe(no_mangle)]
extern "C" fn job_alloc(length: usize) -> *mut u8 {
    vec![0; length].leak().as_mut_ptr()
}

/// The request is the inputs, with the byte 0xFF between them.
///
/// # Safety
/// `request` comes from `job_alloc(length)`, and is not written again.
#[unsafe(no_mangle)]
unsafe extern "C" fn job_new(request: *const u8, length: usize) -> *mut Box<dyn Job> {
    // SAFETY: the caller's promise.
    let request = unsafe { std::slice::from_raw_parts(request, length) };
    let parts = request.split(|&byte| byte == 0xFF).map(|part| str::from_utf8(part).unwrap());
    Box::into_raw(Box::new(crate::job(parts.collect::<Vec<_>>().leak())))
}

#[unsafe(no_mangle)]
extern "C" fn job_run(job: &mut Box<dyn Job>) {
    job.run();
}

/// Returns a C string that is never freed. `Debug` escapes NUL.
#[unsafe(no_mangle)]
extern "C" fn job_describe(job: &mut Box<dyn Job>) -> *const u8 {
    (job.describe() + "\0").leak().as_ptr()
}
