//! Geometry that needs no OpenGL context.

pub mod bounds;
pub mod transform;
