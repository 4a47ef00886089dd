//! A program in real windows: what it does each time that it wakes, and how long it then sleeps.

use super::open::OpenWindow;
use super::pacer::Pacer;
use crate::base::Result;
use crate::base::system::Instant;
use crate::gl::Gl;
use crate::gl::glut::{Clock, FIRST_WINDOW, Launch};
use crate::window::Window;
use crate::window::host::{Native, Opener};
use crate::window::program::Program;

pub(in crate::window) struct Session {
    pub program: Program,
    /// The top-level windows, oldest first.
    pub windows: Vec<OpenWindow>,
    pub frames: Pacer,
    /// Whether the first frame has been drawn.
    started: bool,
}

impl Session {
    pub fn new(opener: &Opener, window: &Window, launch: Launch) -> Result<Self> {
        let native = Native::open(opener, window)?;
        let (size, screen) = (native.size().unwrap_or(window.size), native.survey());
        let program = Program::start(window, launch, Box::new(native.clone()), size, screen, Clock::real())?;
        let windows = vec![OpenWindow::new(FIRST_WINDOW, native, None)];
        let mut session = Self { program, windows, frames: Pacer::new(), started: false };
        session.open_new_windows(opener).map(|()| session)
    }

    /// Puts the windows that the program has created on the screen.
    pub fn open_new_windows(&mut self, opener: &Opener) -> Result<()> {
        while let Some((id, window)) = self.program.unopened.pop_first().filter(|_| !self.is_leaving()) {
            let native = Native::open(opener, &window)?;
            let presenter = Gl::beside(Box::new(native.clone()), window.size, 0)?;
            if let Some(gl) = self.program.gl.window_mut(id) {
                gl.glut_mut().screen = native.survey();
            }
            self.windows.push(OpenWindow::new(id, native, Some(presenter)));
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.program.gl.leave_main_loop();
    }

    pub fn is_leaving(&self) -> bool {
        self.program.is_leaving()
    }

    pub fn close(mut self) {
        self.program.close();
    }

    /// Runs whichever callbacks are due, and shows what they drew. `idle` and `display` run only if it `may_draw`.
    pub fn work(&mut self, may_draw: bool) {
        self.follow_windows();
        if self.started {
            self.windows.iter_mut().for_each(|window| window.deliver_input(&mut self.program));
            self.program.run_timers(self.program.gl.glut().shared.clock.now());
        }
        let now = Instant::now();
        if may_draw && self.next_frame().is_some_and(|due| due <= now) {
            let period = self.windows.iter().map(OpenWindow::period).min();
            self.frames.beat(now, period.unwrap_or_default());
            self.frame();
        }
        self.follow_windows();
    }

    /// When there will be work besides a frame, although nothing has happened; `None` for never.
    pub fn next_work(&self) -> Option<Instant> {
        let gl = &self.program.gl;
        let glut = gl.glut();
        let timer =
            self.program.next_timer().map(|due| Instant::now() + due.saturating_sub(glut.shared.clock.now()));
        let is_waiting = |window| {
            let requests = gl.window(window).and_then(|gl| gl.glut().requests.as_ref());
            requests.is_some_and(|requests| !requests.is_empty())
                || self.program.panes.get(&window).is_none_or(|pane| pane.visible.is_none())
        };
        let requests = gl.windows().open().any(is_waiting).then(Instant::now);
        let windows = self.windows.iter().map(OpenWindow::next_work);
        [timer, requests].into_iter().chain(windows).flatten().min()
    }

    /// When the next frame may be drawn, if one is wanted.
    pub fn next_frame(&self) -> Option<Instant> {
        let program = &self.program;
        let wants_showing = self.windows.iter().any(|window| window.wants_showing(program));
        (!self.started || program.is_idling() || program.wants_display() || wants_showing)
            .then(|| self.frames.due())
    }

    fn frame(&mut self) {
        if std::mem::replace(&mut self.started, true) {
            self.program.idle();
        }
        if self.is_leaving() {
            return;
        }
        self.windows.iter_mut().for_each(OpenWindow::begin_frame);
        self.program.display();
        self.windows.iter_mut().for_each(|window| window.end_frame(&mut self.program));
    }

    fn follow_windows(&mut self) {
        self.program.settle();
        self.windows.iter_mut().for_each(|window| window.follow(&mut self.program));
        if !self.is_leaving() {
            self.program.follow_subwindows();
        }
        self.windows.retain(|window| self.program.panes.contains_key(&window.id));
    }
}
