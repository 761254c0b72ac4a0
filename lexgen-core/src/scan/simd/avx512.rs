//! AVX-512 with VBMI2, which looks up 128 classes at once and compresses a vector by a mask.
//!
//! It is assembly because the oldest Rust that we support has no intrinsics for it. That also lets it
//! inline into the code for AVX2. Only the registers from `zmm16` up are used, which need no
//! `vzeroupper` afterwards.

use core::arch::asm;

use lexgen_table::accel::{Plan, class};

use super::super::classify::{BLOCK, Classifier, Masks, Numerals};
use super::super::flatten::{Cut, Density, Offsets, ROUND, STRIDE};
use super::Avx2;

/// Proof that the CPU has AVX-512 F, BW, VBMI and VBMI2.
#[derive(Clone, Copy, Debug)]
pub(super) struct Avx512(pub(super) Avx2);

#[repr(align(64))]
struct Vectors<const N: usize>([[u8; BLOCK]; N]);

const fn splats<const N: usize>(bytes: [u8; N]) -> Vectors<N> {
    let (mut vectors, mut index) = ([[0; BLOCK]; N], 0);
    while index < N {
        vectors[index] = [bytes[index]; BLOCK];
        index += 1;
    }
    Vectors(vectors)
}

/// 0, 1, 2 and so on.
const POSITIONS: &Vectors<1> = &{
    let (mut positions, mut index) = ([0; BLOCK], 0);
    while index < BLOCK {
        positions[index] = index as u8;
        index += 1;
    }
    Vectors([positions])
};

