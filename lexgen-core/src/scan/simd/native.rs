//! A CPU that has no file of its own, or any under `forbid_unsafe`.

pub use super::Portable as Native;
