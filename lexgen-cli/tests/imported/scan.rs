// Imported from scan.l by `lexgen import`.

use lexgen_runtime::Lex;

#[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::duplicated_attributes)]
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(utf8 = false)]
#[lex(modes(INITIAL, COMMENT))]
#[lex(extras = usize, pending = at_end)]
#[lex(subpattern DIGIT = br"[0-9]")]
#[lex(skip(br"[\t\n ]+", priority = 4))]
#[lex(skip(br"/\*", then = switch(COMMENT), priority = 3))]
#[lex(skip(br"\*/", mode = COMMENT, then = switch(INITIAL), priority = 2))]
#[lex(skip(br".|\n", mode = COMMENT, priority = 1))]
pub enum Token {
    #[token("if", priority = 13)]
    IF,
    // Line 9: { yylval.name = strdup(yytext); return NAME; }
    #[regex(br"[a-z]+", priority = 12)]
    NAME,
    #[token("then", priority = 11)]
    THEN,
    #[regex(br"(?&DIGIT)+", followed_by = br"\.\.", priority = 23)]
    #[regex(br"(?&DIGIT)+", priority = 9)]
    INTEGER,
    // This gives way where another rule is longer with its trailing context.
    #[regex(br"(?&DIGIT)+\.(?&DIGIT)*", except = br"[0-9]+\.", priority = 8)]
    #[regex(br"[0-9]+\.", not_followed_by = br"\.", priority = 8)]
    REAL,
    #[token("..", priority = 7)]
    RANGE,
    #[token("+", priority = 6)]
    // TODO: line 16: `unput` is not carried over
    // Line 16: { unput('+'); return '+'; }
    #[token("++", priority = 5)]
    Plus,
    END,
    UNCLOSED,
    // Line 7: in `INITIAL`, flex's default rule can echo `[^\t\n +0-9a-z]`, which is `Unmatched` here
    #[regex(br"(?s:.)", priority = 0)]
    #[lex(allow(shadowed_rule))]
    Unmatched,
}

/// The `<<EOF>>` rules. The extras count how often they were asked.
fn at_end(lexer: &mut lexgen_runtime::Lexer<Token>) -> Option<Token> {
    if !lexer.remainder().is_empty() {
        return None;
    }
    let tokens: &[Token] = match lexer.mode() {
        TokenMode::INITIAL => &[Token::END],
        TokenMode::COMMENT => &[Token::UNCLOSED, Token::END],
    };
    lexer.extras += 1;
    tokens.get(lexer.extras - 1).copied()
}
