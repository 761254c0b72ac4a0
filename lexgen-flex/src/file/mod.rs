//! Reads the three sections of a `.l` file. C code is only located here, not understood.

mod cursor;
mod declarations;
mod rules;
mod scanner;

use crate::remark::Result;
use cursor::Cursor;
pub use scanner::Case;
pub(crate) use scanner::{ConditionId, Rule, Scanner};

pub(crate) fn read(source: &[u8], case: Case) -> Result<Scanner> {
    let mut cursor = Cursor::new(source);
    let (mut scanner, syntax, definitions) = declarations::read(&mut cursor, case)?;
    rules::read(&mut cursor, &mut scanner, syntax, definitions)?;
    scanner.declarations.push(cursor.at..source.len());
    Ok(scanner)
}
