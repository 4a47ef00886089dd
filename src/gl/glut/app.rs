//! GLUT's callbacks, as the methods of one trait.

use std::any::{Any, TypeId, type_name};

use super::constants::*;
use crate::gl::Gl;

/// A program: its fields are C's globals, and its methods are GLUT's callbacks.
///
/// Only [`display`](Self::display) must be written. Any method may draw, and what it draws stays
/// until it is cleared. `x` and `y` are the pointer's position in pixels from the window's top left
/// corner, so OpenGL's `y` is `height - 1 - y`.
///
/// A function or closure that takes `&mut Gl` is an `App` with only a display function. An `App`
/// owns its data, so a closure that uses local variables needs `move`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an `App`",
    note = "write `impl App for {Self}` with a `display` method, or pass a closure: `|gl: &mut Gl| ...`"
)]
#[allow(unused_variables)]
pub trait App: Any {
    /// Draws the picture: at the start, after a resize, and after [`Gl::post_redisplay`]. In a
    /// program that never calls [`Gl::swap_buffers`], the picture is shown when it returns.
    #[doc(alias = "glutDisplayFunc")]
    fn display(&mut self, gl: &mut Gl);

    /// Runs once, before any other callback. It holds what C's `main` does between
    /// `glutCreateWindow` and `glutMainLoop`.
    ///
    /// It returns nothing, so `?` does not compile here. `gl.load_texture("earth.bmp").unwrap()`
    /// stops the program with the reason.
    fn init(&mut self, gl: &mut Gl) {}

    /// Runs before the first `display`, and when the size changes. Neither side is ever 0.
    /// The default makes the viewport the whole window.
    #[doc(alias = "glutReshapeFunc")]
    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        gl.viewport(0, 0, width, height);
    }

    /// A key that types a character was pressed, or repeats.
    ///
    /// Escape is `'\x1b'`, Enter `'\r'`, Tab `'\t'`, Backspace `'\x08'` and Delete `'\x7f'`. With
    /// Control held, the letters are `'\x01'` to `'\x1a'`.
    #[doc(alias = "glutKeyboardFunc")]
    fn keyboard(&mut self, gl: &mut Gl, key: char, x: i32, y: i32) {}

    /// Such a key was released. `key` is what its press gave, even if Shift has changed since.
    #[doc(alias = "glutKeyboardUpFunc")]
    fn keyboard_up(&mut self, gl: &mut Gl, key: char, x: i32, y: i32) {}

    /// An arrow, function or other key that types nothing was pressed, or repeats.
    #[doc(alias = "glutSpecialFunc")]
    fn special(&mut self, gl: &mut Gl, key: SpecialKey, x: i32, y: i32) {}

    /// Such a key was released.
    #[doc(alias = "glutSpecialUpFunc")]
    fn special_up(&mut self, gl: &mut Gl, key: SpecialKey, x: i32, y: i32) {}

    /// A mouse button that has no menu attached was pressed or released.
    #[doc(alias = "glutMouseFunc")]
    fn mouse(&mut self, gl: &mut Gl, button: MouseButton, state: ButtonState, x: i32, y: i32) {}

    /// The pointer moved with a button held. It may be outside the window.
    #[doc(alias = "glutMotionFunc")]
    fn motion(&mut self, gl: &mut Gl, x: i32, y: i32) {}

    /// The pointer moved inside the window with no button held.
    #[doc(alias = "glutPassiveMotionFunc")]
    fn passive_motion(&mut self, gl: &mut Gl, x: i32, y: i32) {}

    /// The wheel turned one notch: `direction` is 1 away from the user and -1 towards. `wheel` is 0.
    ///
    /// As in freeglut, the default tells [`mouse`](Self::mouse) of a click of button 3 or 4, which
    /// are [`GLUT_WHEEL_UP`] and [`GLUT_WHEEL_DOWN`].
    #[doc(alias = "glutMouseWheelFunc")]
    fn mouse_wheel(&mut self, gl: &mut Gl, wheel: i32, direction: i32, x: i32, y: i32) {
        let button = if direction > 0 { GLUT_WHEEL_UP } else { GLUT_WHEEL_DOWN };
        self.mouse(gl, button, GLUT_DOWN, x, y);
        self.mouse(gl, button, GLUT_UP, x, y);
    }

    /// The pointer came into the window or left it.
    #[doc(alias = "glutEntryFunc")]
    fn entry(&mut self, gl: &mut Gl, state: Entry) {}

    /// The window was shown, or was minimised or wholly covered. The first call comes just before
    /// the first `display`.
    #[doc(alias = "glutVisibilityFunc")]
    fn visibility(&mut self, gl: &mut Gl, state: Visibility) {}

    /// Runs once a frame, from the second frame on, until [`Gl::idle_func`] says otherwise.
    /// The default switches itself off, so a program without it sleeps between events.
    fn idle(&mut self, gl: &mut Gl) {
        gl.idle_func(None);
    }

    /// A place for a timer's callback: `gl.timer_func(100, Self::timer, value)` has it called.
    fn timer(&mut self, gl: &mut Gl, value: i32) {}

    /// A place for a menu's callback: `gl.create_menu(Self::menu)` has it called with the value of
    /// each entry that is picked.
    fn menu(&mut self, gl: &mut Gl, value: i32) {}

    /// A pop-up menu opened or closed.
    #[doc(alias("glutMenuStatusFunc", "glutMenuStateFunc"))]
    fn menu_status(&mut self, gl: &mut Gl, status: MenuStatus, x: i32, y: i32) {}

    /// Runs once, last, when the window is closed or destroyed, or the program leaves the main loop.
    #[doc(alias("glutCloseFunc", "glutWMCloseFunc"))]
    fn close(&mut self, gl: &mut Gl) {}
}

impl<F: FnMut(&mut Gl) + 'static> App for F {
    fn display(&mut self, gl: &mut Gl) {
        self(gl);
    }
}

/// An `App` whose type is forgotten but for messages, so that the loop is compiled once.
pub(crate) struct Launch {
    pub(super) app: Box<dyn App>,
    pub(super) kind: (TypeId, &'static str),
}

impl Launch {
    pub(crate) fn new<A: App>(app: A) -> Self {
        Self { app: Box::new(app), kind: (TypeId::of::<A>(), type_name::<A>()) }
    }
}
