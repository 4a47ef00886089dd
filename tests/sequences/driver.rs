//! Settings that make llvmpipe quick to start on tiny pictures, where compiling is all the work.

#![cfg(target_os = "linux")]
#![allow(unsafe_code)]

/// Runs before `main`, because Mesa reads its environment once, when the first context is made.
#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_MAIN: extern "C" fn() = prefer_short_compilations;

extern "C" fn prefer_short_compilations() {
    for (name, value) in [("GALLIVM_PERF", "nopt"), ("LP_NUM_THREADS", "0")] {
        if std::env::var_os(name).is_none() {
            // SAFETY: before `main` there is one thread, so nothing else reads the environment.
            unsafe { std::env::set_var(name, value) };
        }
    }
}
