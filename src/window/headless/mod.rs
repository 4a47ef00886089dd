//! Running a program with no window, on a virtual clock.

#[cfg(feature = "gif")]
mod palette;
#[cfg_attr(not(feature = "gif"), path = "no_recorder.rs")]
mod recorder;
mod script;
mod settings;
mod words;

use std::any::Any;
use std::time::Duration;

use recorder::Recorder;
pub(crate) use script::Script;
use script::Step;
pub(super) use settings::Settings;

use super::event::Event;
use super::files::unused_name;
use super::program::{Launch, Program};
use super::{App, Window};
use crate::base::{Error, ErrorKind, Result};
use crate::explain::Tracer;
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::gl::glut::{Clock, Request, Screen};
use crate::render::context;

const FRAMES_A_SECOND: u32 = 60;

/// Does what the `GLSTACK_*` variables ask.
pub(super) fn run(window: &Window, launch: Launch, settings: &Settings) -> Result<()> {
    let mut window = VirtualWindow::launch(window, launch)?;
    let frames = settings.frames.max(1 + settings.input.frames());
    if let Some(path) = &settings.record {
        window.recorder = Some(Recorder::new(path, frames)?);
    }
    window.last_frame = Some(frames - 1);
    window.step(1)?;
    // A failed script still leaves its pictures, which show how far it got.
    let played = window.play(&settings.input).map_err(|error| match error.kind() {
        ErrorKind::InvalidInput => Error::new(ErrorKind::Environment, format!("GLSTACK_INPUT: {error}")),
        _ => error,
    });
    let played = played.and_then(|()| window.step(frames.saturating_sub(window.frames)));

    let picture = window.gl().picture_with_overlay();
    match (&settings.screenshot, &settings.record) {
        (Some(path), _) => picture.save_png(path)?,
        (None, Some(_)) => {}
        (None, None) => {
            let path = unused_name("png");
            picture.save_png(&path)?;
            eprintln!(
                "glstack: saved the picture as {} (GLSTACK_SCREENSHOT chooses the name).",
                path.display()
            );
        }
    }
    if let Some(recorder) = window.recorder.take() {
        recorder.finish(picture, window.frames)?;
    }
    // The last tick drew nothing, or was never reached.
    if window.hold_trace(false) {
        window.gl().post_redisplay();
        window.program.set_visible(true);
        window.program.display();
    }
    window.close();
    played
}

/// Stands in for the desktop: it grants every request, and a frame takes exactly 1/60 s.
pub(crate) struct VirtualWindow {
    program: Program,
    /// The size when not full screen.
    size: [i32; 2],
    shown: bool,
    entered: bool,
    closed: bool,
    frames: u64,
    /// The frame that `GLSTACK_TRACE` waits for, if it is known when the run will end.
    last_frame: Option<u64>,
    recorder: Option<Recorder>,
}

impl VirtualWindow {
    /// Runs `init`. No frame is drawn yet.
    pub(crate) fn new(window: &Window, app: impl App) -> Result<Self> {
        window.check()?;
        Self::launch(window, Launch::new(app))
    }

    fn launch(window: &Window, launch: Launch) -> Result<Self> {
        let screen = Screen { window_position: window.position.unwrap_or_default(), ..Screen::VIRTUAL };
        let size = window.size;
        let program = Program::start(window, launch, context::headless()?, size, screen, Clock::stopped())?;
        Ok(Self {
            program,
            size,
            shown: true,
            entered: false,
            closed: false,
            frames: 0,
            last_frame: None,
            recorder: None,
        })
    }

    pub(crate) fn gl(&mut self) -> &mut Gl {
        &mut self.program.gl
    }

    pub(crate) fn app(&self) -> &dyn Any {
        &*self.program.app
    }

    pub(crate) fn app_mut(&mut self) -> &mut dyn Any {
        &mut *self.program.app
    }

    pub(crate) fn is_leaving(&self) -> bool {
        self.program.is_leaving()
    }

    /// Runs `close`, unless it has run.
    pub(crate) fn close(&mut self) {
        if !std::mem::replace(&mut self.closed, true) {
            self.program.close();
        }
    }

    /// Runs so many frames, or fewer if the program leaves the main loop.
    pub(crate) fn step(&mut self, frames: u64) -> Result<()> {
        for _ in 0..frames {
            if self.is_leaving() {
                break;
            }
            self.frame()?;
        }
        Ok(())
    }

    fn frame(&mut self) -> Result<()> {
        if self.frames > 0 {
            // A sixtieth is no whole number of nanoseconds, and the rounding must not add up.
            let time_of = |frame| Duration::from_secs(frame) / FRAMES_A_SECOND;
            let now = self.program.gl.glut().clock.now();
            self.program.run_timers(now + time_of(self.frames) - time_of(self.frames - 1));
            self.program.idle();
        }
        self.grant_requests()?;
        self.hold_trace(self.last_frame.is_some_and(|last| self.frames < last));
        if !self.is_leaving() {
            self.program.display();
        }
        self.frames += 1;
        match &mut self.recorder {
            Some(recorder) => recorder.frame(&mut self.program.gl, self.frames - 1),
            None => Ok(()),
        }
    }

    /// See [`Tracer::hold`].
    fn hold_trace(&mut self, is_held: bool) -> bool {
        self.gl().observer::<Tracer>().is_some_and(|tracer| tracer.hold(is_held))
    }

    fn grant_requests(&mut self) -> Result<()> {
        for request in self.program.gl.glut_mut().take_requests() {
            match request {
                Request::Size(size) => self.size = size,
                Request::Position(position) => self.program.gl.glut_mut().screen.window_position = position,
                Request::Warp(position) => self.program.handle(Event::Move(position)),
                Request::Show(shown) => self.shown = shown,
                Request::Iconify => self.shown = false,
                Request::Title(_) | Request::Cursor(_) | Request::FullScreen(_) => {}
            }
        }
        let glut = self.program.gl.glut();
        self.program.reshape(if glut.full_screen { glut.screen.size } else { self.size })?;
        self.program.set_visible(self.shown);
        Ok(())
    }

    pub(crate) fn play(&mut self, script: &Script) -> Result<()> {
        for step in script.steps() {
            match step {
                _ if self.is_leaving() => break,
                Step::Wait(frames) => self.step(*frames)?,
                Step::Resize(size) => self.size = *size,
                Step::Event(event) => {
                    if matches!(event, Event::Move(_)) && !std::mem::replace(&mut self.entered, true) {
                        self.program.handle(Event::Entry(GLUT_ENTERED));
                    }
                    self.program.handle(*event);
                }
                Step::Menu(path) => {
                    let choice = self.program.gl.glut().menus.find(path).map_err(|problem| {
                        Error::new(
                            ErrorKind::InvalidInput,
                            format!("in `menu {}`, {problem}", path.join(" > ")),
                        )
                    })?;
                    self.program.choose(choice);
                }
            }
        }
        Ok(())
    }
}
