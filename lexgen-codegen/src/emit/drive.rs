//! `Derived::__drive`, one turn of the driver's loop, with an arm for each common action.
//!
//! The direct code ends in constant actions, so the optimizer joins each of its exits to one arm.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::actions::Actions;
use crate::table::Table;

/// Nothing if there is no direct code. `source` is the lifetime of the input.
pub(super) fn function(
    actions: &Actions,
    table: &Table,
    source: &impl quote::ToTokens,
) -> Option<TokenStream> {
    let graph = &table.accelerators.graph;
    if graph.nodes.is_empty() {
        return None;
    }
    let (accepted, mut arms) = (graph.accepted(table.rules.len()), TokenStream::new());
    for action in 0..table.dfa.routine_actions {
        let number = Literal::u32_unsuffixed(action);
        let body = if action >= table.dfa.plain_actions {
            quote!(lexgen_driver.act(#number))
        } else if accepted[action as usize] {
            let (variant, token) = actions.plain_token(action as usize)?;
            let slice = actions
                .holds_value(variant)
                .then(|| quote!(let lexgen_slice = lexgen_driver.slice();));
            quote!({ #slice __lexgen::yields::<Self>(#token) })
        } else {
            continue;
        };
        arms.extend(quote!(#number if lexgen_driver.takes(lexgen_found, #number) => #body,));
    }
    Some(quote! {
        #[inline]
        fn __drive(mut lexgen_driver: impl __lexgen::Drive<#source, Self>) -> __lexgen::Flow<#source, Self> {
            lexgen_driver.before_scan()?;
            let lexgen_found = lexgen_driver.scan();
            match lexgen_found.code() {
                #arms
                _ => lexgen_driver.finish(lexgen_found),
            }
        }
    })
}
