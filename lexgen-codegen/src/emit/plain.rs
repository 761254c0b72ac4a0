//! `Derived::__plain`, which builds the token of a plain action: by a `match`, or in an optimized
//! build by a copy from an array.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::spans::generated;
use crate::grammar::{Unit, VariantId};
use crate::interface::{Fields, Interface, Variant};

/// Fewer tokens than this are told apart as fast by comparisons as by an array.
const FEWEST_TO_PICK: usize = 3;
/// Without fields a `match` mostly becomes a lookup too, or no code at all. But in some callers' loops
/// it stays a jump, which halves the speed of an enum that is large enough for masks.
const FEWEST_UNITS_TO_PICK: usize = 16;

/// `arms` are the variant and the token of each action from 0 up. A token's expression may read
/// `lexgen_slice`, whose type is `slice`.
pub(super) fn items(
    arms: &[(VariantId, TokenStream)],
    Interface { variants, header, .. }: &Interface,
    unit: Unit,
    slice: &TokenStream,
) -> TokenStream {
    let (mut cases, mut reads_slice) = (TokenStream::new(), false);
    for (action, (variant, token)) in arms.iter().enumerate() {
        let action = Literal::usize_unsuffixed(action);
        cases.extend(quote!(#action => #token,));
        reads_slice |= holds_slice(&variants[variant.0]);
    }
    let (action, body) = match arms {
        [] => (quote!(_), quote!(::core::option::Option::None)),
        [(_, only)] => (quote!(_), quote!(::core::option::Option::Some(#only))),
        // With a token in its `_` arm too, the match compiles to a lookup, if no variant has a field.
        [.., (_, last)] => (
            quote!(lexgen_action),
            quote!(::core::option::Option::Some(match lexgen_action { #cases _ => #last })),
        ),
    };
    let has_fields = variants.iter().any(|variant| !matches!(variant.fields, Fields::Unit));
    // `with_slice` takes all the slices as one type, which those of two lifetimes are not.
    let fewest = if has_fields { FEWEST_TO_PICK } else { FEWEST_UNITS_TO_PICK };
    let picks = arms.len() >= fewest && !header.has_several_lifetimes;
    let pick = picks.then(|| pick(arms, variants, unit));
    let name = if reads_slice { quote!(lexgen_slice) } else { quote!(_) };
    quote! {
        const __PLAIN_SLICES: ::core::primitive::bool = #reads_slice;
        #[inline(always)]
        fn __plain(#action: ::core::primitive::u32, #name: #slice) -> ::core::option::Option<Self> {
            #pick
            #body
        }
    }
}

/// Copies the token out of an array, and then puts the slice in it if it has room for one.
///
/// The code is compiled only without debug assertions: a debug build would gain nothing, and would
/// report a field of the wrong type twice.
fn pick(arms: &[(VariantId, TokenStream)], variants: &[Variant], unit: Unit) -> TokenStream {
    let empty = if unit == Unit::Char { quote!("") } else { quote!(&[]) };
    let (mut tokens, mut holders, mut patterns) = (Vec::new(), Vec::new(), Vec::new());
    for &(id, _) in arms {
        let (ident, holds_slice) = (generated(&variants[id.0].ident), holds_slice(&variants[id.0]));
        tokens.push(if holds_slice { quote!(Self::#ident(#empty)) } else { quote!(Self::#ident) });
        if holds_slice && !holders.contains(&id) {
            holders.push(id);
            patterns.push(quote!(Self::#ident(lexgen_text)));
        }
    }
    let mut token = quote!(__lexgen::pick(const { [#(#tokens),*] }, lexgen_action));
    if let Some(&sample) = holders.first() {
        let sample = generated(&variants[sample.0].ident);
        let others =
            (holders.len() < variants.len()).then(|| quote!(_ => ::core::option::Option::None));
        token = quote!(__lexgen::with_slice(#token?, Self::#sample(#empty), lexgen_slice, |lexgen_token| {
            match lexgen_token { #(#patterns)|* => ::core::option::Option::Some(lexgen_text), #others }
        }));
    }
    quote! {
        #[cfg(not(debug_assertions))]
        if __lexgen::PICKS {
            return #token;
        }
    }
}

fn holds_slice(variant: &Variant) -> bool {
    matches!(variant.fields, Fields::Value(_))
}
