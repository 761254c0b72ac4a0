//! Code that users have checked in from `lexgen expand` must keep building and lexing, with no macro.
//!
//! There is a file for each layout. `v1.rs` is `grammar.rs` as the first release expands it, and
//! `v2.rs` adds `queries.rs` and `../grammars/delimited.rs`. A file must never change once its release
//! is out. Until then, `.ci/checks/expand --store` writes it again. That script also runs these tests
//! on today's output.

mod v1 {
    include!("v1.rs");
    include!("first_release.rs");
}

mod v2 {
    include!("v2.rs");
    include!("first_release.rs");
    include!("second_release.rs");
}
