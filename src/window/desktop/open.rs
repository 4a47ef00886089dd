//! A program in an open window: what it does each time that it wakes, and how long it then sleeps.

use std::rc::Rc;
use std::time::{Duration, Instant};

use winit::event::{DeviceEvent, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowId;

use super::input::Input;
use super::native::Native;
use super::pacer::Pacer;
use super::platform::Platform;
use crate::base::Result;
use crate::gl::glut::{Clock, Request};
use crate::window::Window;
use crate::window::program::{Launch, Program};

/// X11 sends no event for minimising, so the desktop is asked this long after any hint of it.
const SETTLING_TIME: Duration = Duration::from_millis(250);

pub(super) struct OpenWindow {
    program: Program,
    native: Rc<Native>,
    input: Input,
    frames: Pacer,
    /// Whether the first frame has been drawn.
    started: bool,
    covered: bool,
    minimised: bool,
    hidden: bool,
    /// When next to ask the desktop about the window and its monitor.
    survey: Option<Instant>,
    /// A size that the canvas could not take, and that is not tried again.
    refused: Option<[i32; 2]>,
}

impl OpenWindow {
    pub(super) fn new(event_loop: &ActiveEventLoop, window: &Window, launch: Launch) -> Result<Self> {
        let native = Native::open(event_loop, window)?;
        let (size, screen) = (native.size().unwrap_or(window.size), native.survey());
        Ok(Self {
            program: Program::start(window, launch, Box::new(native.clone()), size, screen, Clock::real())?,
            native,
            input: Input::new(Platform::HOST),
            frames: Pacer::new(),
            started: false,
            covered: false,
            minimised: false,
            hidden: false,
            survey: None,
            refused: None,
        })
    }

    pub(super) fn id(&self) -> WindowId {
        self.native.window().id()
    }

    pub(super) fn is_leaving(&self) -> bool {
        self.program.is_leaving()
    }

    pub(super) fn close(mut self) {
        self.program.close();
    }

    pub(super) fn hear_device(&mut self, event: &DeviceEvent) {
        self.input.hear_device(event);
    }

    pub(super) fn hear(&mut self, event: WindowEvent) {
        use WindowEvent::*;
        if matches!(event, Resized(_) | Moved(_) | ScaleFactorChanged { .. } | Focused(_) | Occluded(_)) {
            self.survey_soon();
        }
        match event {
            CloseRequested | Destroyed => self.program.gl.leave_main_loop(),
            Resized(size) => {
                self.native.resized(size);
                self.program.gl.glut_mut().screen = self.native.survey();
                self.program.stale = true;
            }
            Occluded(covered) => self.covered = covered,
            // The canvas still has the picture, so `display` need not run. The work is done here and
            // now because, while its frame is dragged, Windows sends nothing else.
            RedrawRequested => {
                self.program.stale = true;
                self.frames = Pacer::new();
                self.work();
            }
            event => {
                let stretch = self.native.stretch(self.program.gl.size());
                self.input.hear(event, stretch, self.native.window().scale_factor());
            }
        }
    }

    /// Runs whichever callbacks are due, and shows what they drew.
    pub(super) fn work(&mut self) {
        self.follow_window();
        if self.started {
            self.deliver_input();
            self.program.run_timers(self.program.gl.glut().clock.now());
        }
        let now = Instant::now();
        if self.wants_frame() && now >= self.frames.due() {
            self.frames.beat(now, self.native.period());
            self.frame();
        }
        self.follow_window();
    }

    /// When there will be work although nothing has happened; `None` for never.
    pub(super) fn next_work(&self) -> Option<Instant> {
        let glut = self.program.gl.glut();
        let timer =
            glut.callbacks.next_timer().map(|due| Instant::now() + due.saturating_sub(glut.clock.now()));
        let frame = self.wants_frame().then(|| self.frames.due());
        let requests = glut.requests.as_ref().is_some_and(|requests| !requests.is_empty()).then(Instant::now);
        let input = (!self.input.queue.is_empty()).then(Instant::now);
        [timer, frame, requests, input, self.survey].into_iter().flatten().min()
    }

    fn is_visible(&self) -> bool {
        !(self.covered || self.minimised || self.hidden) && self.native.size().is_some()
    }

    fn wants_frame(&self) -> bool {
        let idling = self.program.gl.glut().callbacks.idle.is_some();
        !self.started || idling || self.program.wants_display() || self.wants_showing()
    }

    fn wants_showing(&self) -> bool {
        self.is_visible() && (self.program.stale || self.program.gl.wants_presenting())
    }

    fn frame(&mut self) {
        if std::mem::replace(&mut self.started, true) {
            self.program.idle();
        }
        if self.is_leaving() {
            return;
        }
        let mark = self.native.swap_mark();
        self.program.display();
        self.program.stale &= self.native.swap_mark() == mark;
        if self.wants_showing() {
            self.program.gl.present();
            self.program.stale = false;
        }
        // With no keyboard to lose, a window can be minimised without any hint at all.
        if self.program.gl.glut().redisplay || self.program.gl.glut().callbacks.idle.is_some() {
            self.survey_soon();
        }
    }

    fn deliver_input(&mut self) {
        let mark = self.native.swap_mark();
        while let Some(event) = self.input.queue.pop_front() {
            self.program.handle(event);
            // A callback that swaps takes a whole frame, and a mouse reports far more often.
            if self.native.swap_mark() != mark {
                self.input.skip_stale_moves();
            }
        }
    }

    fn survey_soon(&mut self) {
        self.survey.get_or_insert_with(|| Instant::now() + SETTLING_TIME);
    }

    /// Makes the changes that the program asked for, and tells it of those that have happened.
    fn follow_window(&mut self) {
        for request in self.program.gl.glut_mut().take_requests() {
            if let Request::Show(shown) = request {
                // Wayland cannot hide a window, and does not say whether one is visible.
                self.hidden = !shown && self.native.window().is_visible().is_some();
            }
            if matches!(request, Request::Show(_) | Request::Iconify) {
                self.survey_soon();
            }
            if let Request::Warp(position) = request {
                self.input.hear_warp(position);
            }
            self.native.grant(request, self.program.gl.size());
        }
        if self.survey.take_if(|due| *due <= Instant::now()).is_some() {
            self.minimised = self.native.window().is_minimized() == Some(true);
            self.program.gl.glut_mut().screen = self.native.survey();
            // On macOS the user has a button for it.
            self.program.gl.glut_mut().full_screen = self.native.window().fullscreen().is_some();
        }
        if self.is_leaving() {
            return;
        }
        if let Some(size) = self.native.size().filter(|size| self.refused != Some(*size))
            && let Err(error) = self.program.reshape(size)
        {
            eprintln!("glstack: {error}. The picture keeps its size, and is stretched.");
            self.refused = Some(size);
        }
        self.program.set_visible(self.is_visible());
    }
}
