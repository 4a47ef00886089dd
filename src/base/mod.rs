//! Numbers, constants, matrices, pictures and errors: what needs no OpenGL context.

pub mod args;
pub mod enums;
pub(crate) mod environment;
mod error;
pub mod math;
pub(crate) mod notation;
pub(crate) mod picture;
mod pod;
mod site;
pub(crate) mod system;

pub use error::{Error, ErrorKind, Result};
pub use picture::Picture;
pub(crate) use site::{Site, is_ours};

/// The greatest width and height of a canvas or a window, and so of what is copied from one: an
/// image, a bitmap or a texture.
pub(crate) const MAX_SIDE: i32 = 8192;
pub(crate) use pod::pod;
