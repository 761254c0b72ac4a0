//! The scanner, on tables that are built at run time.

mod callbacks;
// It counts the steps that masks save, and the portable path has none.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
mod cliffs;
mod delimiters;
mod edits;
mod linear;
mod passes;
mod platform;
mod random;
mod seeds;
mod transitions;
