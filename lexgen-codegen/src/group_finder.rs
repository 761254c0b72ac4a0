//! Finds groups as generated code does, for a table that is built at run time.

use std::ops::Range;

use lexgen_table::Ints;
use lexgen_table::groups::Groups;

use crate::capture::GroupId;
use crate::grammar::Unit;
use crate::submatch::Submatcher;
use crate::table;

pub struct GroupFinder<'a> {
    submatcher: &'a Submatcher,
    tagged: Ints<Vec<u8>>,
}

impl<'a> GroupFinder<'a> {
    pub fn new(submatcher: &'a Submatcher, unit: Unit) -> Self {
        Self { submatcher, tagged: table::tagged(submatcher, unit) }
    }

    /// Where each of `wanted` lies in `input`, for the match `input[text]`.
    pub fn find(
        &self,
        input: &[u8],
        text: Range<usize>,
        wanted: impl Iterator<Item = Option<GroupId>>,
    ) -> Vec<Option<Range<usize>>> {
        let registers = &mut vec![0; self.submatcher.registers()];
        let groups = Groups::find(self.tagged.as_ref(), input, text, registers);
        wanted.map(|group| groups.get(self.submatcher.ends(group?)?)).collect()
    }
}
