//! glstack against Mesa's compatibility profile. docs/testing.md explains the method.

#![cfg(target_os = "linux")]

mod accumulation;
mod batching;
#[path = "../sequences/both_ways.rs"]
mod both_ways;
mod buffers;
mod contexts;
mod diagonals;
mod feedback;
mod judge;
mod lab;
#[path = "../mesa/mod.rs"]
mod mesa;
mod native;
mod paths;
mod pixel_transfer;
mod random;
mod reference;
mod regressions;
mod repairs;
#[path = "../sequences/mod.rs"]
mod sequences;
mod textures;
