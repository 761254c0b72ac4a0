//! Enums that `macro_rules!` writes: each fragment keeps its meaning among its neighbours.

use lexgen_runtime::Lex;

use super::lex;

/// Checks that a callback with the body in brackets gives what Rust itself makes of that body.
macro_rules! agrees {
    ($ty:ty, [$($body:tt)*]) => {{
        #[derive(Lex, Debug, PartialEq)]
        enum Token {
            #[token("a", |_| $($body)*)]
            A($ty),
        }
        let expected: $ty = { $($body)* };
        assert_eq!(lex::<Token>("a"), [Ok(Token::A(expected))], "{}", stringify!($($body)*));
    }};
}

#[test]
fn an_expression_stays_whole() {
    macro_rules! in_each_place {
        ($e:expr) => {
            agrees!(i32, [$e * 2]);
            agrees!(i32, [10 - $e]);
            agrees!(i32, [-$e]);
            agrees!(i32, [i32::pow($e * 2, 2)]);
            agrees!(i32, [$e.pow(2)]);
            agrees!(u8, [$e as u8]);
            agrees!(i32, [{ [$e * 2, 0][0] }]);
            agrees!(i32, [($e * 2)]);
            agrees!(i32, [if 2 * $e == 6 { $e * 3 } else { 0 }]);
            agrees!(String, [format!("{}", $e * 2)]);
        };
    }
    macro_rules! passed_on {
        ($e:expr) => {
            in_each_place!($e);
            in_each_place!($e * 5 + 1);
        };
    }
    in_each_place!(1i32 + 2);
    in_each_place!(-3i32);
    in_each_place!(7u8 as i32);
    passed_on!(1i32 + 2);
}

#[test]
fn types_patterns_and_statements_keep_their_meaning() {
    macro_rules! with {
        ($t:ty, $p:pat, $low:literal, $s:stmt, $f:expr, $name:ident) => {
            agrees!(usize, [<$t>::new().capacity()]);
            agrees!(usize, [size_of::<$t>()]);
            agrees!(i32, [if let n @ $p = 2 { n } else { 0 }]);
            agrees!(i32, [if let $low..=0 = -1 { 1 } else { 0 }]);
            agrees!(i32, [$low.abs()]);
            agrees!(i32, [$f(1)]);

            #[derive(Lex, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| (); $s; $name * $low)]
                A(i32),
            }
            assert_eq!(lex::<Token>("a"), [Ok(Token::A(-21))]);
        };
    }
    with!(Vec<u8>, 1 | 2, -7i32, let three = 3, |n: i32| n + 1, three);
}

#[test]
fn a_constant_in_a_type_stays_whole() {
    macro_rules! with_length {
        ($n:expr) => {
            #[derive(Lex)]
            #[lex(extras = [u8; $n * 2])]
            enum Token {
                #[token("a")]
                A,
            }
        };
    }
    with_length!(1 + 2);
    assert_eq!(Token::lexer("a").extras.len(), 6);
}
