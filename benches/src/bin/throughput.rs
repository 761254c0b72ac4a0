//! The throughput benchmark as a program. Unlike `cargo bench`, it builds nothing of lexgen for
//! its own sake, and has a fixed path to give to a profiler.

fn main() -> anyhow::Result<()> {
    lexgen_benches::throughput::main()
}
