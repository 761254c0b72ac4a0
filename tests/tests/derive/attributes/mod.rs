//! What each attribute means, and the Rust that may stand around it.

mod callbacks;
mod captures;
mod depth;
mod export;
mod expressions;
mod fragments;
mod generics;
mod idioms;
mod logos;
mod names;
mod patterns;

use lexgen_codegen::__private::parse::{Parsed, parse};
use lexgen_codegen::Dialect;
use lexgen_runtime::Lex;

fn parsed(source: &str, dialect: Dialect) -> Parsed {
    parse(&syn::parse_str(source).expect("the enum is valid Rust"), dialect)
}

fn messages(source: &str) -> Vec<String> {
    parsed(source, Dialect::Lex)
        .diagnostics
        .into_iter()
        .map(|diagnostic| diagnostic.message)
        .collect()
}

fn lex<'s, T: Lex<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Result<T, T::Error>> {
    T::lexer(source).collect()
}

#[test]
fn the_runtime_is_named_by_the_path_of_a_module() {
    for path in ["Self::a::b", "a::<T>::b", "a<T>"] {
        let source = format!(r#"#[lex(crate = {path})] enum T {{ #[token("a")] A }}"#);
        assert_eq!(messages(&source), ["expected the path of a module"], "{path}");
    }
}
