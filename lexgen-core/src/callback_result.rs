//! What callbacks may return, and the calls that generated code makes to run them.
//!
//! Each kind of rule has a trait of its own, so that rustc can say what that kind accepts.

use crate::callback::{Filter, FilterResult, Outcome, Skip};
use crate::lexer::{Lex, Lexer};

/// Calls a closure. The signature is what gives its parameter a type.
#[inline(always)]
pub fn call<'l, 's, T: Lex<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Calls a closure whose `?` has no error type to convert to, and gives it the lexer's.
#[inline(always)]
pub fn try_call<'l, 's, T: Lex<'s>, V>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> Result<V, T::Error>,
) -> Result<V, T::Error> {
    callback(lexer)
}

/// The outcome of a rule for the unit variant `token`.
#[inline(always)]
pub fn unit<T, E>(token: T, result: impl UnitResult<T, E>) -> Outcome<T, E> {
    result.outcome(token)
}

/// The outcome of a rule for a variant with a value. Its constructor tells the value's type.
#[inline(always)]
pub fn value<V, T, E>(variant: fn(V) -> T, result: impl ValueResult<V, E>) -> Outcome<T, E> {
    result.outcome().map(variant)
}

/// The outcome of a `skip` or `more` rule.
#[inline(always)]
pub fn tokenless<T, E>(result: impl SkipResult<E>) -> Outcome<T, E> {
    result.error().map_or(Outcome::Skip, Outcome::Error)
}

/// The error that an error callback stands for.
#[inline(always)]
pub fn error<E>(result: impl ErrorResult<E>) -> E {
    result.error()
}

/// The value of a variant whose rule has no callback.
#[inline(always)]
pub fn text<S, V: FromText<S>>(slice: S) -> V {
    V::from_text(slice)
}

impl<V, E> Outcome<V, E> {
    #[inline(always)]
    fn map<T>(self, variant: impl FnOnce(V) -> T) -> Outcome<T, E> {
        match self {
            Self::Token(value) => Outcome::Token(variant(value)),
            Self::Error(error) => Outcome::Error(error),
            Self::DefaultError => Outcome::DefaultError,
            Self::Skip => Outcome::Skip,
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "without a callback, this variant must hold the matched text: a `{S}`, not a `{Self}`",
    label = "nothing makes a `{Self}` from the text",
    note = "give the rule a callback, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait FromText<S> {
    fn from_text(slice: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S> FromText<S> for S {
    #[inline(always)]
    fn from_text(slice: S) -> Self {
        slice
    }
}

#[diagnostic::on_unimplemented(
    message = "this callback's error, `{Self}`, does not convert into the lexer's, `{E}`",
    label = "`{E}` does not implement `From<{Self}>`",
    note = "choose the lexer's error with `error = Type` on the enum, and implement `From` for it",
    note = "or return an `Option`, as with `.ok()`, to get the default error"
)]
pub trait IntoError<E> {
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> IntoError<E> for F {
    #[inline(always)]
    fn into_error(self) -> E {
        self.into()
    }
}

#[diagnostic::on_unimplemented(
    message = "the callback of `error(…)` cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `{E}`, or any type that converts into it"
)]
pub trait ErrorResult<E> {
    fn error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> ErrorResult<E> for F {
    #[inline(always)]
    fn error(self) -> E {
        self.into()
    }
}

#[diagnostic::on_unimplemented(
    message = "the callback of a variant that holds a `{V}` cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `{V}`, `Option<{V}>`, `Result<{V}, E>`, `Filter<{V}>` or `FilterResult<{V}, E>`, where `E` converts into the lexer's error"
)]
pub trait ValueResult<V, E> {
    fn outcome(self) -> Outcome<V, E>;
}

