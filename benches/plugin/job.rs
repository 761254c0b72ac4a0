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
pub struct Pull<F>(pub Inputs, pub F);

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

/// The request is the name of a task and then each input, with the byte 0xFF between them.
///
/// # Safety
/// `request` comes from `job_alloc(length)`, and is not written again.
#[unsafe(no_mangle)]
unsafe extern "C" fn job_new(request: *const u8, length: usize) -> *mut Box<dyn Job> {
    // SAFETY: the caller's promise.
    let request = unsafe { std::slice::from_raw_parts(request, length) };
    let parts = request.split(|&byte| byte == 0xFF).map(|part| str::from_utf8(part).unwrap());
    let parts = parts.collect::<Vec<_>>().leak();
    Box::into_raw(Box::new(crate::job(parts[0], &parts[1..])))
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
