//! A window that a test drives.

use std::any::type_name;
use std::fmt;
use std::marker::PhantomData;

use crate::base::args::Integer;
use crate::base::{Error, ErrorKind, Picture, Result};
use crate::gl::Gl;
use crate::gl::glut::FIRST_WINDOW;
use crate::window::headless::{Script, VirtualWindow};
use crate::window::{App, Window};

/// Runs an [`App`] with no display, a frame at a time, on a virtual clock of 1/60 s a frame.
///
/// It behaves as [`Window::run`] does under `GLSTACK_SCREENSHOT`, but reads none of the variables
/// that choose frames, input or files. Any number can run at once, on any threads.
///
/// In a program with several windows, the *main* one is the oldest top-level window that is open.
pub struct TestWindow<A> {
    window: VirtualWindow,
    app: PhantomData<A>,
}

impl<A: App> TestWindow<A> {
    /// Starts `app` and draws its first frame.
    ///
    /// # Errors
    /// If no driver offers OpenGL 3.3 or ES 3.0, or the window's size is out of range.
    pub fn new(window: Window, app: A) -> Result<Self> {
        let mut this = Self { window: VirtualWindow::new(&window, app)?, app: PhantomData };
        this.step(1)?;
        Ok(this)
    }

    /// Lets so many frames pass. Each runs the timers that are due, the idle function, and
    /// `display` if it was asked for.
    ///
    /// # Errors
    /// If the program asks for a size that the driver cannot give.
    pub fn step(&mut self, frames: u32) -> Result<()> {
        self.drive(|window| window.step(frames.into()))
    }

    /// Plays a script, which is also what `GLSTACK_INPUT` holds: commands, separated by `;` or new
    /// lines. Each press, release, move, notch, pick and resize is followed by one frame.
    ///
    /// | command | does |
    /// |---|---|
    /// | `key a A Left ctrl+z` | presses and releases each key in turn |
    /// | `keydown w`, `keyup w` | only presses, only releases |
    /// | `type hello` | `key` for each character |
    /// | `click 10 20`, `click 10 20 shift+right` | presses and releases a button there: `left` (the default), `middle` or `right` |
    /// | `press 10 20`, `release 10 20` | only presses, only releases |
    /// | `move 10 20` | moves the pointer |
    /// | `drag 10 20 90 40` | presses, moves in 8 steps, releases; takes a button too |
    /// | `wheel -2` | turns the wheel by notches; positive is away from the user |
    /// | `menu Color > Dark red` | picks a menu entry by its labels |
    /// | `resize 640 480` | resizes the window |
    /// | `wait 30` | lets frames pass |
    /// | `window 2` | sends the commands after it to that window or subwindow, in its own coordinates |
    /// | `checkpoint bent` | nothing here; under `GLSTACK_SCREENSHOT` it [saves a picture](crate::window#without-a-window) |
    /// | `# text` | nothing, up to the end of the line |
    ///
    /// A script starts in the main window, and returns there if the window that it chose is destroyed.
    ///
    /// Positions are pixels from the top left. A key is one character, `Space`, `Enter`, `Tab`,
    /// `Escape`, `Backspace`, `Delete`, or the name of a
    /// [`SpecialKey`](crate::window::constants::SpecialKey) such as `PageUp` or `F1`. Double quotes
    /// keep spaces, `;` and `>` as text.
    ///
    /// A menu's label may be in any letter case, unless it then fits several labels and none exactly.
    /// A byte-order mark is ignored, and UTF-16 that was read with [`String::from_utf8_lossy`] plays too.
    ///
    /// # Errors
    /// If a command is mistyped, in which case none is played, a menu lacks the entry, or a window is not open.
    pub fn play(&mut self, script: &str) -> Result<()> {
        let script =
            Script::from_string(script).map_err(|problem| Error::new(ErrorKind::InvalidInput, problem))?;
        self.drive(|window| window.play(&script))
    }

    /// The program's state.
    pub fn app(&self) -> &A {
        self.app_of(FIRST_WINDOW).expect("the window was made with an A")
    }

    /// The program's state, to change. Call [`Gl::post_redisplay`] to have it drawn.
    pub fn app_mut(&mut self) -> &mut A {
        self.app_of_mut(FIRST_WINDOW).expect("the window was made with an A")
    }

    /// The main window's `Gl`, for its errors, warnings and state. [`Gl::set_window`] turns it to another.
    pub fn gl(&mut self) -> &mut Gl {
        let program = &mut self.window.program;
        program.gl.switch_to(program.main_window());
        &mut program.gl
    }

    /// What the main window shows, with its subwindows and any open menu, or the inspector while that is open.
    pub fn picture(&mut self) -> Picture {
        self.window.program.main_picture()
    }

    /// The numbers of the windows and subwindows that are open, in order.
    pub fn windows(&self) -> Vec<i32> {
        self.window.program.gl.windows().open().collect()
    }

    /// The `App` of a window or subwindow, if there is one of that number and it runs a `B`.
    pub fn app_of<B: App>(&self, window: impl Integer) -> Option<&B> {
        self.window.program.app(window.into_i32())?.downcast_ref()
    }

    /// [`app_of`](Self::app_of), to change.
    pub fn app_of_mut<B: App>(&mut self, window: impl Integer) -> Option<&mut B> {
        self.window.program.app_mut(window.into_i32())?.downcast_mut()
    }

    /// What a window or subwindow shows, if there is one of that number.
    pub fn picture_of(&mut self, window: impl Integer) -> Option<Picture> {
        self.window.program.shown(window.into_i32())
    }

    /// Whether the program has left the main loop. After that, frames and input do nothing.
    pub fn is_closed(&self) -> bool {
        self.window.is_leaving()
    }

    fn drive(&mut self, action: impl FnOnce(&mut VirtualWindow) -> Result<()>) -> Result<()> {
        let result = action(&mut self.window);
        if self.is_closed() {
            self.window.close();
        }
        result
    }
}

impl<A> fmt::Debug for TestWindow<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TestWindow<{}>", type_name::<A>())
    }
}
