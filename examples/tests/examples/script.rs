use lexgen_examples::script::{self, Error};

/// What a script prints, and then its mistake with the text at fault.
fn run(source: &str) -> String {
    let mut out = Vec::new();
    let result = script::run(source, &mut out);
    let printed = String::from_utf8(out).unwrap();
    match result {
        Ok(()) => printed,
        Err(Error::Script(mistake)) => {
            format!("{printed}{} <{}>", mistake.message, &source[mistake.span])
        }
        Err(Error::Output(error)) => panic!("{error}"),
    }
}

#[test]
fn expressions_have_their_values() {
    for (expression, value) in [
        ("1 + 2 * 3 - 4 - 5", "-2"),
        ("(1 + 2) * 7 / 2 % 4", "2"),
        ("-2 ^ 2", "-4"),
        ("2 ^ 3 ^ 2", "512"),
        ("1 < 2 && !(2 >= 3) || missing", "true"),
        ("false && missing", "false"),
        (r#"("a" <= "b") != (1 > 1)"#, "true"),
        ("if 1 > 2 { 1 } else if 2 == 2 { 2 } else { 3 }", "2"),
        ("{ 1; }", "nothing"),
        (r#""$5 \${a}\t\"\\ # é""#, "$5 ${a}\t\"\\ # é"),
        (r#""a${"b${{ let c = 1; c + 1 }}"}}""#, "ab2}"),
        ("\"a\r\nb\"", "a\nb"),
    ] {
        assert_eq!(run(&format!("print {expression};")), format!("{value}\n"), "{expression}");
    }
}

#[test]
fn blocks_and_functions_have_scopes() {
    assert_eq!(run("let a = 1; { a = 2; let a = 3; a = 4; } print a"), "2\n");
    assert_eq!(run("print f(20); fn f(n) { if n == 0 { 0 } else { n + f(n - 1) } }"), "210\n");
    assert_eq!(run("let a = 1; fn f() { a } f()"), "there is no variable `a` <a>");
}

#[test]
fn mistakes_are_named_at_their_place() {
    for (source, expected) in [
        ("1 @", "unknown character <@>"),
        ("1 }", "this `}` closes nothing <}>"),
        ("99999999999999999999", "this number does not fit 64 bits <99999999999999999999>"),
        (r#""\q""#, r#"unknown escape; there are \n, \t, \", \$ and \\ <\q>"#),
        ("\"a", "this string is never closed <\">"),
        ("\"${1", "expected `}`, found end of input <>"),
        ("let 1", "expected a name, found number <1>"),
        ("fn f {}", "expected `(`, found `{` <{>"),
        ("print 1 print 2", "expected `;`, found `print` <print>"),
        ("print 1; 2 / (1 - 1)", "1\ndivision by zero <2 / (1 - 1)>"),
        ("2 ^ 63", "the result does not fit 64 bits <2 ^ 63>"),
        ("1 + true", "cannot apply `+` to a number and a boolean <1 + true>"),
        ("!1", "cannot apply `!` to a number <!1>"),
        ("while 1 {}", "expected a boolean, found a number <1>"),
        ("g()", "there is no function `g` <g>"),
        ("fn f(a) {} f(1, 2)", "wrong number of arguments: expected 1, found 2 <f>"),
        ("fn f() {} fn f() {}", "`f` is defined twice <f>"),
    ] {
        assert_eq!(run(source), expected);
    }
}

#[test]
fn depth_ends_in_an_error_and_not_in_a_crash() {
    for piece in ["(", "-", "{", "\"${", "1 + ", "1 ^ ", "f(", "if true {} else ", "while "] {
        let outcome = run(&piece.repeat(10_000));
        assert!(outcome.starts_with("this is nested too deeply"), "{piece}: {outcome}");
    }
    assert!(run("fn f() { 1 + f() } f()").starts_with("the recursion is too deep"));
}
