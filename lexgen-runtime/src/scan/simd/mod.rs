//! Tests many bytes at once.

/// The vector instructions of a CPU.
pub trait Simd: Copy {}

/// Safe code for any CPU.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Simd for Portable {}

pub use Portable as Native;

/// The instructions that this build scans with.
pub const NAME: &str = "portable";

/// The offset of the first `byte` from `at` on.
#[inline]
pub fn find_byte(input: &[u8], at: usize, byte: u8) -> Option<usize> {
    find_either(input, at, byte, byte)
}

/// The offset of the first `a` or `b` from `at` on.
#[inline]
pub fn find_either(input: &[u8], at: usize, a: u8, b: u8) -> Option<usize> {
    Some(at + input.get(at..)?.iter().position(|&byte| byte == a || byte == b)?)
}
