//! Jobs for `Tokens`, which only lexgen has.

use crate::job::{Inputs, Job, lines};
use logos::{Logos, Tokens};
use std::fmt::Debug;
use std::hint::black_box;

/// Has `lex` put the tokens of each input into a `Tokens` that it may reuse.
pub fn job<T, K>(
    inputs: Inputs,
    lex: fn(&mut Tokens<'static, T>, &'static str),
    kind: fn(&Result<T, T::Error>) -> K,
) -> Box<dyn Job>
where
    T: Logos<'static, Source = str, Extras: Default> + 'static,
    K: Debug + 'static,
{
    Box::new(Whole { inputs, tokens: Tokens::new(""), lex, kind })
}

struct Whole<T: Logos<'static>, K> {
    inputs: Inputs,
    tokens: Tokens<'static, T>,
    lex: fn(&mut Tokens<'static, T>, &'static str),
    kind: fn(&Result<T, T::Error>) -> K,
}

impl<T: Logos<'static, Source = str>, K: Debug> Job for Whole<T, K> {
    fn run(&mut self) {
        for &input in self.inputs {
            (self.lex)(&mut self.tokens, black_box(input));
            black_box(&self.tokens);
        }
    }

    fn describe(&mut self) -> String {
        let describe = |input| {
            (self.lex)(&mut self.tokens, input);
            let items = self.tokens.items().iter().enumerate();
            lines(items.map(|(i, item)| ((self.kind)(item), self.tokens.span(i))))
        };
        self.inputs.iter().copied().map(describe).collect()
    }
}

/// Text that `Debug` writes as it is.
pub struct Verbatim(pub String);

impl Debug for Verbatim {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}
