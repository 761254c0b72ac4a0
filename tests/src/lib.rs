//! What the test binaries in `tests/` share.
//!
//! Each binary costs a link, so a new topic is a module of an existing one, usually `suite`.
