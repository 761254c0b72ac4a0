//! The operations that a lexer generator can do without: the cargo feature `algebra`.

mod alphabets;
mod decide;
mod elimination;
mod morphism;
mod nerode;
mod notation;
mod pattern;
mod product;
mod pumping;
mod quotient;
mod regular;
mod right_linear;
mod run;
mod shortest;
mod table_filling;
mod trim;

pub use morphism::{Morphism, MorphismError};
pub use nerode::NerodeClasses;
pub use pattern::PatternError;
pub(crate) use pattern::parse_pattern;
pub use pumping::Pumping;
pub use quotient::CongruenceError;
pub use right_linear::{Production, RightLinearGrammar};
pub use run::Run;
pub use table_filling::Distinctions;
