//! Words in any script, as a search index splits them.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}]*")]
    Word,
    #[regex(r"\p{N}+")]
    Number,
    #[regex(r"\p{P}")]
    Punctuation,
    #[regex(r"[^\p{L}\p{N}\p{P}\s]")]
    Other,
}
