//! Records this machine's `cfg` options, which a grammar's conditions are read against.

use std::env;

fn main() {
    let mut options = Vec::new();
    for (key, values) in env::vars_os() {
        let (key, values) = (key.to_string_lossy().to_lowercase(), values.to_string_lossy());
        match key.strip_prefix("cargo_cfg_") {
            Some(name @ ("unix" | "windows")) => options.push(name.to_owned()),
            Some(name) if name.starts_with("target_") || name == "panic" => {
                options.extend(values.split(',').map(|value| format!("{name}={value}")));
            }
            _ => {}
        }
    }
    println!("cargo::rustc-env=LEXGEN_TARGET_OPTIONS={}", options.join(" "));
    println!("cargo::rerun-if-changed=build.rs");
}
