//! What the calls accept as arguments.
//!
//! C converts between numbers without being asked and Rust does not, so the calls do it: where C
//! takes a float, any [`Number`] will do. These traits are sealed. Name them to write a function
//! that is as easy-going as the crate's own.

mod number;
mod vector;

pub use number::{Integer, Number};
pub use vector::{Matrix, Vector};
