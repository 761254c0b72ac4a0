//! Which rule wins, and what an error covers.

use super::engine::{self, Logos};
use super::{texts, trace, traces};

pub fn error_spans() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine, skip " ")]
    enum Swallowing {
        #[token("wxyz")]
        Long,
        #[token("x")]
        Inner,
        #[regex("<[^>]*>")]
        Tag,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = engine)]
    enum BackingUp {
        #[token("wxyz")]
        Long,
        #[token("w")]
        Prefix,
        #[token("né")]
        Accented,
    }
    [traces::<Swallowing>("wxyz<> ", 4), traces::<BackingUp>("wxyzné中", 4)].concat()
}

pub fn error_spans_in_bytes() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine, utf8 = false)]
    enum Token {
        #[token("né")]
        Accented,
        #[regex(b"\xE4[\x80-\xFF]")]
        Cut,
        #[regex("<.>")]
        Character,
        #[regex(b">.<")]
        Byte,
    }
    texts("néè中<>", 4).iter().map(|text| trace(&mut Token::lexer(text.as_bytes()))).collect()
}

/// Each rule lies between two rivals, so a score that is off by one changes a token or ties.
pub fn default_priorities() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine)]
    enum Token {
        #[token("é")]
        VerbatimScoresBytes,
        #[regex("è")]
        RegexScoresCharacters,
        #[regex("[éè]", priority = 3)]
        Three,
        #[regex("a{2,}")]
        RepeatScoresItsMinimum,
        #[regex("aa", priority = 3)]
        #[regex("aaa", priority = 5)]
        AroundFour,
        #[regex("(b|bc|bcc)c?")]
        AlternationScoresItsLeast,
        #[regex("bc", priority = 1)]
        #[regex("bcc", priority = 3)]
        AroundTwo,
        #[regex("[xy][xy]")]
        ClassesAddUp,
        #[regex("xx", priority = 3)]
        #[regex("xy", priority = 5)]
        AroundClasses,
        // These tie only beneath a higher rule.
        #[regex("yy", priority = 1)]
        Low,
        #[regex("y{2}", priority = 1)]
        AlsoLow,
    }
    traces::<Token>("éèabcxy", 4)
}

pub fn case_folding() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine)]
    enum Token {
        #[token("k.", ignore(case))]
        Verbatim,
        #[regex("é+", ignore(case))]
        Regex,
        #[regex("(?i:k)k")]
        Partly,
    }
    traces::<Token>("kK\u{212A}éÉ.", 4)
}

pub fn subpatterns() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine)]
    #[logos(subpattern bit = "0|1", subpattern sign = "-?")]
    #[logos(subpattern number = "(?&sign)(?&bit)+", subpattern ascii = br"\w")]
    #[logos(skip "#(?&bit)")]
    enum Token {
        #[regex("(?&number)")]
        Number,
        #[regex("é(?&ascii)")]
        Marked,
    }
    traces::<Token>("01-#é", 4)
}

pub fn trailing_assertions() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(crate = engine)]
    enum Token {
        #[regex("a$", priority = 5)]
        AtEnd,
        #[regex("(?m)a$", priority = 4)]
        AtLineEnd,
        #[regex(r"a(?-u:\b)", priority = 3)]
        AtWordEnd,
        #[regex("[a \né]")]
        Other,
    }
    traces::<Token>("a \né", 4)
}
