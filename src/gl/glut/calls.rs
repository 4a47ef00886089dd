//! GLUT's calls on the window, the pointer and the clock.

use super::constants::*;
use super::{Request, check_size};
use crate::base::args::{Boolean, Integer};
use crate::base::enums::*;
use crate::gl::Gl;

/// # The window
///
/// As in GLUT, a change to the window is made after the callback that asks for it returns.
impl Gl {
    /// Asks for [`App::display`](super::App::display) to run at the next frame: once, however
    /// often it is asked.
    #[doc(alias = "glutPostRedisplay")]
    pub fn post_redisplay(&mut self) {
        self.glut.redisplay = true;
    }

    /// Closes every window, so that [`Window::run`](crate::Window::run) returns. Write it for C's
    /// `exit(0)`: it lets a run with no window save its picture.
    #[doc(alias("glutLeaveMainLoop", "exit"))]
    pub fn leave_main_loop(&mut self) {
        self.glut.shared.leaving = true;
    }

    /// A fact about the window, the screen, the current menu or the time.
    ///
    /// [`GLUT_ELAPSED_TIME`] is in milliseconds, and truth is 1 or 0.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(64, 32)?;
    /// # let gl = &mut gl;
    /// gl.ortho_2d(0, gl.get(GLUT_WINDOW_WIDTH), 0, gl.get(GLUT_WINDOW_HEIGHT));
    /// gl.rotate(gl.get(GLUT_ELAPSED_TIME) / 10, 0, 0, 1);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "glutGet")]
    pub fn get(&self, query: WindowQuery) -> i32 {
        let screen = self.glut.screen;
        match query {
            GLUT_WINDOW_STENCIL_SIZE => 8,
            GLUT_WINDOW_DEPTH_SIZE => 24,
            GLUT_WINDOW_NUM_SAMPLES => self.renderer.backend.facts().samples.into_i32(),
            GLUT_WINDOW_X => screen.window_position[0],
            GLUT_WINDOW_Y => screen.window_position[1],
            GLUT_WINDOW_WIDTH => self.size().0,
            GLUT_WINDOW_HEIGHT => self.size().1,
            GLUT_WINDOW_PARENT => self.windows().parent(self.glut.window).unwrap_or(0),
            GLUT_WINDOW_NUM_CHILDREN => self.windows().children(self.glut.window).count().into_i32(),
            GLUT_WINDOW_CURSOR => self.glut.cursor.code().into_i32(),
            GLUT_SCREEN_WIDTH => screen.size[0],
            GLUT_SCREEN_HEIGHT => screen.size[1],
            GLUT_MENU_NUM_ITEMS => self.glut.shared.menus.current_length().into_i32(),
            GLUT_FULL_SCREEN => self.glut.full_screen.into(),
            GLUT_ELAPSED_TIME => self.glut.shared.clock.read().as_millis().into_i32(),
        }
    }

    /// Whether `get_string(GL_EXTENSIONS)` lists this extension. Its calls and constants go by their
    /// names without `EXT` or `ARB`.
    #[doc(alias = "glutExtensionSupported")]
    pub fn extension_supported(&self, extension: &str) -> bool {
        self.get_string(GL_EXTENSIONS).split_whitespace().any(|name| name == extension)
    }

    /// The seconds since the program started. Animate by this rather than by `std::time`: with no
    /// window it follows the virtual clock, so every run draws the same.
    pub fn elapsed_seconds(&self) -> f32 {
        self.glut.shared.clock.read().as_secs_f32()
    }

    /// How many of the canvas's pixels span one logical pixel. It is 1 unless
    /// [`Window::high_dpi`](crate::Window::high_dpi) is on; then multiply line widths by it.
    pub fn pixel_ratio(&self) -> f32 {
        self.glut.screen.pixel_ratio
    }

