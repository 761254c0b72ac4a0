//! Grammars like those of real languages, so that the scanner's shortcuts apply or nearly do.

use fastrand::Rng;

use super::{one_in, pick};
use crate::{Effect, Grammar, Rule, Then};

const BLANKS: &[&str] = &[
    r"[ \t\r\n]+",
    r"[ \t\n\f]+",
    r"\s+",
    r"[ \t]+",
    " +",
    " ",
    r"[ \t\n]",
    r"\s",
    r"[ \t\n,]+",
    r"([ \t]|\\\n)+",
    r"[\x00- ]+",
    r"\n *",
    r"([ \n]|#[^\n]*)+",
];
const WORDS: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_$][a-zA-Z0-9_$]*",
    "[a-z]+",
    "[a-zA-Z]+",
    "[a-z][a-z0-9-]*",
    "[a-zA-Z_][a-zA-Z0-9_]*[?!]?",
    "[a-zA-Z_][a-zA-Z0-9_']*",
    "[a-z]+(-[a-z]+)*",
    r"[a-zA-Z_]+(\.[a-z]+)*",
    "[a-zA-Zà-ÿ_][a-zA-Zà-ÿ0-9_]*",
    r"[a-zA-Z_\x{80}-\x{10FFFF}][a-zA-Z0-9_\x{80}-\x{10FFFF}]*",
    r#"[^ \t\n()"';]+"#,
    "[a-zA-Z][a-z0-9]{0,17}",
    "[a-z][a-z]+",
];
const UNICODE_WORDS: &[&str] = &[r"[\p{XID_Start}_]\p{XID_Continue}*", r"\w+", r"\p{L}+"];
const KEYWORDS: &str = "a as b br do e else enum f fn for i if impl in int is k kiss let r return \
    self Self struct _ __FILE__ u8 u16 continue interface namespace synchronized else-if is_ok? \
    reinterpret_cast reinterpret_case current_timestamp current_timestamps current_timestomp \
    current_transform_group_for_type current_transform_grasp_for_type né $end @end";
const OPERATORS: &str = "( ) [ ] { } , ; : :: . .. ... ..= + ++ += - -- -> * ** / /= = == === => \
    ! != < << <<= <= > >> >= & && | || ? @ # $ % ^ ~ \\ ' → ≤";
const OTHERS: &[&str] = &[
    "[0-9]+",
    "[0-9][0-9_]*",
    r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    "0[xX][0-9a-fA-F]+",
    "[0-9]+(u8|u16|[a-z])?",
    r#""[^"]*""#,
    r#""([^"\\]|\\.)*""#,
    r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
    r#"(b|r|br|f)?"([^"\\\n]|\\(?s:.))*""#,
    r#""""(?s:.)*?""""#,
    r#""[ !#-~]*""#,
    r"'([^'\\]|\\.)'",
    "'([^']|'')*'",
    "«[^»]*»",
    "`[^`$é]*`",
    "'[a-z]+",
    "[A-Z][a-zA-Z0-9]*",
    "[a-z]+:",
    "[$@][a-z_]+",
    "[a-z]+://[^ ]*",
    "[-+*/<=>]+",
    r"\r?\n",
    r"\n+",
    "(?m)^#[a-z]+",
    r"(?m) +$",
    r"is +not(?-u:\b)",
    ".",
];
const COMMENTS: &[&str] = &[
    r"//[^\n]*",
    r"//[^\r\n]*\r?\n",
    "#.*",
    r"--[^\n\x{2028}]*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*(?s:.)*?\*/",
    r"(?m);.*$",
];
const BINARY: &[&str] = &[r"(?-u)[\x80-\xFF]+", r"(?-u)\x00[^\xFF]*\xFF", r"(?-u)<[^>]*>"];

/// No rule matches the empty string, and none tie.
pub fn realistic_grammar(rng: &mut Rng) -> Grammar {
    let mut grammar = Grammar { bytes: one_in(rng, 5), ..Grammar::default() };
    let words = if !grammar.bytes && one_in(rng, 8) { UNICODE_WORDS } else { WORDS };
    let mut rules = vec![Rule::regex(pick(rng, words))];
    rules.extend(some(rng, OTHERS.iter().copied(), 8).map(Rule::regex));
    if grammar.bytes {
        rules.extend(some(rng, BINARY.iter().copied(), 2).map(Rule::regex));
    }
    let blanks = pick(rng, BLANKS);
    for pattern in some(rng, COMMENTS.iter().copied(), 2).chain([blanks]) {
        rules.push(if one_in(rng, 4) { Rule::regex(pattern) } else { Rule::skip(pattern) });
    }
    rules.extend(some(rng, OPERATORS.split(' '), 30).map(Rule::token));
    rules.extend(keywords(rng));
    add_context(rng, &mut rules);
    if one_in(rng, 4) {
        grammar.modes = 3;
        add_modes(rng, &mut rules);
    }
    let callbacks = one_in(rng, 3);
    for (index, rule) in rules.iter_mut().enumerate() {
        rule.priority = Some(if one_in(rng, 30) { 1000 + index } else { index });
        rule.callback = callbacks && one_in(rng, 4);
    }
    Grammar { rules, eof: one_in(rng, 5), unknown: one_in(rng, 5), ..grammar }
}

