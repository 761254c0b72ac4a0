//! What each cargo feature of `lexgen-logos` promises. `.ci/checks/features` runs this with each.

use logos::source::Chunk;

fn main() {
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: the literal has a byte.
    let byte = unsafe { u8::from_ptr(b"a".as_ptr()) };
    #[cfg(feature = "forbid_unsafe")]
    let byte = u8::from_slice(b"a").unwrap();
    assert_eq!(byte, b'a');

    #[cfg(feature = "derived")]
    derived();
}

#[cfg(feature = "derived")]
fn derived() {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +", export_dir = "graphs")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(Token::lexer(&"word ".repeat(100)).filter(Result::is_ok).count(), 100);
    for file in ["graphs/token.dot", "graphs/token.mmd"] {
        assert_eq!(std::path::Path::new(file).exists(), cfg!(feature = "debug"), "{file}");
    }
}
