//! Builds a token by copying it out of a constant array.
//!
//! A `match` from a number to a variant compiles to a lookup only if no variant of the enum has a
//! field. Otherwise it is an indirect jump, which is mispredicted for most tokens.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::hint::select_unpredictable;
use core::mem::ManuallyDrop;

/// Whether [`pick`] is faster than a `match`. Safe code has to move the whole array.
pub const PICKS: bool = cfg!(not(feature = "forbid_unsafe"));

/// One of `tokens`. The others are not dropped, so they should own nothing.
#[inline(always)]
pub fn pick<T, const N: usize>(tokens: [T; N], index: u32) -> Option<T> {
    #[cfg(feature = "forbid_unsafe")]
    return tokens.into_iter().nth(index as usize);
    #[cfg(not(feature = "forbid_unsafe"))]
    {
        let tokens = ManuallyDrop::new(tokens);
        let token = tokens.get(index as usize)?;
        // SAFETY: We own the array, and neither use nor drop it again, so this moves the token.
        Some(unsafe { core::ptr::read(token) })
    }
}

/// Puts `slice` in the `field` of a token that has one. For any other it goes to `spare`, which must
/// have one, so that there is no branch to mispredict.
#[inline(always)]
pub fn with_slice<T, S>(
    mut token: T,
    spare: T,
    slice: S,
    field: impl Fn(&mut T) -> Option<&mut S>,
) -> Option<T> {
    let (mut spare, has_field) = (ManuallyDrop::new(spare), field(&mut token).is_some());
    *field(select_unpredictable(has_field, &mut token, &mut spare))? = slice;
    Some(token)
}
