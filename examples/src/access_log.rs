//! A web server's access log, in the Common or the Combined Log Format. Each line is one token.

use std::net::IpAddr;
use std::str::FromStr;

use lexgen_runtime::Lex;

/// A line of the log. One that has another form, or a number out of range, is an error.
///
/// ```
/// use lexgen_examples::access_log::{Line, Month};
/// use lexgen_runtime::Lex;
///
/// let log = "::1 - - [07/Mar/2024:16:05:49 -0800] \"GET /a HTTP/1.1\" 404 -\n";
/// let Some(Ok(Line::Request { client, month, path, status, bytes, .. })) = Line::lexer(log).next()
/// else {
///     panic!("not a request");
/// };
/// assert!(client.is_loopback());
/// assert_eq!((month, path, status, bytes), (Month(3), Some("/a"), 404, None));
/// ```
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(bom, skip r"[ \t\r\n]+")]
#[lex(subpattern quoted = r#"([^"\\\r\n]|\\[^\r\n])*"#)]
pub enum Line<'s> {
    /// What a client asked for, and what it got. Quoted text keeps the server's escapes.
    #[regex(
        r#"(?xmR)
        (?<client>[0-9a-fA-F.:]+) \ [!-~]+ \ (-|(?<user>[!-~]+))
        \ \[ (?<day>[0-9]{2}) / (?<month>[A-Z][a-z]{2}) / (?<year>[0-9]{4})
        : (?<hour>[0-9]{2}) : (?<minute>[0-9]{2}) : (?<second>[0-9]{2}) \ (?<zone>[+-][0-9]{4}) \]
        \ " ( (?<method>[A-Z]+) \ (?<path>([!-~--"\\]|\\[!-~])+) \ HTTP/[0-9.]+ | (?&quoted) ) "
        \ (?<status>[0-9]{3}) \ (-|(?<bytes>[0-9]+))
        (\ " (-|(?<referrer>(?&quoted))) " \ " (-|(?<agent>(?&quoted))) ")? [\ \t]* $"#
    )]
    #[allow(missing_docs, reason = "the pattern says it")]
    Request {
        client: IpAddr,
        user: Option<&'s str>,
        day: u8,
        month: Month,
        year: u16,
        hour: u8,
        minute: u8,
        second: u8,
        /// Hours and minutes ahead of UTC: -800 is eight hours behind.
        zone: i16,
        /// `None`, as is `path`, if the client did not speak HTTP.
        method: Option<&'s str>,
        path: Option<&'s str>,
        status: u16,
        bytes: Option<u64>,
        referrer: Option<&'s str>,
        agent: Option<&'s str>,
    },
    /// Never yielded. Its rule makes one error of a bad line, and not one of each piece.
    #[regex(r"[^\r\n]+", |_| false, priority = 0)]
    Malformed,
}

/// A month, from 1 for `Jan`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Month(pub u8);

/// A name that is not that of a month.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownMonth;

impl Month {
    /// As a log has them.
    pub const NAMES: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
}

impl FromStr for Month {
    type Err = UnknownMonth;

    fn from_str(name: &str) -> Result<Self, UnknownMonth> {
        let index = Self::NAMES.iter().position(|&known| known == name).ok_or(UnknownMonth)?;
        Ok(Self(index as u8 + 1))
    }
}
