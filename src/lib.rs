//! Classic OpenGL, GLU and GLUT over OpenGL 3.3 core, for computer graphics courses.
//!
//! ```no_run
//! use glstack::prelude::*;
//!
//! fn display(gl: &mut Gl) {
//!     gl.clear(GL_COLOR_BUFFER_BIT);
//!     gl.push_matrix();
//!     gl.rotate(30, 1, 1, 0);
//!     gl.wire_teapot(0.5);
//!     gl.pop_matrix();
//! }
//!
//! fn main() -> glstack::Result<()> {
//!     Window::new("teapot").size(500, 500).run(display)
//! }
//! ```
//!
//! One C line is one Rust line. Drop `gl`, `glu` or `glut` and the type suffix, write snake case, and
//! keep the arguments and the constants. Or search these pages for the C name, such as `glRotatef`.
//!
//! | To | See |
//! |---|---|
//! | draw | [`Gl`], which has every call, and the constants in [`enums`] |
//! | open a window, and answer keys and the mouse | [`Window`] and [`App`] |
//! | draw with no window, or test a program | [`Gl::headless`] and [`testing`] |
//! | find out what is wrong | [`WarningKind`] and [`Gl::with_trace`] |
//! | build a scene graph | [`scene`], [`mesh`] and [`shadow`] |
//! | model and animate | [`math`], [`curves`], [`surfaces`], [`animation`] and [`figure`] |
//!
//! The tutorial and the other guides are in the `docs` folder beside the source.
//!
//! # Features
//!
//! All are on by default.
//!
//! | Feature | Gives |
//! |---|---|
//! | `wayland` | native windows on Wayland, which otherwise open through XWayland |
//! | `jpeg` | JPEG textures |
//! | `gif` | recording with `GLSTACK_RECORD` |

pub mod animation;
pub mod args;
mod backend;
mod batch;
mod calls;
mod command;
mod context;
pub mod curves;
mod diagnostics;
pub mod enums;
mod environment;
mod error;
mod execute;
pub mod figure;
mod gl;
mod lists;
pub mod math;
pub mod mesh;
mod passes;
mod picture;
mod pipeline;
mod pixels;
pub mod prelude;
mod render;
pub mod scene;
pub mod shadow;
pub mod shapes;
mod state;
pub mod surfaces;
pub mod testing;
mod trace;
pub mod window;

pub use backend::Program;
pub use batch::{BatchEnd, Stats};
pub use cgmath;
pub use diagnostics::{Warning, WarningKind};
pub use error::{Error, ErrorKind, Result};
pub use gl::Gl;
pub use glow;
pub use lists::Recording;
pub use math::MatrixStack;
pub use picture::Picture;
pub use state::{SelectBuffer, SelectHit};
pub use window::{App, Window};

/// The guides, so that `cargo test` compiles their code.
#[cfg(doctest)]
mod guides {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../docs/porting.md")]
    struct Porting;
    #[doc = include_str!("../docs/windows.md")]
    struct Windows;
    #[doc = include_str!("../docs/curves.md")]
    struct Curves;
}
