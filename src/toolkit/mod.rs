//! The rest of the lectures, built on the public calls of `Gl`, as a user could build it.

pub mod animation;
pub mod curves;
pub mod figure;
pub mod mesh;
mod passes;
pub mod scene;
pub mod shadow;
pub mod surfaces;
