//! Builds a token by copying it out of a constant array.
//!
//! A `match` from a number to a variant compiles to a lookup only if no variant of the enum has a
//! field, and then not always. Otherwise it is an indirect jump, which is mispredicted for most tokens.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::mem::ManuallyDrop;
use core::ptr;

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
        Some(crate::words::put(unsafe { ptr::read(token) }))
    }
}

/// Puts `slice` in the `field` of a token that has one. `sample` only gives the offset of the field,
/// and is leaked; if it has none, the result is `None`.
///
/// So that there is no branch to mispredict, every token is written to where `sample` has its field.
/// One without a field gets back the bytes that it had there.
#[inline(always)]
pub fn with_slice<'s, T, S: ?Sized>(
    mut token: T,
    sample: T,
    slice: &'s S,
    field: impl Fn(&mut T) -> Option<&mut &'s S>,
) -> Option<T> {
    // After inlining, `offset` is a constant, and `is_there` is a test of the discriminant.
    let mut sample = ManuallyDrop::new(sample);
    let offset = ptr::from_mut(field(&mut sample)?).addr().wrapping_sub((&raw mut sample).addr());
    let own = field(&mut token).map_or(ptr::null_mut(), ptr::from_mut);
    let is_there = own.cast() == (&raw mut token).wrapping_byte_add(offset);
    let fits = size_of::<T>().checked_sub(size_of::<&S>()).is_some_and(|last| offset <= last);
    if PICKS && fits && (is_there | own.is_null()) {
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: `fits` puts the place inside `token`, whatever `field` returns. Either `field` has
        // just lent it as a `&mut &S`, so it can take `slice`; or it keeps its bytes, all of which a
        // `MaybeUninit<&S>` carries.
        unsafe {
            use core::{hint::select_unpredictable, mem::MaybeUninit};
            let place = (&raw mut token).byte_add(offset).cast::<MaybeUninit<&S>>();
            let (new, old) = (MaybeUninit::new(slice), place.read_unaligned());
            place.write_unaligned(select_unpredictable(is_there, new, old));
        }
    } else if let Some(field) = field(&mut token) {
        *field = slice;
    }
    Some(token)
}

#[cfg(test)]
mod tests {
    use super::with_slice;

    /// With `repr(u8)` the fields lie in order, so the two slices are at different offsets.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[repr(u8)]
    enum Token<'s> {
        Unit,
        Numbers(u64, u8, u64),
        Name(&'s str),
        Late(u64, &'s str),
    }

    #[test]
    fn only_a_field_gets_the_slice() {
        let fill = |token| {
            with_slice(token, Token::Name(""), "text", |token| match token {
                Token::Name(text) | Token::Late(_, text) => Some(text),
                _ => None,
            })
        };
        assert_eq!(fill(Token::Unit), Some(Token::Unit));
        assert_eq!(fill(Token::Numbers(1, 2, 3)), Some(Token::Numbers(1, 2, 3)));
        assert_eq!(fill(Token::Name("")), Some(Token::Name("text")));
        assert_eq!(fill(Token::Late(4, "")), Some(Token::Late(4, "text")));
    }
}
