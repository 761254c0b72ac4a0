//! Any enum gets errors or a lexer, and never a panic or code of ours that is not Rust.

#![no_main]

use lexgen_codegen::__private::parse::{Parsed, parse};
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
    let limited = quote!(#limits #input);
    let code = expand(limited.clone(), dialect);
    if let Err(error) = syn::parse2::<syn::File>(code.clone())
        && copies_only_rust(&parse(&syn::parse2(limited).expect("it parsed before"), dialect))
    {
        panic!("{error} in\n{code}");
    }
});

/// The derive leaves the syntax of callbacks, and of the constants in types, to rustc.
fn copies_only_rust(Parsed { grammar, interface, .. }: &Parsed) -> bool {
    let of_rules = grammar.rules.iter().map(|rule| &rule.callback);
    let of_orphans = interface.orphans.iter().map(|(_, callback)| callback);
    let callbacks =
        of_rules.chain(of_orphans).chain([&interface.error_callback, &interface.pending]);
    let types = interface.extras.iter().chain(&interface.error);
    callbacks.flatten().all(|callback| syn::parse2::<syn::Expr>(callback.code.clone()).is_ok())
        && types
            .chain([&interface.header.self_type])
            .all(|ty| syn::parse2::<syn::Type>(ty.clone()).is_ok())
}
