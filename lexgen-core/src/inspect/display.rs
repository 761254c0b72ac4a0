//! A table as text.

use core::fmt::{self, Debug, Display, Formatter};

use super::{Acceptance, Class, State, TableView};

/// How many ranges of a class are shown.
const RANGES_SHOWN: usize = 6;

impl Display for TableView {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} classes, {} states", self.classes().len(), self.states().len())?;
        for class in self.classes() {
            writeln!(f, "c{} = {class}", class.index())?;
        }
        for state in self.states() {
            write_heading(f, state)?;
            write_transitions(f, state)?;
        }
        Ok(())
    }
}

#[inline]
fn write_heading(f: &mut Formatter<'_>, state: State) -> fmt::Result {
    let view = state.view;
    write!(f, "s{}", state.index())?;
    for mode in 0..view.table.modes as usize {
        let mut starts = (0..view.table.contexts).map(|kind| view.start_in_context(mode, kind));
        if starts.any(|start| start.is_some_and(|start| start.id == state.id)) {
            match view.table.modes {
                1 => f.write_str(" start")?,
                _ => write!(f, " start({mode})")?,
            }
        }
    }
    match state.acceptance() {
        Acceptance::None => writeln!(f),
        Acceptance::Rule(name) => writeln!(f, " accepts {name}"),
        Acceptance::Lookahead(ahead) => writeln!(f, " looks ahead from s{}", ahead.index()),
        Acceptance::Settled(name) => writeln!(f, " settles on {name}"),
    }
}

/// A line for each target, with consecutive classes joined.
#[inline]
fn write_transitions(f: &mut Formatter<'_>, state: State) -> fmt::Result {
    for (first, target) in state.transitions() {
        let edges = state.transitions().filter(|(_, next)| next.id == target.id);
        let mut classes = edges.map(|(class, _)| class.id).peekable();
        if classes.peek() != Some(&first.id) {
            continue;
        }
        f.write_str(" ")?;
        while let Some(from) = classes.next() {
            let mut to = from;
            while classes.next_if_eq(&(to + 1)).is_some() {
                to += 1;
            }
            write!(f, " c{from}")?;
            if to > from {
                write!(f, "-c{to}")?;
            }
        }
        writeln!(f, " -> s{}", target.index())?;
    }
    Ok(())
}

impl Display for Class {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let utf8 = self.view.table.utf8;
        let mut ranges = self.ranges();
        f.write_str("[")?;
        for (first, last) in ranges.by_ref().take(RANGES_SHOWN).map(|range| range.into_inner()) {
            write_symbol(f, first, utf8)?;
            if last > first {
                f.write_str(if last > first + 1 { "-" } else { "" })?;
                write_symbol(f, last, utf8)?;
            }
        }
        f.write_str(if ranges.next().is_some() { "…]" } else { "]" })
    }
}

#[inline]
fn write_symbol(f: &mut Formatter<'_>, symbol: u32, utf8: bool) -> fmt::Result {
    match char::from_u32(symbol).filter(|c| utf8 || c.is_ascii()) {
        Some(c @ ('[' | ']' | '\\' | '^' | '-')) => write!(f, "\\{c}"),
        Some(c @ ('\t' | '\n' | '\r')) => write!(f, "{}", c.escape_default()),
        Some(c @ ' '..='~') => write!(f, "{c}"),
        _ if symbol <= 0xFF => write!(f, "\\x{symbol:02X}"),
        _ => write!(f, "\\u{{{symbol:X}}}"),
    }
}

impl Debug for TableView {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("TableView")
            .field("classes", &self.classes().len())
            .field("states", &self.states().len())
            .finish_non_exhaustive()
    }
}

impl Debug for State {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("State").field(&self.index()).finish()
    }
}

impl Debug for Class {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Class").field(&self.index()).finish()
    }
}
