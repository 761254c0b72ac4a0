//! Escapes, and classes in brackets. Each function takes the source up to the end of the text that
//! it may read, and the offset at which to begin; it returns its value and the next offset.

use lexgen_automata::CharSet;

use super::tree::all_bytes;
use crate::remark::{Notice, Result, text};

/// The byte that the backslash at `at` stands for. C's character constants have the same escapes.
pub(crate) fn escape(source: &[u8], at: usize) -> Result<(u8, usize)> {
    let number = |from: usize, radix: u32, most: usize| {
        let digits = source[from..].iter().take(most).map_while(|&b| char::from(b).to_digit(radix));
        let (value, end) =
            digits.fold((0, from), |(sum, end), digit| (sum * radix + digit, end + 1));
        // Flex keeps the low byte of `\777`.
        (value as u8, end)
    };
    let byte = match source[at + 1..] {
        [] | [b'\n', ..] => return Err(Notice::error(at..at + 1, "a backslash ends the line")),
        [b'0'..=b'7', ..] => return Ok(number(at + 1, 8, 3)),
        [b'x', digit, ..] if digit.is_ascii_hexdigit() => return Ok(number(at + 2, 16, 2)),
        [b'a', ..] => 7,
        [b'b', ..] => 8,
        [b'f', ..] => 12,
        [b'n', ..] => b'\n',
        [b'r', ..] => b'\r',
        [b't', ..] => b'\t',
        [b'v', ..] => 11,
        [other, ..] => other,
    };
    Ok((byte, at + 2))
}

/// A byte or an escape.
pub(super) fn byte(source: &[u8], at: usize) -> Result<(u8, usize)> {
    if source[at] == b'\\' { escape(source, at) } else { Ok((source[at], at + 1)) }
}

/// Flex folds a range only if both its ends are letters.
pub(super) fn range(first: u8, last: u8, ignores_case: bool) -> CharSet {
    let ends = |first: u8, last: u8| char::from(first)..=char::from(last);
    let folds = ignores_case && first.is_ascii_alphabetic() && last.is_ascii_alphabetic();
    let other = Some(ends(first ^ 0x20, last ^ 0x20)).filter(|other| folds && !other.is_empty());
    CharSet::from_ranges([ends(first, last)].into_iter().chain(other))
}

/// The class whose `[` is at `open`.
pub(super) fn class(source: &[u8], open: usize, ignores_case: bool) -> Result<(CharSet, usize)> {
    let is_negated = source.get(open + 1) == Some(&b'^');
    let first = open + 1 + usize::from(is_negated);
    let (mut ranges, mut at) = (Vec::new(), first);
    loop {
        let (set, next) = match source[at..] {
            [] | [b'\n', ..] => return Err(Notice::error(open..at, "this class has no `]`")),
            [b']', ..] if at > first => break,
            _ => match posix(source, at, ignores_case)? {
                Some(found) => found,
                None => member(source, at, ignores_case)?,
            },
        };
        ranges.extend(set.ranges());
        at = next;
    }
    let set = CharSet::from_ranges(ranges);
    Ok((if is_negated { all_bytes().difference(&set) } else { set }, at + 1))
}

/// `a` or `a-z`.
fn member(source: &[u8], at: usize, ignores_case: bool) -> Result<(CharSet, usize)> {
    let (first, next) = byte(source, at)?;
    let (last, end) = match source[next..] {
        [b'-', after, ..] if after != b']' && after != b'\n' => byte(source, next + 1)?,
        _ => (first, next),
    };
    if first > last {
        return Err(Notice::error(at..end, "this range runs backwards"));
    }
    Ok((range(first, last, ignores_case), end))
}

/// `[:alpha:]` or `[:^alpha:]`, in the C locale.
fn posix(source: &[u8], at: usize, ignores_case: bool) -> Result<Option<(CharSet, usize)>> {
    let Some(rest) = source[at..].strip_prefix(b"[:") else { return Ok(None) };
    let caret = usize::from(rest.starts_with(b"^"));
    let length = rest[caret..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let (name, after) = rest[caret..].split_at(length);
    if length == 0 || !after.starts_with(b":]") {
        return Ok(None);
    }
    let end = at + caret + length + 4;
    let contains: fn(&u8) -> bool = match &name.to_ascii_lowercase()[..] {
        // Flex calls the negation ambiguous, and adds nothing.
        b"lower" | b"upper" if ignores_case && caret == 1 => |_| true,
        b"lower" | b"upper" if ignores_case => u8::is_ascii_alphabetic,
        b"alnum" => u8::is_ascii_alphanumeric,
        b"alpha" => u8::is_ascii_alphabetic,
        b"blank" => |byte| matches!(byte, b' ' | b'\t'),
        b"cntrl" => u8::is_ascii_control,
        b"digit" => u8::is_ascii_digit,
        b"graph" => u8::is_ascii_graphic,
        b"lower" => u8::is_ascii_lowercase,
        b"print" => |byte| matches!(byte, b' '..=b'~'),
        b"punct" => u8::is_ascii_punctuation,
        b"space" => |byte| matches!(byte, b'\t'..=b'\r' | b' '),
        b"upper" => u8::is_ascii_uppercase,
        b"xdigit" => u8::is_ascii_hexdigit,
        _ => return Err(Notice::error(at..end, format!("there is no class `{}`", text(name)))),
    };
    let members = (0..=u8::MAX).filter(|byte| contains(byte) == (caret == 0)).map(char::from);
    Ok(Some((CharSet::from_ranges(members.map(|c| c..=c)), end)))
}
