//! The insides of the `lexgen` command. Not a stable interface.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod diagram;
#[doc(hidden)]
pub mod loaded;
#[doc(hidden)]
pub mod markup;
#[doc(hidden)]
pub mod view;
