//! How fast lexers run, beside logos, re2c and flex. `--help` lists the options.

fn main() -> anyhow::Result<()> {
    // `cargo test --benches` leaves out `--bench`, and should not take minutes.
    match std::env::args().any(|argument| argument == "--bench") {
        true => lexgen_benches::throughput::main(),
        false => Ok(()),
    }
}
