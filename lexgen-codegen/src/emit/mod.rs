//! From a built grammar to Rust code.
//!
//! The code is a guest in the user's crate. It names everything by an absolute path or through
//! the alias `__lexgen`, and has no `unsafe`. Its tokens belong to the derive's expansion, which
//! keeps lints off them, so it needs no `#[allow]` that a `forbid` could reject.

mod actions;
mod captures;
pub mod diagnostics;
mod drive;
mod modes;
mod plain;
mod previous;
mod spans;
#[cfg(feature = "command")]
pub mod standalone;
mod table;
mod walk;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::build::Built;
use crate::grammar::{Dialect, Grammar, Unit};
use crate::interface::{Header, Interface};
use crate::parse::restore;
use crate::table::Table;
use actions::Actions;
use spans::{generated, variant_pattern};
pub use table::Style;

/// Every item that the derive adds. After an error they are all still there, over a table that
/// matches nothing, so that rustc checks the callbacks and accepts the uses of the lexer.
pub fn items(input: &DeriveInput, built: &Built, table: &Table, style: Style) -> TokenStream {
    let Built { grammar, interface, .. } = built;
    let runtime = &interface.runtime;
    let (mode_enum, modal_impl) = modes::items(input, &interface.modes, style);
    let import = trait_import(built, style);
    let lex_impl = lex_impl(grammar, interface);
    let derived_impl = derived_impl(built, table, style);
    let name_impl = name_impl(input, interface);
    quote! {
        #mode_enum
        const _: () = {
            use #runtime::__private as __lexgen;
            #import
            #lex_impl
            #derived_impl
            #name_impl
            #modal_impl
        };
    }
}

/// Closures may call the trait's methods without importing it.
fn trait_import(built: &Built, style: Style) -> Option<TokenStream> {
    let Built { grammar, interface, .. } = built;
    let has_callback = grammar.rules.iter().any(|rule| rule.callback.is_some())
        || interface.orphans.iter().any(|(_, callback)| callback.is_some())
        || interface.error_callback.is_some()
        || interface.pending.is_some();
    if !has_callback {
        return None;
    }
    let is_named = grammar.dialect == Dialect::Logos && grammar.name != "Logos";
    let name = if is_named { quote!(Logos) } else { quote!(_) };
    // Lints skip a macro's expansion, but not the output of `lexgen expand`.
    let allow = matches!(style, Style::Readable).then(|| quote!(#[allow(unused_imports)]));
    Some(quote!(#allow use __lexgen::LexTrait as #name;))
}

fn lex_impl(grammar: &Grammar, interface: &Interface) -> TokenStream {
    let Header { parameters, source, self_type, where_clause, .. } = &interface.header;
    let unit = quote!(());
    let extras = interface.extras.as_ref().unwrap_or(&unit);
    let error = interface.error.as_ref().unwrap_or(&unit);
    let text = text_type(grammar);
    // This identifies the enum's modes across `morph`, together with its path, which the runtime adds.
    // The line tells apart two enums of one name in one function.
    let modes = modes::fingerprint(grammar).map(
        |hash| quote!(const __MODES: ::core::primitive::u32 = #hash ^ (::core::line!() << 1);),
    );
    let partial_ends = (grammar.dialect == Dialect::Logos).then(|| {
        quote!(
            const __PARTIAL_ENDS: ::core::primitive::bool = true;
        )
    });
    // `Self::Error` would be ambiguous beside a variant of that name.
    quote! {
        #[automatically_derived]
        impl<#parameters> __lexgen::LexTrait<#source> for #self_type #where_clause {
            type Extras = #extras;
            type Source = #text;
            type Error = #error;
            #modes
            #partial_ends
            const __SETS_START: ::core::primitive::bool = true;
            #[inline(always)]
            fn __scan_ahead(
                lexgen_lexer: &mut __lexgen::Lexer<#source, Self>,
                lexgen_batch: &mut __lexgen::Batch,
                lexgen_sink: &mut impl __lexgen::Sink<::core::result::Result<Self, #error>>,
            ) {
                __lexgen::scan_ahead(lexgen_lexer, lexgen_batch, lexgen_sink);
            }
            #[inline(always)]
            fn lex(
                lexgen_lexer: &mut __lexgen::Lexer<#source, Self>,
            ) -> __lexgen::Item<#source, Self> {
                __lexgen::next(lexgen_lexer)
            }
        }
    }
}

fn derived_impl(built: &Built, table: &Table, style: Style) -> TokenStream {
    let Built { grammar, interface, .. } = built;
    let Header { parameters, source, self_type, where_clause, .. } = &interface.header;
    let names = table.rules.iter().map(|&rule| grammar.rule_name(rule));
    let actions = Actions::new(built, &table.rules, style);
    let (drive, actions) = (drive::function(&actions, table, source), actions.items());
    let walk = walk::function(&table.accelerators.graph, style);
    let previous_class = previous::function(built);
    let table = table::literal(table, style);
    let bom = grammar.bom.then(|| {
        quote!(
            const __BOM: ::core::primitive::bool = true;
        )
    });
    let clone_extras = interface.extras.as_ref().map(|_| {
        let extras = quote!(<Self as __lexgen::LexTrait<#source>>::Extras);
        quote! {
            #[inline]
            fn __clone_extras(lexgen_extras: &#extras) -> ::core::option::Option<#extras> {
                __lexgen::TryClone::<#extras>(::core::marker::PhantomData).try_clone(lexgen_extras)
            }
        }
    });
    quote! {
        #[automatically_derived]
        impl<#parameters> __lexgen::Derived<#source> for #self_type #where_clause {
            #actions
            #walk
            #drive
            #previous_class
            #bom
            #clone_extras
            #[inline]
            fn __equals(lexgen_old: &Self, lexgen_new: &Self) -> ::core::primitive::bool {
                __lexgen::TryEq::<Self>(::core::marker::PhantomData).equals(lexgen_old, lexgen_new)
            }
            const __RULE_NAMES: &'static [&'static ::core::primitive::str] = &[#(#names),*];
            const __TABLE: &'static __lexgen::Table<'static> = #table;
        }
    }
}

fn name_impl(input: &DeriveInput, interface: &Interface) -> TokenStream {
    let (parameters, arguments, where_clause) = input.generics.split_for_impl();
    let (parameters, where_clause) = (restore(&parameters), restore(&where_clause));
    let arms = interface.variants.iter().map(|variant| {
        let (pattern, name) = (variant_pattern(variant), &variant.name);
        quote!(#pattern => #name,)
    });
    let is_enum = matches!(input.data, syn::Data::Enum(_));
    let body = if is_enum { quote!(match *self { #(#arms)* }) } else { quote!("") };
    let ident = generated(&input.ident);
    quote! {
        #[automatically_derived]
        impl #parameters __lexgen::TokenName for #ident #arguments #where_clause {
            #[inline]
            fn name(&self) -> &'static ::core::primitive::str {
                #body
            }
        }
    }
}

fn text_type(grammar: &Grammar) -> TokenStream {
    match grammar.unit {
        Unit::Char => quote!(::core::primitive::str),
        Unit::Byte => quote!([::core::primitive::u8]),
    }
}
