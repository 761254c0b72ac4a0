//! Any `.l` file is refused at one of its lines, or gives an enum in which the derive finds no fault
//! but its size.

#![no_main]

use lexgen_codegen::Dialect;
use lexgen_flex::{Case, Remark, import};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let lines = source.split(|&byte| byte == b'\n').count();
    let is_placed = |it: &Remark| it.line <= lines && source.get(it.span.clone()).is_some();
    let import = match import(source, Case::Sensitive) {
        Ok(import) => import,
        Err(error) => return assert!(is_placed(&error), "{error:?}"),
    };
    assert!(import.remarks.iter().all(is_placed), "{:?}", import.remarks);
    let file = syn::parse_file(&import.rust).unwrap_or_else(|e| panic!("{e} in\n{}", import.rust));
    for item in file.items {
        let syn::Item::Enum(item) = item else { continue };
        // Small limits keep the time in the reader.
        let input = syn::parse_quote!(#[lex(limits(nfa_states = 400, dfa_states = 100))] #item);
        for diagnostic in lexgen_codegen::__private::build(&input, Dialect::Lex).diagnostics {
            let is_about_size = diagnostic.help.as_ref().is_some_and(|it| it.contains("limits("));
            assert!(!diagnostic.is_error() || is_about_size, "{diagnostic:?} in\n{}", import.rust);
        }
    }
});
