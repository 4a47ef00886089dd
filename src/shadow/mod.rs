//! Shadows.

mod matrix;

pub use matrix::shadow_matrix;
