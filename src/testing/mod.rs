//! Testing and grading a program: drive it with scripted input, then look at its state or compare
//! its picture with a reference.
//!
//! ```
//! use glstack::prelude::*;
//! use glstack::testing::TestWindow;
//!
//! struct Lamp {
//!     on: bool,
//! }
//!
//! impl App for Lamp {
//!     fn display(&mut self, gl: &mut Gl) {
//!         gl.clear_color(if self.on { 1 } else { 0 }, 0, 0, 1);
//!         gl.clear(GL_COLOR_BUFFER_BIT);
//!     }
//!
//!     fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
//!         self.on = key == '1';
//!         gl.post_redisplay();
//!     }
//! }
//!
//! let mut window = TestWindow::new(Window::new("lamp").size(50, 50), Lamp { on: false })?;
//! window.play("key 1")?;
//! assert!(window.app().on);
//! assert_eq!(window.picture().pixel(25, 25), Some([255, 0, 0, 255]));
//! # Ok::<(), glstack::Error>(())
//! ```

mod compare;
mod test_window;

pub use compare::{Tolerance, compare};
pub use test_window::TestWindow;
