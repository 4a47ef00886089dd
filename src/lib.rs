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
//! | find out what is wrong | [`WarningKind`], [`HintKind`] and [`Gl::with_trace`] |
//! | build a scene graph | [`scene`], [`mesh`] and [`shadow`] |
//! | model and animate | [`math`], [`curves`], [`surfaces`], [`animation`] and [`figure`] |
//!
//! The tutorial and the other guides are in the `docs` folder beside the source.
//!
//! # Features
//!
//! All but `cli` are on by default.
//!
//! | Feature | Gives |
//! |---|---|
//! | `wayland` | native windows on Wayland, which otherwise open through XWayland |
//! | `jpeg` | JPEG textures |
//! | `gif` | GIF textures, and recording with `GLSTACK_RECORD` |
//! | `cli` | the `glstack` command, for `cargo install`; a program has no use for it |

/// A browser has no stderr, so there the crate's own messages go under the canvas.
#[cfg(target_family = "wasm")]
macro_rules! eprintln {
    ($($words:tt)*) => {
        $crate::base::system::PAGE.with(|page| page.say(&format!($($words)*)))
    };
}

// The wings. Each imports only from those above it: see docs/architecture.md.
mod base;

mod state;

mod render;

mod commands;

mod explain;

mod gl;

pub mod window;

mod toolkit;

pub use base::{Error, ErrorKind, Picture, Result, args, enums, math};
pub use cgmath;
pub use commands::Recording;
pub use explain::{Hint, HintKind, Warning, WarningKind};
pub use gl::{Gl, shapes};
pub use glow;
#[doc(no_inline)]
pub use math::MatrixStack;
pub use render::{BatchEnd, Program, Stats};
pub use state::{FeedbackBuffer, SelectBuffer, SelectHit};
pub use toolkit::{animation, curves, figure, mesh, scene, shadow, surfaces};
#[doc(no_inline)]
pub use window::{App, Window};

/// What a program needs, in one line: `use glstack::prelude::*;`
///
/// Besides [`Gl`], [`Window`] and [`App`], that is every constant and its type. A type that you define
/// or import by name, such as a `Light` or a `Face` of your own, takes the place of the one here.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::FeedbackBuffer;
    pub use crate::args::BufferOffset;
    #[doc(no_inline)]
    pub use crate::enums::*;
    #[doc(no_inline)]
    pub use crate::shapes::*;
    #[doc(no_inline)]
    pub use crate::window::constants::*;
    #[doc(no_inline)]
    pub use crate::window::{App, Window};
    #[doc(no_inline)]
    pub use crate::{Gl, HintKind, MatrixStack, Picture, Program, Recording, SelectBuffer, WarningKind};
}

/// Testing and grading a program: drive it with scripted input, then look at its state or compare
/// its picture with a reference.
///
/// ```
/// use glstack::prelude::*;
/// use glstack::testing::TestWindow;
///
/// struct Lamp {
///     on: bool,
/// }
///
/// impl App for Lamp {
///     fn display(&mut self, gl: &mut Gl) {
///         gl.clear_color(if self.on { 1 } else { 0 }, 0, 0, 1);
///         gl.clear(GL_COLOR_BUFFER_BIT);
///     }
///
///     fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
///         self.on = key == '1';
///         gl.post_redisplay();
///     }
/// }
///
/// let mut window = TestWindow::new(Window::new("lamp").size(50, 50), Lamp { on: false })?;
/// window.play("key 1")?;
/// assert!(window.app().on);
/// assert_eq!(window.picture().pixel(25, 25), Some([255, 0, 0, 255]));
/// # Ok::<(), glstack::Error>(())
/// ```
pub mod testing {
    pub use crate::window::testing::*;
}

/// The guides, so that `cargo test` compiles their code. That of `docs/grading.md` is made of `#[test]`
/// functions, which a doctest would drop unread, so `tests/window/grading.rs` compiles it.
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
    #[doc = include_str!("../docs/culling.md")]
    struct Culling;
    #[doc = include_str!("../docs/models.md")]
    struct Models;
    #[doc = include_str!("../docs/shadows.md")]
    struct Shadows;
    #[doc = include_str!("../docs/bsp.md")]
    struct Bsp;
    #[doc = include_str!("../docs/materials.md")]
    struct Materials;
    #[doc = include_str!("../docs/scenes.md")]
    struct Scenes;
    #[doc = include_str!("../docs/warnings.md")]
    struct Warnings;
    #[doc = include_str!("../docs/trace.md")]
    struct Trace;
}
