//! Lets the scanner run a table that `lexgen-codegen` has just built.

/// `borrow_table!(let table = &owned);` declares a `Table` that borrows from a
/// `lexgen_codegen::__private::table::Table`.
///
/// It is a macro because neither crate can name the other: this one depends on that one through
/// the derive, and must build without it.
#[doc(hidden)]
#[macro_export]
macro_rules! __borrow_table {
    (let $table:ident = $owned:expr) => {
        let owned = $owned;
        let steps: ::std::vec::Vec<::std::vec::Vec<_>> = (owned.traces.iter())
            .map(|steps| {
                let steps = steps.iter().map(|step| $crate::__private::v1::Step {
                    on: &step.on,
                    state: step.state,
                    stops: &step.stops,
                    probes: step.probes,
                    action: step.action,
                    hazards: &step.hazards,
                    is_final: step.is_final,
                });
                steps.collect()
            })
            .collect();
        let traces: ::std::vec::Vec<_> = steps.iter().map(|steps| &steps[..]).collect();
        let shapes: ::std::vec::Vec<_> = (owned.shapes.iter())
            .map(|shapes| {
                shapes.as_ref().map(|shapes| $crate::__private::v1::Shapes {
                    sets: &shapes.sets,
                    first: &shapes.first,
                    follow: &shapes.follow,
                    keywords: $crate::__private::v1::Keywords {
                        fold: shapes.keywords.fold,
                        multiplier: shapes.keywords.multiplier,
                        shift: shapes.keywords.shift,
                        displacements: &shapes.keywords.displacements,
                        slots: &shapes.keywords.slots,
                        tails: &shapes.keywords.tails,
                    },
                })
            })
            .collect();
        let actions: ::std::vec::Vec<_> = (owned.actions.iter())
            .map(|action| {
                use $crate::__private::v1::{Action, Effect, Then};
                let effect = match action.effect {
                    ::lexgen_codegen::__private::grammar::Effect::Token(_) => Effect::Token,
                    ::lexgen_codegen::__private::grammar::Effect::Skip => Effect::Skip,
                    ::lexgen_codegen::__private::grammar::Effect::More => Effect::More,
                };
                let then = action.then.map_or(Then::Stay, |then| match then {
                    ::lexgen_codegen::__private::grammar::Then::Push(mode) => Then::Push(mode.0),
                    ::lexgen_codegen::__private::grammar::Then::Pop => Then::Pop,
                    ::lexgen_codegen::__private::grammar::Then::Switch(mode) => Then::Switch(mode.0),
                });
                Action { effect, then, callback: action.callback }
            })
            .collect();
        let $table = $crate::__private::Table::from_v1($crate::__private::v1::Table {
            utf8: owned.utf8,
            states: owned.states,
            classes: owned.classes,
            byte_classes: &owned.class_map.bytes,
            pages: $crate::__borrow_table!(ints owned.class_map.pages),
            leaves: $crate::__borrow_table!(ints owned.class_map.leaves),
            char_classes: $crate::__borrow_table!(ints owned.class_map.chars),
            transitions: $crate::__borrow_table!(ints owned.transitions),
            accepts: $crate::__borrow_table!(ints owned.accepts),
            modes: owned.modes,
            contexts: owned.contexts,
            class_contexts: $crate::__borrow_table!(ints owned.class_contexts),
            starts: $crate::__borrow_table!(ints owned.starts),
            plain_actions: owned.plain_actions,
            routine_actions: owned.routine_actions,
            actions: &actions,
            has_more: owned.has_more(),
            tracks_doomed: owned.tracks_doomed,
            run_states: owned.runs.states,
            wide_run_states: owned.runs.wide_states,
            run_ranges: owned.runs.ranges,
            runs: &owned.runs.vectors,
            shapes: &shapes,
            traces: &traces,
        });
    };
    (ints $ints:expr) => {
        $crate::__private::v1::Ints { width: $ints.width, bytes: &$ints.bytes }
    };
}
