//! Geometry that needs no OpenGL context.

pub mod bounds;
pub(crate) mod casteljau;
pub(crate) mod de_boor;
pub(crate) mod matrix;
pub(crate) mod numbers;
mod stack;
pub mod transform;
pub(crate) mod viewpoint;

pub use stack::MatrixStack;
pub(crate) use stack::{View, volume};
