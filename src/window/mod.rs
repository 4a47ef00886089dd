//! Windows, input and menus: the part of GLUT that is not shapes or fonts.
//!
//! A program is an [`App`], whose methods are GLUT's callbacks, and a [`Window`] runs it. GLUT's
//! other calls, such as [`post_redisplay`](crate::Gl::post_redisplay), are methods of
//! [`Gl`](crate::Gl).
//!
//! ```no_run
//! use glstack::prelude::*;
//!
//! struct Square {
//!     angle: f32,
//! }
//!
//! impl App for Square {
//!     fn display(&mut self, gl: &mut Gl) {
//!         gl.clear(GL_COLOR_BUFFER_BIT);
//!         gl.load_identity();
//!         gl.rotate(self.angle, 0, 0, 1);
//!         gl.rect(-0.5, -0.5, 0.5, 0.5);
//!     }
//!
//!     fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
//!         match key {
//!             'r' => self.angle += 5.0,
//!             '\x1b' => gl.leave_main_loop(),
//!             _ => {}
//!         }
//!         gl.post_redisplay();
//!     }
//! }
//!
//! Window::new("square").size(500, 500).run(Square { angle: 0.0 })?;
//! # Ok::<(), glstack::Error>(())
//! ```
//!
//! # Without a window
//!
//! Any of these variables makes [`Window::run`] open no window, and run the program on a virtual
//! clock of 1/60 s a frame, so that every run is the same.
//!
//! | variable | effect |
//! |---|---|
//! | `GLSTACK_SCREENSHOT=out.png` | saves the last frame, and that of a further window 2 as `out-window2.png` |
//! | `GLSTACK_RECORD=out.gif` | saves every frame as an animation |
//! | `GLSTACK_FRAMES=30` | how many frames, at least: 1 by default, or 120 when recording |
//! | `GLSTACK_INPUT='key a; click 10 20'` | plays [a script](crate::testing::TestWindow::play) after the first frame |
//! | `GLSTACK_INPUT=@script.txt` | plays the script in that file, which is UTF-8 or UTF-16 and at most 1 MB |
//!
//! The screenshot is of the same frame whether or not the run is recorded: a recording's 120 frames
//! may go on after it. A run that panics still saves its files, with the canvas as the panic left it.
//!
//! A script's command `checkpoint bent` takes no frame, and saves what the main window shows beside
//! the screenshot, as `out-1-bent.png` if it is the script's first checkpoint. A script can have 100, and
//! a name is up to 64 letters from a to z in either case, digits, `-` and `_`.

// The `host`, which is a desktop or a web page, and `headless` turn their input into `Event`s for one `Program`, which
// hands each to the `Pane` of a window, which calls its `App`.
// The calls only write to `Glut`, where the program and its host find their work.
mod event;
mod files;
mod headless;
#[cfg_attr(target_family = "wasm", path = "web/mod.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop/mod.rs")]
mod host;
mod inspector;
mod live;
mod menu;
mod pane;
mod program;
mod routing;
mod run;
pub(crate) mod testing;
mod tools;

pub use crate::gl::glut::{App, IdleFunc, Window, constants};
