//! Safe code for any CPU.

use lexgen_table::accel::{AsciiSet, Plan};

use super::{BLOCK, Classifier, Masks, Run, Simd};

/// Safe code for any CPU.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Simd for Portable {
    const NAME: &str = "portable";

    type Classifier = Self;

    #[inline(always)]
    fn end_of_run(input: &[u8], at: usize, run: &Run) -> usize {
        let _ = run.is_long();
        run.end_by_bytes(input, at)
    }

    #[inline(always)]
    fn with_classifier(job: impl FnOnce(Self)) {
        job(Self);
    }
}

impl Classifier for Portable {
    #[inline]
    fn classify(self, plan: &Plan, bytes: &[u8; BLOCK]) -> Masks {
        let members = |set: &AsciiSet| {
            let has = |byte: u8| byte < 128 && set[usize::from(byte % 16)] >> (byte / 16) & 1 == 1;
            bytes.iter().rev().fold(0, |mask, &byte| mask << 1 | u64::from(has(byte)))
        };
        let mut masks = Masks {
            blanks: members(&plan.blanks),
            named: members(&plan.named),
            ..Masks::default()
        };
        for set in plan.word_sets {
            let word = members(set);
            masks.joined |= word & word >> 1;
        }
        if let Some(quote) = &plan.quote {
            masks.quotes =
                bytes.iter().rev().fold(0, |mask, &byte| mask << 1 | u64::from(byte == quote.byte));
            masks.stops = members(&quote.stops);
        }
        masks
    }
}