    /// Which of Shift, Control and Alt are held. Unlike GLUT's, it works in any callback.
    #[doc(alias = "glutGetModifiers")]
    pub fn get_modifiers(&self) -> Modifiers {
        self.glut.shared.modifiers
    }

    /// Changes the text in the title bar.
    #[doc(alias = "glutSetWindowTitle")]
    pub fn set_window_title(&mut self, title: impl Into<String>) {
        self.glut.request(Request::Title(title.into()));
    }

    /// Asks for another size, and leaves full screen. `reshape` tells what the desktop granted.
    #[doc(alias = "glutReshapeWindow")]
    #[track_caller]
    pub fn reshape_window(&mut self, width: impl Integer, height: impl Integer) {
        let size = [width.into_i32(), height.into_i32()];
        if let Err(problem) = check_size(size) {
            return self.raise(GL_INVALID_VALUE, format_args!("reshape_window: {problem}"));
        }
        self.leave_full_screen();
        self.glut.request(Request::Size(size));
    }

    /// Moves the window's top left corner, and leaves full screen. A subwindow is placed in its parent.
    /// Wayland moves only subwindows.
    #[doc(alias = "glutPositionWindow")]
    pub fn position_window(&mut self, x: impl Integer, y: impl Integer) {
        self.leave_full_screen();
        self.glut.request(Request::Position([x.into_i32(), y.into_i32()]));
    }

    /// Makes the window cover the screen. A subwindow stays as it is.
    #[doc(alias = "glutFullScreen")]
    pub fn full_screen(&mut self) {
        if self.windows().parent(self.glut.window).is_none() {
            self.glut.set_full_screen(true);
        }
    }

    /// Gives the window the size and place that it had before full screen or game mode.
    #[doc(alias = "glutLeaveFullScreen")]
    pub fn leave_full_screen(&mut self) {
        self.glut.game_mode.leave();
        self.glut.set_full_screen(false);
    }

    /// Enters full screen, or leaves it.
    #[doc(alias = "glutFullScreenToggle")]
    pub fn full_screen_toggle(&mut self) {
        if self.glut.full_screen { self.leave_full_screen() } else { self.full_screen() }
    }

    /// Minimises the window.
    #[doc(alias = "glutIconifyWindow")]
    pub fn iconify_window(&mut self) {
        self.glut.request(Request::Iconify);
    }

    /// Takes the window off the screen. Timers go on, so one of them can show it again.
    #[doc(alias = "glutHideWindow")]
    pub fn hide_window(&mut self) {
        self.glut.request(Request::Show(false));
    }

    /// Brings back a hidden or minimised window. Wayland neither hides nor brings back.
    #[doc(alias = "glutShowWindow")]
    pub fn show_window(&mut self) {
        self.glut.request(Request::Show(true));
    }

    /// Changes the pointer's shape over the window, or hides it with [`GLUT_CURSOR_NONE`].
    #[doc(alias = "glutSetCursor")]
    pub fn set_cursor(&mut self, cursor: Cursor) {
        self.glut.cursor = cursor;
    }

    /// Moves the pointer to a place in the window, which the motion callbacks then hear of.
    /// Wayland does not move it.
    #[doc(alias = "glutWarpPointer")]
    pub fn warp_pointer(&mut self, x: impl Integer, y: impl Integer) {
        self.glut.request(Request::Warp([x.into_i32(), y.into_i32()]));
    }

    /// With `true`, a key that is held down is reported once.
    #[doc(alias = "glutIgnoreKeyRepeat")]
    pub fn ignore_key_repeat(&mut self, ignore: impl Boolean) {
        self.glut.ignore_key_repeat = ignore.into_bool();
    }

    /// [`ignore_key_repeat`](Self::ignore_key_repeat) by its other name. It affects no other program.
    #[doc(alias = "glutSetKeyRepeat")]
    pub fn set_key_repeat(&mut self, mode: KeyRepeat) {
        self.ignore_key_repeat(mode == GLUT_KEY_REPEAT_OFF);
    }
}
