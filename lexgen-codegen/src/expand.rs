//! The pipeline from an enum to its code. [`build`] lists the passes up to the checked
//! automaton, and [`expand_with`] the rest.

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::build::{Built, build};
use crate::emit::Style;
use crate::grammar::Dialect;
use crate::table::Table;
use crate::{emit, parse};

/// What the derive adds to the enum `input`: its impls, and code that reports each error and
/// warning. It neither panics nor writes a file.
///
/// The code does not repeat the enum. It needs the same version of `lexgen-runtime`, or for
/// [`Dialect::Logos`] of `lexgen-logos`, unless the enum gives another path with `crate = …`.
pub fn expand(input: TokenStream, dialect: Dialect) -> TokenStream {
    expand_with(input, dialect, |_| {})
}

/// Like [`expand`], and writes the files that `export_dir` asks for.
#[cfg(feature = "export")]
pub fn expand_and_export(input: TokenStream, dialect: Dialect) -> TokenStream {
    expand_with(input, dialect, |built| {
        if let (Some(target), Some(stages)) = (&built.interface.export_dir, &built.stages) {
            built
                .diagnostics
                .extend(crate::export::write(target, &built.grammar, &stages.automaton).err());
        }
    })
}

fn expand_with(input: TokenStream, dialect: Dialect, then: fn(&mut Built)) -> TokenStream {
    let input = match parse::parse_item(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    // Attributes → grammar → NFA → DFA → minimal DFA → diagnostics.
    let mut built = build(&input, dialect);
    then(&mut built);
    let table = encode(&built);
    let mut code = TokenStream::new();
    for diagnostic in &built.diagnostics {
        emit::diagnostics::report(diagnostic, dialect).to_tokens(&mut code);
    }
    emit::items(&input, &built, &table, Style::Compact).to_tokens(&mut code);
    code
}

fn encode(built: &Built) -> Table {
    match &built.stages {
        Some(stages) if !built.has_errors() => Table::new(&built.grammar, &stages.automaton),
        _ => Table::empty(&built.grammar),
    }
}

/// The enum without its derive, and then its lexer: code that builds with no macro.
/// `built` must come from `input`, and should have no errors.
#[cfg(feature = "command")]
pub fn expand_standalone(input: &syn::DeriveInput, built: &Built) -> TokenStream {
    let bare = emit::standalone::without_derive(input, built.grammar.dialect);
    let items = emit::items(input, built, &encode(built), Style::Readable);
    quote::quote!(#bare #items)
}
