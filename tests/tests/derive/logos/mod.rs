//! Compiles the same source against the real logos and against `lexgen-logos`, and compares all
//! that a user can see: tokens, errors, spans, slices and extras.

#![allow(clippy::duplicate_mod)]

#[path = "."]
mod theirs {
    use ::logos as engine;
    pub mod both;
}

#[path = "."]
mod ours {
    use our_logos as engine;
    pub mod both;
}

mod differences;

macro_rules! agree {
    ($($topic:ident: $($scenario:ident),+;)+) => {$($(
        #[test]
        fn $scenario() {
            assert_agree(&ours::both::$topic::$scenario(), &theirs::both::$topic::$scenario());
        }
    )+)+};
}

#[track_caller]
fn assert_agree(ours: &[String], theirs: &[String]) {
    for (ours, theirs) in ours.iter().zip(theirs) {
        assert_eq!(ours, theirs, "lexgen is on the left, logos on the right");
    }
    assert_eq!(ours.len(), theirs.len());
    assert!(theirs.iter().any(|line| line.contains("Ok(")), "the scenario lexes nothing");
}

agree! {
    callbacks: unit_variants, unit_variants_that_skip, returned_tokens, value_variants, skip_rules,
        error_callback, bumps;
    matching: error_spans, error_spans_in_bytes, default_priorities, case_folding, subpatterns,
        trailing_assertions;
    lexer: partial_input, partial_bytes, morphs, accessors, type_parameters, lifetimes, sources,
        written_by_hand;
}
