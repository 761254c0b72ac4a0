//! The function that gives a token's class as the previous one.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::spans::variant_pattern;
use crate::build::Built;
use crate::grammar::VariantId;

/// Nothing if no rule has `after` or `not_after`.
pub(super) fn function(Built { interface, stages, .. }: &Built) -> Option<TokenStream> {
    let classes = &stages.as_ref()?.automaton.previous;
    if classes.count() == 1 {
        return None;
    }
    let mut arms = TokenStream::new();
    for (index, variant) in interface.variants.iter().enumerate() {
        let class = Literal::usize_unsuffixed(classes.of(Some(VariantId(index))));
        let pattern = variant_pattern(variant);
        arms.extend(quote!(#pattern => #class,));
    }
    Some(quote! {
        #[inline(always)]
        fn __previous_class(&self) -> ::core::primitive::u16 {
            match *self { #arms }
        }
    })
}
