//! lexgen under the package name of logos, as a `[patch]` section needs it. Each folder beside
//! this file makes it a package with the version and the cargo features of one release.

#![no_std]
#![forbid(unsafe_code)]

pub use logos::*;
