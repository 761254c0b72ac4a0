//! The classes of previous token: `after` and `not_after` tell those apart, and nothing finer.

use crate::grammar::{Grammar, VariantId};

/// Class 0 holds the start of the input, errors, and the variants that no rule names.
#[derive(Clone, Debug)]
pub struct PreviousClasses {
    of_variant: Vec<usize>,
    /// The first variant of each class; none for class 0.
    pub examples: Vec<Option<VariantId>>,
}

impl PreviousClasses {
    pub fn new(grammar: &Grammar) -> Self {
        // For each variant, the lists that name it.
        let mut lists = vec![Vec::new(); grammar.variants.len()];
        for (index, rule) in grammar.rules.iter().enumerate() {
            for (side, list) in [&rule.after, &rule.not_after].iter().enumerate() {
                for variant in *list {
                    lists[variant.0].push(2 * index + side);
                }
            }
        }
        let (mut of_variant, mut examples) = (Vec::new(), vec![None]);
        for (variant, own) in lists.iter().enumerate() {
            let is_alike = |example: &Option<VariantId>| match example {
                Some(example) => lists[example.0] == *own,
                None => own.is_empty(),
            };
            let class = examples.iter().position(is_alike).unwrap_or(examples.len());
            if class == examples.len() {
                examples.push(Some(VariantId(variant)));
            }
            of_variant.push(class);
        }
        Self { of_variant, examples }
    }

    pub fn count(&self) -> usize {
        self.examples.len()
    }

    /// The class of a variant, or with `None` that of an error and of the start of the input.
    pub fn of(&self, previous: Option<VariantId>) -> usize {
        previous.map_or(0, |variant| self.of_variant[variant.0])
    }
}