/// Like JSON, with no rule for names. Its numbers are decimals, or nearly.
pub fn data_grammar(rng: &mut Rng) -> Grammar {
    let sign = pick(rng, &["-?", "-?", "[-+]?", ""]);
    let integer = pick(rng, &["[0-9]+", "(0|[1-9][0-9]*)", "(0|[1-9][0-9]*)", "[1-9][0-9]*"]);
    let fraction =
        pick(rng, &[r"(\.[0-9]+)?", r"(\.[0-9]+)?", r"(\.[0-9]*)?", r"(\.[0-9]+)*", r"(\.[0-9])?"]);
    let suffix = pick(rng, &["", "([eE][+-]?[0-9]+)?", "[fu]?"]);
    let mut rules = vec![Rule::regex(format!("{sign}{integer}{fraction}{suffix}"))];
    let others = [r"\.[0-9]+", "0x[0-9a-f]+", r"[0-9]+-[0-9]+", "-[0-9]+", r"1\.5", "007", "-inf"];
    rules.extend(some(rng, others.into_iter(), 1).map(Rule::regex));
    rules.extend(some(rng, OTHERS.iter().copied().filter(|p| p.contains('"')), 2).map(Rule::regex));
    rules.extend(some(rng, COMMENTS.iter().copied(), 1).chain([pick(rng, BLANKS)]).map(Rule::skip));
    // A run of blanks can be the start of these.
    rules.extend(some(rng, [r"\n *#[^\n]*", r" +//", r" \."].into_iter(), 1).map(Rule::regex));
    rules.extend("[ ] { } , :".split(' ').map(Rule::token));
    rules.extend(some(rng, ". - .. + true false null nil inf e".split(' '), 8).map(Rule::token));
    for (index, rule) in rules.iter_mut().enumerate() {
        (rule.priority, rule.callback) = (Some(index), one_in(rng, 20));
    }
    Grammar { rules, bytes: one_in(rng, 5), ..Grammar::default() }
}

/// Up to `most` of the choices, in random order.
fn some<'a, I: Iterator<Item = &'a str>>(
    rng: &mut Rng,
    choices: I,
    most: usize,
) -> std::vec::IntoIter<&'a str> {
    let mut choices: Vec<_> = choices.collect();
    rng.shuffle(&mut choices);
    choices.truncate(rng.usize(..=most));
    choices.into_iter()
}

fn keywords(rng: &mut Rng) -> Vec<Rule> {
    let mut words: Vec<_> = some(rng, KEYWORDS.split(' '), 20).map(str::to_owned).collect();
    // Keys hold 8 or 16 bytes.
    let longest = pick(rng, &[10, 10, 20]);
    for _ in 0..pick(rng, &[0, 0, 3, 3, 30]) {
        words.push((0..rng.usize(1..=longest)).map(|_| rng.lowercase()).collect());
    }
    // Out of four keywords, how many ignore case.
    let caseless = pick(rng, &[0, 0, 0, 1, 4, 4]);
    let rule = |word| Rule { ignore_case: rng.usize(..4) < caseless, ..Rule::token(word) };
    let mut rules: Vec<_> = words.into_iter().map(rule).collect();
    let families = ["[iu](8|16|32|64)", "true|false", "[Nn]ull", "r[0-9]{1,2}", "x+"];
    rules.extend(some(rng, families.into_iter(), 2).map(Rule::regex));
    rules
}

fn add_context(rng: &mut Rng, rules: &mut Vec<Rule>) {
    let word = rules[0].clone();
    let re = |pattern: &str| Some(pattern.to_owned());
    match rng.usize(..12) {
        0 => rules.push(Rule { followed_by: re(pick(rng, &[r"\(", r" *\("])), ..word }),
        1 => rules.push(Rule { not_followed_by: re("[.a-z]"), ..Rule::regex(r"[0-9]+\.") }),
        2 => rules[0].except = re(pick(rng, &["if|in|do", "re[a-z]*", "[a-z]*s"])),
        3 => rules.push(Rule::skip(r"\A\u{FEFF}")),
        _ => {}
    }
}

/// Adds strings with interpolation as mode 1, and nested comments as mode 2.
fn add_modes(rng: &mut Rng, rules: &mut Vec<Rule>) {
    let comment = pick(rng, &[Effect::Skip, Effect::More]);
    let end = if comment == Effect::More { Effect::Token } else { Effect::Skip };
    for (pattern, modes, then, effect) in [
        ("`", vec![0], Some(Then::Push(1)), Effect::Token),
        (r"[^`{]+", vec![1], None, pick(rng, &[Effect::Token, Effect::More])),
        (r"\{", vec![1], Some(Then::Push(0)), Effect::Token),
        (r"\}", vec![0], Some(Then::Pop), Effect::Token),
        ("`", vec![1], Some(Then::Pop), Effect::Token),
        (r"\(\*", vec![0, 2], Some(Then::Push(2)), comment),
        (r"[^(*]+|[(*]", vec![2], None, comment),
        (r"\*+\)|\n", vec![2], Some(Then::Pop), end),
    ] {
        rules.push(Rule { modes, then, effect, ..Rule::regex(pattern) });
    }
}
