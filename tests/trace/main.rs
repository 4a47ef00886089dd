//! Traces: what they record, the page in a real browser, and the ways to ask for one.
//!
//! The browser is driven through two pipes that a Unix shell sets up.
#![cfg(unix)]

mod browser;
#[path = "../devtools/mod.rs"]
mod devtools;
mod folds;
mod harmless;
mod large;
mod page;
mod scenes;
mod steps;
mod support;
mod ways_in;
