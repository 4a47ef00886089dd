//! `cargo bench`: the same frames on glstack and on Mesa's own fixed function, side by side.
//!
//! `cargo bench --bench frames -- crowd plot` runs only the parts that are named: the workloads,
//! `first` (the first picture), `scaling` and `memory`. It fails if two pictures disagree.
//! `BENCH_ROUNDS=1` times fewer frames, for a quick look at the pictures.

#[cfg(target_os = "linux")]
mod calls;
#[cfg(target_os = "linux")]
mod libraries;
#[cfg(target_os = "linux")]
mod measure;
#[cfg(target_os = "linux")]
#[path = "../../mesa/mod.rs"]
mod mesa;
#[cfg(target_os = "linux")]
mod native;
#[cfg(target_os = "linux")]
mod report;
#[cfg(target_os = "linux")]
mod turnover;
#[cfg(target_os = "linux")]
mod workloads;

#[cfg(target_os = "linux")]
use report::main;

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("This benchmark compares with Mesa's compatibility profile, so it runs only on Linux.");
}
