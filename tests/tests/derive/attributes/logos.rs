//! The corners of logos's surface that existing crates may rely on.

use lexgen_codegen::Dialect;
use our_logos::source::Chunk;
use our_logos::{Lexer, Logos};

use super::{lex, messages, parsed};

#[test]
fn logos_passes_over_attributes_in_the_wrong_place() {
    let source = r#"#[regex("a")] enum T { #[logos(skip "b")] #[end] A(#[token("c")] u8) }"#;
    let parsed = parsed(source, Dialect::Logos);
    assert_eq!((parsed.diagnostics.len(), parsed.grammar.rules.len()), (0, 0));
}

#[test]
fn idle_attributes_are_accepted() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = our_logos, skip("#.*", allow_greedy = true))]
    #[extras]
    enum Token {
        #[regex("a.*", allow_greedy = false)]
        #[token("b", allow_greedy = true)]
        Line,
        #[end]
        #[allow(dead_code)]
        End,
    }
    assert_eq!(lex("bab"), [Ok(Token::Line), Ok(Token::Line)]);
    assert_eq!(lex::<Token>("#ab"), []);
}

#[test]
#[deny(unused_parens)]
fn ways_around_its_parser_mean_the_same() {
    macro_rules! lexed {
        ($engine:ident) => {{
            #[derive($engine::Logos, Debug, PartialEq)]
            #[logos(crate = $engine, skip(" ") extras = u8)]
            enum Token {
                #[token("a", ignore(case) priority = 3)]
                Letter,
                #[regex("[a-z]", |lex| ((lex.span().start, lex.extras)))]
                Pair((usize, u8)),
            }
            let lexer = $engine::Lexer::<Token>::with_extras("Aa b", 7);
            format!("{:?}", lexer.flatten().collect::<Vec<_>>())
        }};
    }
    assert_eq!([lexed!(logos), lexed!(our_logos)], ["[Letter, Letter, Pair((3, 7))]"; 2]);
}

#[test]
fn nothing_may_be_said_twice() {
    let options =
        ["extras = u8", "error = u8", "utf8 = true", "lifetime = none", "export_dir = \"a\""];
    let in_options = options.map(|it| (it, format!("#[lex({it})] #[lex({it})] enum T {{}}")));
    let arguments = ["priority = 1", "callback = f", "allow_greedy = true"];
    let in_rules = arguments.map(|it| (it, format!("enum T {{ #[regex(\"a\", {it}, {it})] A }}")));
    for (argument, source) in in_options.into_iter().chain(in_rules) {
        let (name, _) = argument.split_once(' ').unwrap();
        assert_eq!(messages(&source), [format!("`{name}` is given twice")]);
    }
}

#[test]
fn a_static_type_argument_borrows_from_the_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = our_logos, type Text = &'static str)]
    enum Token<Text> {
        #[regex("[a-z]+")]
        Word(Text),
    }
    assert_eq!(lex(String::from("ab").as_str()), [Ok(Token::Word("ab"))]);
}

#[test]
fn a_closure_sees_the_trait_and_the_source_lifetime() {
    mod bare {
        #[derive(our_logos::Logos)]
        #[logos(crate = our_logos)]
        enum Dot {
            #[token(".")]
            Dot,
        }

        #[derive(our_logos::Logos, Debug, PartialEq)]
        #[logos(crate = our_logos)]
        pub enum Token<'text> {
            #[regex("[.a]+", |lex| {
                let text: &'s str = lex.slice();
                (text, Dot::lexer(text).flatten().count())
            })]
            Dots((&'text str, usize)),
        }
    }
    assert_eq!(lex(".a."), [Ok(bare::Token::Dots((".a.", 2)))]);
}

#[test]
fn the_trait_can_be_implemented_by_hand() {
    #[derive(Debug, PartialEq)]
    struct Byte(u8);

    impl<'s> Logos<'s> for Byte {
        type Extras = ();
        type Source = [u8];
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            let byte = *lexer.remainder().first()?;
            lexer.bump(<u8 as Chunk>::SIZE);
            Some(Ok(Self(byte)))
        }
    }
    let mut lexer = Byte::lexer(b"ab");
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Byte(b'a')), Ok(Byte(b'b'))]);
    #[allow(deprecated)]
    let range: our_logos::Span = lexer.range();
    assert_eq!(range, 2..2);
}
