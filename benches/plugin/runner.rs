//! Runs a plugin under an emulator, where the benchmark cannot load it itself.
//!
//! Usage: runner PLUGIN REQUEST_FILE describe|run

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::mem::transmute;

const RTLD_NOW: c_int = 2;

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
    /// Nothing else makes this system call, so it marks the emulator's log.
    safe fn getppid() -> c_int;
}

fn main() {
    let [_, plugin, request, action] = &std::env::args().collect::<Vec<_>>()[..] else { panic!() };
    let request = std::fs::read(request).unwrap().leak();
    // SAFETY: the library has the functions of `job.rs`, with these signatures, and the request
    // is never freed or changed.
    unsafe {
        let library = dlopen(CString::new(plugin.as_str()).unwrap().as_ptr(), RTLD_NOW);
        assert!(!library.is_null(), "cannot load {plugin}");
        let find = |name: &CStr| dlsym(library, name.as_ptr());
        let new: extern "C" fn(*const u8, usize) -> *mut c_void = transmute(find(c"job_new"));
        let run: extern "C" fn(*mut c_void) = transmute(find(c"job_run"));
        let describe: extern "C" fn(*mut c_void) -> *const c_char =
            transmute(find(c"job_describe"));
        let job = new(request.as_ptr(), request.len());
        if action == "describe" {
            return print!("{}", CStr::from_ptr(describe(job)).to_string_lossy());
        }
        // The first run allocates.
        run(job);
        getppid();
        run(job);
        getppid();
    }
}
