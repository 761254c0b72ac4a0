//! Calls of generated code that depend on a type which only rustc knows.
//!
//! Each has a method for the special case, and dereferences to a type with the same method for all
//! others. Unlike a trait, that decides a type that is still open, such as that of `|_| None`.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use crate::callback::Outcome;
use crate::callback_result::PendingResult;

/// What the callback of `pending` has returned.
pub struct Pending<T, E, R>(AnyPending<T, E, R>);

/// See [`Pending`].
pub struct AnyPending<T, E, R>(Option<R>, PhantomData<fn() -> (T, E)>);

impl<T, E, R> Pending<T, E, R> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(result: R) -> Self {
        Self(AnyPending(Some(result), PhantomData))
    }
}

impl<T, E> Pending<T, E, Option<T>> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn outcome(&mut self) -> Outcome<T, E> {
        self.0.0.take().flatten().map_or(Outcome::Skip, Outcome::Token)
    }
}

impl<T, E, R> AnyPending<T, E, R> {
    #[inline(always)]
    pub fn outcome(&mut self) -> Outcome<T, E>
    where
        R: PendingResult<T, E>,
    {
        self.0.take().map_or(Outcome::Skip, R::outcome)
    }
}

impl<T, E, R> Deref for Pending<T, E, R> {
    type Target = AnyPending<T, E, R>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, E, R> DerefMut for Pending<T, E, R> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Clones a value if its type can be cloned.
pub struct TryClone<T>(pub PhantomData<T>);

/// See [`TryClone`].
pub struct NoClone;

impl<T: Clone> TryClone<T> {
    #[doc(hidden)]
    #[inline]
    pub fn try_clone(&self, value: &T) -> Option<T> {
        Some(value.clone())
    }
}

impl NoClone {
    #[inline]
    pub fn try_clone<T>(&self, _: &T) -> Option<T> {
        None
    }
}

impl<T> Deref for TryClone<T> {
    type Target = NoClone;

    fn deref(&self) -> &NoClone {
        &NoClone
    }
}

/// Compares two values if their type can, and otherwise takes them to differ.
pub struct TryEq<T>(pub PhantomData<T>);

/// See [`TryEq`].
pub struct NoEq;

impl<T: PartialEq> TryEq<T> {
    #[doc(hidden)]
    #[inline]
    pub fn equals(&self, a: &T, b: &T) -> bool {
        a == b
    }
}

impl NoEq {
    #[inline]
    pub fn equals<T>(&self, _: &T, _: &T) -> bool {
        false
    }
}

impl<T> Deref for TryEq<T> {
    type Target = NoEq;

    fn deref(&self) -> &NoEq {
        &NoEq
    }
}
