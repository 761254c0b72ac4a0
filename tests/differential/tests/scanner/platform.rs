//! The other tests would pass on the portable path too, so this one says which path they ran on.

use lexgen_runtime::__tools::simd::NAME;

#[test]
fn the_vector_instructions_of_this_cpu_are_in_use() {
    let expected = if cfg!(target_arch = "x86_64") {
        "x86-64"
    } else if cfg!(all(target_feature = "neon", target_arch = "aarch64", target_endian = "little"))
    {
        "neon"
    } else if cfg!(target_feature = "simd128") {
        "simd128"
    } else {
        "portable"
    };
    assert_eq!(NAME, expected);
    announce(NAME);
}

#[cfg(not(target_family = "wasm"))]
fn announce(name: &str) {
    println!("scanning with {name}");
}

/// Nothing can be printed here, so `tests/platforms/run-wasm.mjs` does it.
#[cfg(target_family = "wasm")]
fn announce(name: &str) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn announce(name: *const u8, length: usize);
    }
    announce(name.as_ptr(), name.len());
}
