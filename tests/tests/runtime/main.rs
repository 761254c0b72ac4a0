//! The runtime as users meet it, through derived lexers.

mod causes;
mod delimiters;
mod inspect;
mod language;
mod location;
#[cfg(unix)]
mod memory;
mod parsers;
mod pushed;
mod relexer;
mod safety;
mod special;
mod stream;
mod stream_callbacks;
mod stream_faults;
mod switching;
mod tokens;
