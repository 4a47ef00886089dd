//! Geometry that needs no OpenGL context.

pub mod bounds;
pub(crate) mod casteljau;
pub mod transform;
