//! Lexers and parsers for real languages. Each module stands alone, so that it can be copied.
//!
//! [`program`] and [`text`] hold what the runnable examples share: arguments, files and output.

pub mod access_log;
pub mod javascript;
pub mod json;
pub mod lua;
pub mod program;
pub mod python;
pub mod rust;
pub mod script;
pub mod text;

#[cfg(doctest)]
#[doc = include_str!("../../docs/modes.md")]
struct ModesPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/limits.md")]
struct LimitsPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/captures.md")]
struct CapturesPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/recipes.md")]
struct RecipesPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/automata.md")]
struct AutomataPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/tokens.md")]
struct TokensPage;
