//! The programs of the released guide print what it says they do.

use std::process::Command;

#[test]
fn each_command_prints_the_same() {
    let session = include_str!("../pages/guide.console").replace("\r\n", "\n");
    let exchanges: Vec<_> = session.split("$ cargo run -q -- ").skip(1).collect();
    let (tokens, calc) = (env!("CARGO_BIN_EXE_tokens"), env!("CARGO_BIN_EXE_calc"));
    assert_eq!(exchanges.len(), 4);
    for (exchange, program) in exchanges.into_iter().zip([tokens, calc, calc, calc]) {
        let (argument, expected) = exchange.split_once('\n').unwrap();
        let output = Command::new(program).arg(argument.trim_matches('\'')).output().unwrap();
        assert_eq!(String::from_utf8([output.stdout, output.stderr].concat()).unwrap(), expected);
    }
}
