//! Any enum gets errors or a lexer, and never a panic or code that is not Rust.

#![no_main]

use lexgen_codegen::{Dialect, expand};
use quote::quote;

libfuzzer_sys::fuzz_target!(|source: &str| {
    // rustc hands a derive only what parses as an item.
    let Ok(input) = syn::parse_str::<syn::DeriveInput>(source) else { return };
    let (dialect, attribute) = match source.contains("logos") {
        true => (Dialect::Logos, quote!(logos)),
        false => (Dialect::Lex, quote!(lex)),
    };
    // Small limits keep the time in the parser.
    let limits = quote!(#[#attribute(limits(nfa_states = 200, dfa_states = 60))]);
    let code = expand(quote!(#limits #input), dialect);
    if let Err(error) = syn::parse2::<syn::File>(code.clone()) {
        panic!("{error} in\n{code}");
    }
});