#[diagnostic::do_not_recommend]
impl<V, E> ValueResult<V, E> for V {
    #[inline(always)]
    fn outcome(self) -> Outcome<V, E> {
        Outcome::Token(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> ValueResult<V, E> for Option<V> {
    #[inline(always)]
    fn outcome(self) -> Outcome<V, E> {
        self.map_or(Outcome::DefaultError, Outcome::Token)
    }
}

impl<V, E, F: IntoError<E>> ValueResult<V, E> for Result<V, F> {
    #[inline(always)]
    fn outcome(self) -> Outcome<V, E> {
        self.map_or_else(|error| Outcome::Error(error.into_error()), Outcome::Token)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> ValueResult<V, E> for Filter<V> {
    #[inline(always)]
    fn outcome(self) -> Outcome<V, E> {
        match self {
            Self::Emit(value) => Outcome::Token(value),
            Self::Skip => Outcome::Skip,
        }
    }
}

impl<V, E, F: IntoError<E>> ValueResult<V, E> for FilterResult<V, F> {
    #[inline(always)]
    fn outcome(self) -> Outcome<V, E> {
        match self {
            Self::Emit(value) => Outcome::Token(value),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => Outcome::Error(error.into_error()),
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "the callback of a unit variant cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `()`, `bool`, `Option<()>`, `Skip`, `Result<Skip, E>` or `{T}`",
    note = "or `Result<X, E>`, `Filter<X>` or `FilterResult<X, E>`, where `X` is `()` or `{T}`, and `E` converts into the lexer's error",
    note = "to keep a value, give the variant a field"
)]
pub trait UnitResult<T, E> {
    fn outcome(self, token: T) -> Outcome<T, E>;
}

/// Implements [`UnitResult`] for what a variant that holds a `$value` may return.
macro_rules! like_value {
    ($value:ty, $choose:expr; $($(#[$note:meta])? $result:ty $(where $error:ident)?),*) => {$(
        $(#[$note])?
        impl<'s, T: Lex<'s>, E $(, $error: IntoError<E>)?> UnitResult<T, E> for $result {
            #[inline(always)]
            fn outcome(self, token: T) -> Outcome<T, E> {
                ValueResult::<$value, E>::outcome(self).map(|value| $choose(token, value))
            }
        }
    )*};
}

like_value! {
    (), |token, ()| token;
    #[diagnostic::do_not_recommend] (),
    #[diagnostic::do_not_recommend] Option<()>,
    #[diagnostic::do_not_recommend] Filter<()>,
    Result<(), F> where F,
    FilterResult<(), F> where F
}

like_value! {
    T, |_, returned| returned;
    #[diagnostic::do_not_recommend] T,
    #[diagnostic::do_not_recommend] Filter<T>,
    Result<T, F> where F,
    FilterResult<T, F> where F
}

#[diagnostic::do_not_recommend]
impl<T, E> UnitResult<T, E> for bool {
    #[inline(always)]
    fn outcome(self, token: T) -> Outcome<T, E> {
        if self { Outcome::Token(token) } else { Outcome::DefaultError }
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> UnitResult<T, E> for Skip {
    #[inline(always)]
    fn outcome(self, _: T) -> Outcome<T, E> {
        Outcome::Skip
    }
}

impl<T, E, F: IntoError<E>> UnitResult<T, E> for Result<Skip, F> {
    #[inline(always)]
    fn outcome(self, _: T) -> Outcome<T, E> {
        tokenless(self)
    }
}

#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` or `more` rule cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`, where `E` converts into the lexer's error",
    note = "to yield a token for some matches, put the rule on a variant and return a `Filter`"
)]
pub trait SkipResult<E> {
    fn error(self) -> Option<E>;
}

/// Implements [`SkipResult`] for a type that means success, and for a `Result` of it.
macro_rules! skips {
    ($($success:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E> SkipResult<E> for $success {
            #[inline(always)]
            fn error(self) -> Option<E> {
                None
            }
        }

        impl<E, F: IntoError<E>> SkipResult<E> for Result<$success, F> {
            #[inline(always)]
            fn error(self) -> Option<E> {
                self.err().map(F::into_error)
            }
        }
    )*};
}

skips!((), Skip);

#[diagnostic::on_unimplemented(
    message = "the callback of `pending` cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `Option<{T}>`, `Result<Option<{T}>, E>` or `Option<Result<{T}, E>>`, where `E` converts into the lexer's error"
)]
pub trait PendingResult<T, E> {
    fn outcome(self) -> Outcome<T, E>;
}

#[diagnostic::do_not_recommend]
impl<T, E, F: IntoError<E>> PendingResult<T, E> for Option<Result<T, F>> {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, E> {
        self.map_or(Outcome::Skip, ValueResult::<T, E>::outcome)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E, F: IntoError<E>> PendingResult<T, E> for Result<Option<T>, F> {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, E> {
        PendingResult::outcome(self.transpose())
    }
}
