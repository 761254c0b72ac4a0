//! What it will cost to turn a regex into HIR, estimated from its syntax tree.
//!
//! regex-syntax limits only depth, and a few bytes can ask it for a million steps. The estimate
//! is in the steps of [`Budget`](super::budget::Budget), and errs on the high side.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem, Flag};
use regex_syntax::hir::{Class, HirKind};

/// About as many ranges as `\w` or `\p{…}` can have.
const LARGE_CLASS: usize = 800;
/// Likewise for `\d` and `\s`.
const SMALL_CLASS: usize = 70;
/// The steps that it takes to copy, sort and hash one range of a class.
const RANGE: usize = 16;
const ALL_CHARS: usize = 0x11_0000;
/// Case folding visits each character of a range, unless none has a case, as from here on.
const CASELESS: char = '\u{20000}';

pub struct Cost {
    pub steps: usize,
    /// The most levels inside any alternation.
    pub depth_in_alternation: usize,
}

pub fn estimate(regex: &str, ast: &Ast, unicode: bool, ignores_case: bool) -> Cost {
    let scope = Scope { unicode, ignores_case, splices: 0, depth_in_alternation: 0, ranges: 0 };
    let cost = Cost { steps: 0, depth_in_alternation: 0 };
    let Ok(cost) = ast::visit(ast, Estimate { regex, cost, scope, outer: Vec::new(), chars: 0 });
    cost
}

#[derive(Clone, Copy)]
struct Scope {
    unicode: bool,
    ignores_case: bool,
    /// How often a node here is moved, as nested sequences and alternations are flattened.
    splices: usize,
    depth_in_alternation: usize,
    /// Those of the classes seen so far in this node.
    ranges: usize,
}

struct Estimate<'a> {
    regex: &'a str,
    cost: Cost,
    scope: Scope,
    outer: Vec<Scope>,
    /// How many characters folding would visit in the current class.
    chars: usize,
}

impl Estimate<'_> {
    fn add(&mut self, steps: usize) {
        self.cost.steps = self.cost.steps.saturating_add(steps);
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        let Scope { unicode, ignores_case, .. } = &mut self.scope;
        *unicode = flags.flag_state(Flag::Unicode).unwrap_or(*unicode);
        *ignores_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*ignores_case);
    }

    fn folds(&self) -> bool {
        self.scope.unicode && self.scope.ignores_case
    }

    fn add_range(&mut self, first: char, last: char) {
        if first < CASELESS {
            self.chars = ALL_CHARS.min(self.chars + 1 + last as usize - first as usize);
        }
    }

    /// A class such as `\w`, which is written at `span`.
    fn add_named(&mut self, ranges: usize, span: &ast::Span) {
        let ranges = if self.scope.unicode { ranges } else { 4 };
        self.scope.ranges += ranges;
        self.add(RANGE * ranges);
        if self.folds()
            && let Ok(hir) = regex_syntax::parse(&self.regex[span.start.offset..span.end.offset])
            && let HirKind::Class(Class::Unicode(class)) = hir.kind()
        {
            for range in class.ranges() {
                self.add_range(range.start(), range.end());
            }
        }
    }

    fn add_perl(&mut self, class: &ast::ClassPerl) {
        let is_word = matches!(class.kind, ClassPerlKind::Word);
        self.add_named(if is_word { LARGE_CLASS } else { SMALL_CLASS }, &class.span);
    }

    fn add_property(&mut self, class: &ast::ClassUnicode) {
        // `\p{age=…}` unites a table for each version of Unicode.
        if matches!(class.kind, ast::ClassUnicodeKind::NamedValue { .. }) {
            self.add(8 * RANGE * LARGE_CLASS);
        }
        self.add_named(LARGE_CLASS, &class.span);
        // It is the class before negation that is folded, and that may be the large one.
        if class.is_negated() {
            self.chars = ALL_CHARS;
        }
        self.fold(false);
    }

    fn fold(&mut self, is_negated: bool) {
        if self.folds() {
            self.add(self.chars + RANGE * self.scope.ranges);
            self.chars = if is_negated { ALL_CHARS } else { self.chars };
        }
    }
}

/// Whether it stays a repeat or a sequence in the HIR, as `[ab]{1}` and `[ab](?:)` do not.
fn is_never_a_class(ast: &Ast) -> bool {
    let may_vanish = |ast: &Ast| match ast {
        Ast::Repetition(repeat) => matches!(repeat.op.kind, ast::RepetitionKind::Range(_)),
        _ => matches!(ast, Ast::Group(_) | Ast::Flags(_)),
    };
    match ast {
        Ast::Repetition(_) => !may_vanish(ast),
        Ast::Concat(parts) => parts.asts.iter().filter(|part| !may_vanish(part)).count() > 1,
        _ => false,
    }
}

impl ast::Visitor for Estimate<'_> {
    type Output = Cost;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.add(self.scope.splices);
        self.outer.push(self.scope);
        (self.scope.ranges, self.chars) = (0, 0);
        if self.scope.depth_in_alternation > 0 || matches!(ast, Ast::Alternation(_)) {
            self.scope.depth_in_alternation += 1;
            let deepest = &mut self.cost.depth_in_alternation;
            *deepest = self.scope.depth_in_alternation.max(*deepest);
        }
        match ast {
            Ast::Concat(_) | Ast::Alternation(_) => self.scope.splices += 2,
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Group(group) => match group.flags() {
                Some(flags) => self.set_flags(flags),
                None => self.scope.splices = 0,
            },
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::ClassPerl(class) => self.add_perl(class),
            Ast::ClassUnicode(class) => self.add_property(class),
            // Negation comes after the folding, and nothing after that.
            Ast::ClassBracketed(_) => self.fold(false),
            // Branches that are all classes are united one by one.
            Ast::Alternation(choice) => {
                self.add(choice.asts.len().saturating_mul(self.scope.ranges));
            }
            _ if is_never_a_class(ast) => self.scope.ranges = 0,
            _ => {}
        }
        let (inner, Some(outer)) = (self.scope, self.outer.pop()) else { return Ok(()) };
        // Flags last until their group ends.
        let Scope { unicode, ignores_case, .. } =
            if matches!(ast, Ast::Group(_)) { outer } else { inner };
        self.scope = Scope { unicode, ignores_case, ranges: outer.ranges + inner.ranges, ..outer };
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => return Ok(()),
            ClassSetItem::Literal(letter) => self.add_range(letter.c, letter.c),
            ClassSetItem::Range(range) => self.add_range(range.start.c, range.end.c),
            ClassSetItem::Perl(class) => self.add_perl(class),
            ClassSetItem::Unicode(class) => self.add_property(class),
            ClassSetItem::Ascii(class) => self.fold(class.negated),
            ClassSetItem::Bracketed(class) => self.fold(class.negated),
        }
        // One range is inserted among those so far. A class is sorted into them.
        self.scope.ranges += 1;
        let is_range = matches!(item, ClassSetItem::Literal(_) | ClassSetItem::Range(_));
        self.add(if is_range { self.scope.ranges / 4 } else { self.scope.ranges * 4 });
        Ok(())
    }

    fn visit_class_set_binary_op_post(
        &mut self,
        _: &ast::ClassSetBinaryOp,
    ) -> Result<(), Infallible> {
        self.fold(false);
        self.add(self.scope.ranges * 4);
        Ok(())
    }

    fn finish(self) -> Result<Cost, Infallible> {
        Ok(self.cost)
    }
}