impl Classifier for Avx512 {
    #[inline(always)]
    fn classify(self, plan: &Plan, bytes: &[u8; BLOCK]) -> Masks {
        use class::{BLANK, OPENER, QUOTE, STOP, WORDS};
        const BITS: &Vectors<6> = &splats([0x80, QUOTE, BLANK, STOP, OPENER, WORDS]);
        let mut masks = Masks::default();
        // SAFETY: `self` proves the instructions, and the references cover what they read.
        unsafe {
            asm!(
                "vmovdqu8 zmm16, [{bytes}]",
                // The class of each ASCII byte, and 0 for the others.
                "vptestnmb k1, zmm16, [{bits}]",
                "vmovdqu8 zmm17, [{classes}]",
                "vpermi2b zmm16 {{k1}} {{z}}, zmm17, [{classes} + 64]",
                "vptestmb k1, zmm16, [{bits} + 64]",
                "kmovq {quotes}, k1",
                "vptestmb k1, zmm16, [{bits} + 2 * 64]",
                "kmovq {blanks}, k1",
                "vptestmb k1, zmm16, [{bits} + 3 * 64]",
                "kmovq {stops}, k1",
                "vptestmb k1, zmm16, [{bits} + 4 * 64]",
                "kmovq {openers}, k1",
                // The word set of each byte, and then that of the next.
                "vpandq zmm16, zmm16, [{bits} + 5 * 64]",
                "valignq zmm17, zmm16, zmm16, 2",
                "vpalignr zmm17, zmm17, zmm16, 1",
                "vptestmb k1, zmm16, zmm17",
                "kmovq {joined}, k1",
                bytes = in(reg) bytes,
                classes = in(reg) plan.classes,
                bits = in(reg) BITS,
                quotes = out(reg) masks.quotes,
                blanks = out(reg) masks.blanks,
                stops = out(reg) masks.stops,
                openers = out(reg) masks.openers,
                joined = lateout(reg) masks.joined,
                out("zmm16") _, out("zmm17") _, out("k1") _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        masks
    }

    #[inline(always)]
    fn numerals(self, bytes: &[u8; BLOCK]) -> Numerals {
        const BYTES: &Vectors<4> = &splats([b'0', b'.', b'-', 10]);
        let mut numerals = Numerals::default();
        // SAFETY: `self` proves the instructions, and the references cover what they read.
        unsafe {
            asm!(
                "vmovdqu8 zmm16, [{bytes}]",
                "vpcmpeqb k1, zmm16, [{sought}]",
                "kmovq {zeros}, k1",
                "vpcmpeqb k1, zmm16, [{sought} + 64]",
                "kmovq {points}, k1",
                "vpcmpeqb k1, zmm16, [{sought} + 2 * 64]",
                "kmovq {minuses}, k1",
                "vpsubb zmm16, zmm16, [{sought}]",
                "vpcmpltub k1, zmm16, [{sought} + 3 * 64]",
                "kmovq {digits}, k1",
                bytes = in(reg) bytes,
                sought = in(reg) BYTES,
                zeros = out(reg) numerals.zeros,
                points = out(reg) numerals.points,
                minuses = out(reg) numerals.minuses,
                digits = lateout(reg) numerals.digits,
                out("zmm16") _, out("k1") _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        numerals
    }

    #[inline(always)]
    fn flatten(self, cuts: &[Cut], base: u32, _: Density, out: &mut Offsets) -> [usize; 2] {
        assert!((1..=ROUND).contains(&cuts.len()));
        let (first_start, first_end) = (out.starts.as_mut_ptr(), out.ends.as_mut_ptr());
        let (mut starts, mut ends) = (first_start, first_end);
        // SAFETY: `self` proves the instructions. Each cut moves a pointer on by at most 64 offsets,
        // and writes at most 80 from where it was, so `CAPACITY` holds those of a round.
        unsafe {
            asm!(
                "vmovdqu8 zmm16, [{positions}]",
                "vpbroadcastd zmm17, {base:e}",
                "vpbroadcastd zmm18, {stride:e}",
                "jmp 3f",
                // A cut has 16 starts or more, so go on to the next 16 of each list.
                "2:",
                "valignq zmm19, zmm19, zmm19, 2",
                "valignq zmm20, zmm20, zmm20, 2",
                "add {starts}, 4 * 16",
                "add {ends}, 4 * 16",
                "sub {opened}, 16",
                "sub {closed}, 16",
                "jmp 4f",
                // For each cut, gather the positions of its bits.
                "3:",
                "kmovq k1, [{cut}]",
                "vpcompressb zmm19 {{k1}} {{z}}, zmm16",
                "kmovq k1, [{cut} + 8]",
                "vpcompressb zmm20 {{k1}} {{z}}, zmm16",
                "popcnt {opened}, [{cut}]",
                "popcnt {closed}, [{cut} + 8]",
                // Store 16 of each, as offsets. There is at most one more end than starts, so only those
                // are counted; with one fewer, `closed` can reach -1, which is as it should be.
                "4:",
                "vpmovzxbd zmm21, xmm19",
                "vpaddd zmm21, zmm21, zmm17",
                "vmovdqu32 [{starts}], zmm21",
                "vpmovzxbd zmm21, xmm20",
                "vpaddd zmm21, zmm21, zmm17",
                "vmovdqu32 [{ends}], zmm21",
                "cmp {opened}, 16",
                "jae 2b",
                "lea {starts}, [{starts} + 4 * {opened}]",
                "lea {ends}, [{ends} + 4 * {closed}]",
                "vpaddd zmm17, zmm17, zmm18",
                "add {cut}, 16",
                "cmp {cut}, {past}",
                "jb 3b",
                positions = in(reg) POSITIONS,
                base = in(reg) base,
                stride = in(reg) STRIDE as u32,
                cut = inout(reg) cuts.as_ptr() => _,
                past = in(reg) cuts.as_ptr_range().end,
                starts = inout(reg) starts,
                ends = inout(reg) ends,
                opened = out(reg) _,
                closed = out(reg) _,
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _, out("zmm20") _,
                out("zmm21") _, out("k1") _,
                options(nostack),
            );
            [starts.offset_from_unsigned(first_start), ends.offset_from_unsigned(first_end)]
        }
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        self.0.prefix_xor(bits)
    }
}
