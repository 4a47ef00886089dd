//! Classic OpenGL, GLU and GLUT over OpenGL 3.3 core.

pub mod animation;
pub mod args;
mod context;
pub mod curves;
pub mod enums;
mod error;
pub mod figure;
pub mod math;
pub mod mesh;
mod picture;
pub mod scene;
pub mod shadow;
pub mod shapes;
pub mod surfaces;
pub mod testing;
pub mod window;

pub use cgmath;
pub use error::{Error, ErrorKind, Result};
pub use picture::Picture;
