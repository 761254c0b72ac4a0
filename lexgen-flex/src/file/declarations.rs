//! The first section: definitions, start conditions, options and C declarations.

use super::cursor::Cursor;
use super::scanner::{Case, Condition, Scanner};
use crate::pattern::{Definitions, Syntax};
use crate::remark::{Notice, Result, text};

/// As many as an enum can have modes.
const MAX_CONDITIONS: usize = 256;

pub(super) fn read(cursor: &mut Cursor, case: Case) -> Result<(Scanner, Syntax, Definitions)> {
    let initial = Condition { name: "INITIAL".to_owned(), span: 0..0, is_exclusive: false };
    let mut scanner = Scanner { conditions: vec![initial], ..Scanner::default() };
    let mut syntax = Syntax { ignores_case: case == Case::Insensitive, ..Syntax::default() };
    let mut definitions = Definitions::default();
    loop {
        let is_indented = cursor.skip_blanks();
        if cursor.rest().is_empty() {
            let end = cursor.source.trim_ascii_end().len();
            return Err(Notice::error(
                end..end,
                "the file ends before the `%%` that begins its rules",
            ));
        } else if cursor.enclosed("/*", "*/")?.is_some() {
            continue;
        } else if is_indented || cursor.at_line_end() || cursor.rest().starts_with(b"#line") {
            scanner.declarations.push(cursor.rest_of_line());
        } else if cursor.rest().starts_with(b"%%") {
            scanner.separator = cursor.rest_of_line();
            scanner.conditions[0].span = scanner.separator.clone();
            return Ok((scanner, syntax, definitions));
        } else if let Some(code) = cursor.enclosed("%{", "\n%}")? {
            scanner.declarations.push(code);
            cursor.rest_of_line();
        } else if cursor.eat("%") {
            directive(cursor, &mut scanner, &mut syntax)?;
        } else {
            definition(cursor, &mut definitions)?;
        }
    }
}

fn definition(cursor: &mut Cursor, definitions: &mut Definitions) -> Result<()> {
    let Some((name, span)) = cursor.name() else {
        let error = cursor.error("expected a definition, an option or `%%`");
        return Err(error.help("flex takes C code, `//` comments too, only indented or in `%{ %}`"));
    };
    cursor.skip_blanks();
    let pattern = cursor.rest_of_line();
    if pattern.is_empty() {
        return Err(Notice::error(span, format!("the definition of `{name}` has no pattern")));
    }
    match definitions.texts.insert(name.clone(), pattern) {
        Some(_) => Err(Notice::error(span, format!("`{name}` is defined twice"))),
        None => Ok(()),
    }
}

fn directive(cursor: &mut Cursor, scanner: &mut Scanner, syntax: &mut Syntax) -> Result<()> {
    let unknown = cursor.error("flex has no such directive");
    let (word, _) = cursor.name().ok_or(unknown.clone())?;
    match word.to_ascii_lowercase().as_str() {
        "top" => scanner.declarations.push(cursor.code()?),
        "option" => {
            let line = cursor.rest_of_line();
            let words = text(&cursor.source[line]).to_ascii_lowercase();
            // Odd pieces are quoted values.
            let unquoted = words.split('"').step_by(2).flat_map(str::split_whitespace);
            unquoted.for_each(|word| option(word, scanner, syntax));
        }
        // These, and lex's table sizes, say nothing about tokens.
        "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
            cursor.rest_of_line();
        }
        word if word.starts_with(['s', 'x']) => conditions(cursor, scanner, word.starts_with('x'))?,
        "class" | "unicode" | "public" | "cup" | "line" | "column" | "type" => {
            return Err(unknown.help("this looks like a file for JFlex, whose syntax differs"));
        }
        _ => return Err(unknown),
    }
    Ok(())
}

fn option(word: &str, scanner: &mut Scanner, syntax: &mut Syntax) {
    let name = word.trim_start_matches("no");
    let is_on = (word.len() - name.len()).is_multiple_of(4);
    match name {
        "caseless" | "case-insensitive" => syntax.ignores_case = is_on,
        "caseful" | "case-sensitive" => syntax.ignores_case = !is_on,
        "default" => scanner.jams = !is_on,
        "posix-compat" => syntax.counts_series = is_on,
        "lex-compat" => {
            (syntax.counts_series, syntax.splices_definitions) = (is_on, is_on);
            scanner.is_lex = is_on;
        }
        _ => {}
    }
}

fn conditions(cursor: &mut Cursor, scanner: &mut Scanner, is_exclusive: bool) -> Result<()> {
    loop {
        cursor.skip_blanks();
        if cursor.at_line_end() {
            return Ok(());
        } else if cursor.enclosed("/*", "*/")?.is_some() || cursor.eat(",") {
            continue;
        }
        let missing = cursor.error("expected the name of a start condition");
        let (name, span) = cursor.name().ok_or(missing)?;
        if scanner.conditions.iter().any(|known| known.name == name) {
            return Err(Notice::error(span, format!("`{name}` is declared twice")));
        } else if scanner.conditions.len() == MAX_CONDITIONS {
            return Err(Notice::error(span, format!("an enum has {MAX_CONDITIONS} modes at most")));
        }
        scanner.conditions.push(Condition { name, span, is_exclusive });
    }
}
