//! The derive macros of lexgen. Depend on `lexgen-runtime` or `lexgen-logos`, which re-export them.
//!
//! ```
//! # use lexgen_macro::Lex;
//! use lexgen_runtime::Lexer;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//! }
//!
//! assert_eq!(Lexer::new("hello").next(), Some(Ok(Token::Word)));
//! ```

#![forbid(unsafe_code)]

use lexgen_codegen::Dialect;
use proc_macro::TokenStream;

/// Compiles the patterns of an enum into a lexer, and implements `Lex` and `TokenName`.
///
/// | On a variant | Meaning |
/// |---|---|
/// | `#[token("text", …)]` | A rule that matches exactly this text |
/// | `#[regex("regex", …)]` | A rule in the syntax of the `regex` crate |
/// | `#[lex(eof)]` | Yielded once at the end of input |
/// | `#[lex(unknown)]` | Yielded for text that no rule matches |
/// | `#[lex(name = "…")]` | What `TokenName::name` returns |
///
/// A group `(?<name>…)` fills the named field, or the closure's parameter, of that name.
///
/// | After a rule's pattern | Meaning |
/// |---|---|
/// | A path or a closure, or `callback = …` | Is given the lexer, and makes the value or rejects the match |
/// | `priority = 3` | Decides among matches of the same length |
/// | `ignore(case)`, `ignore(ascii_case)` | Letters match in either case |
/// | `followed_by = "regex"`, `not_followed_by = "regex"` | A condition on the text after the match |
/// | `except = "regex"` | Texts that the rule does not match |
/// | `after(A, B)`, `not_after(A, B)` | A condition on the previous token |
/// | `until = "text"`, `nested` | The token goes on through this closer; `{name}` in it repeats a group |
/// | `mode = A`, `mode(A, B)`, `mode(..)` | Where the rule applies |
/// | `then = push(A)`, `then = pop`, `then = switch(A)` | The mode after a match |
///
/// | In `#[lex(…)]` on the enum | Meaning |
/// |---|---|
/// | `skip "regex"`, `skip("regex", …)` | A rule whose text is dropped |
/// | `more("regex", …)` | A rule whose text starts the next token |
/// | `subpattern name = "regex"` | What `(?&name)` stands for |
/// | `modes(A, B)` | Declares modes, and the enum `TokenMode` |
/// | `extras = Type` | State that callbacks share |
/// | `error = Type`, `error(Type, callback)` | The error of `Err` items |
/// | `pending = callback` | Yields queued tokens before each scan |
/// | `utf8 = false` | Lexes `[u8]`, not `str` |
/// | `type T = Type`, `lifetime = 'a` | The instance of a generic enum |
/// | `crate = path` | Where the runtime crate is |
/// | `export_dir = "path"` | With the feature `debug`, writes the automaton as DOT and Mermaid |
/// | `optimize = size` | Trades speed for a smaller binary |
/// | `allow(…)`, `limits(…)` | Silences warnings; raises size limits |
///
/// The repository's `docs/rules.md` has the details, and `docs/recipes.md` has examples.
#[proc_macro_derive(Lex, attributes(lex, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    expand(input, Dialect::Lex)
}

/// The derive `Lex` under the names of logos: options are written in `#[logos(…)]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    expand(input, Dialect::Logos)
}

fn expand(input: TokenStream, dialect: Dialect) -> TokenStream {
    #[cfg(feature = "debug")]
    use lexgen_codegen::__private::expand_and_export as expand;
    #[cfg(not(feature = "debug"))]
    use lexgen_codegen::expand;

    expand(input.into(), dialect).into()
}
