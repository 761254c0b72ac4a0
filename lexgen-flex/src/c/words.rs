//! The names by which C code acts on a flex scanner.

use super::tokens::Token;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Begin,
    Push,
    Pop,
    More,
    /// It ends the scanning, or the program.
    Stop,
    /// It changes the tokens in a way that a rule cannot. This is what to do in its place.
    Foreign(&'static str),
}

const REJECT: &str = "the rule always keeps its match; rule texts out with `except` or lookahead";
const GIVE_BACK: &str = "the match stays whole; to leave text unread, use `followed_by`";
const READ_ON: &str = "the match stays as it is; to take more text, use a mode or call `bump`";
const OTHER_INPUT: &str = "a lexer reads one input; make another lexer for each included file";
const BY_HAND: &str = "port it by hand, in a callback";

/// What `tokens[index]` does to the scanner, if anything.
pub(crate) fn meaning_at(tokens: &[Token], index: usize) -> Option<Meaning> {
    let is_next = |text| tokens.get(index + 1).is_some_and(|next| next.is(text));
    let is_member = index > 0 && matches!(&*tokens[index - 1].text, "." | "->");
    Some(match &*tokens[index].text {
        "BEGIN" if !is_member && !is_next(";") && !is_next(")") && !is_next(",") => Meaning::Begin,
        "REJECT" if !is_member => Meaning::Foreign(REJECT),
        "YY_FLUSH_BUFFER" | "YY_NEW_FILE" => Meaning::Foreign(OTHER_INPUT),
        "yyin" if is_next("=") => Meaning::Foreign(OTHER_INPUT),
        "yy_start" | "yy_c_buf_p" | "yy_cp" => Meaning::Foreign(BY_HAND),
        "throw" => Meaning::Stop,
        _ if !is_next("(") => return None,
        "yy_push_state" => Meaning::Push,
        "yy_pop_state" => Meaning::Pop,
        "yymore" => Meaning::More,
        "yyless" | "yyunput" => Meaning::Foreign(GIVE_BACK),
        "yyinput" => Meaning::Foreign(READ_ON),
        "yy_set_bol" => Meaning::Foreign(BY_HAND),
        "yyrestart"
        | "yy_switch_to_buffer"
        | "yypush_buffer_state"
        | "yypop_buffer_state"
        | "yy_scan_string"
        | "yy_scan_bytes"
        | "yy_scan_buffer"
        | "yy_flush_buffer"
        | "switch_streams" => Meaning::Foreign(OTHER_INPUT),
        _ if is_member => return None,
        "unput" => Meaning::Foreign(GIVE_BACK),
        "input" | "yylex" => Meaning::Foreign(READ_ON),
        "yyterminate" | "exit" | "_exit" | "abort" | "longjmp" | "YY_FATAL_ERROR"
        | "yy_fatal_error" => Meaning::Stop,
        _ => return None,
    })
}
