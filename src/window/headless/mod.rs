//! Running a program with no window, on a virtual clock.

#[cfg(feature = "gif")]
mod palette;
#[cfg_attr(not(feature = "gif"), path = "no_recorder.rs")]
mod recorder;
mod script;
mod settings;
mod words;

use std::collections::BTreeSet;
use std::path::Path;
use std::time::Duration;

use recorder::Recorder;
pub(crate) use script::Script;
use script::Step;
pub(super) use settings::Settings;

use super::event::Event;
use super::files::{for_window, unused_name};
use super::program::Program;
use super::{App, Window, inspector};
use crate::base::{Error, ErrorKind, Result};
use crate::explain::Tracer;
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::gl::glut::{Clock, FIRST_WINDOW, Launch, Screen};
use crate::render::context;

const FRAMES_A_SECOND: u32 = 60;

/// Does what the `GLSTACK_*` variables ask.
pub(super) fn run(window: &Window, launch: Launch, settings: &Settings) -> Result<()> {
    let mut window = VirtualWindow::launch(window, launch)?;
    let frames = settings.frames.max(1 + settings.input.frames());
    if let Some(path) = &settings.record {
        window.recorder = Some(Recorder::new(
            path,
            frames,
            if settings.input.opens_inspector() { inspector::SIZE } else { [0, 0] },
        )?);
    }
    window.last_frame = Some(frames - 1);
    window.step(1)?;
    // A failed script still leaves its pictures, which show how far it got.
    let played = window.play(&settings.input).map_err(|error| match error.kind() {
        ErrorKind::InvalidInput => Error::new(ErrorKind::Environment, format!("GLSTACK_INPUT: {error}")),
        _ => error,
    });
    let played = played.and_then(|()| window.step(frames.saturating_sub(window.frames)));

    let picture = window.program.main_picture();
    match (&settings.screenshot, &settings.record) {
        (Some(path), _) => {
            picture.save_png(path)?;
            window.save_further_windows(path)?;
        }
        (None, Some(_)) => {}
        (None, None) => {
            let path = unused_name("png");
            picture.save_png(&path)?;
            window.save_further_windows(&path)?;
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
        window.program.gl.window_mut(FIRST_WINDOW).into_iter().for_each(Gl::post_redisplay);
        window.program.set_visible(FIRST_WINDOW, true);
        window.program.display();
    }
    window.close();
    played
}

/// Stands in for the desktop: it grants every request, and a frame takes exactly 1/60 s.
pub(crate) struct VirtualWindow {
    pub(in crate::window) program: Program,
    /// The windows that a script has moved the pointer into.
    entered: BTreeSet<i32>,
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
        Ok(Self { program, entered: BTreeSet::new(), frames: 0, last_frame: None, recorder: None })
    }

    pub(crate) fn is_leaving(&self) -> bool {
        self.program.is_leaving()
    }

    /// Runs `close`, unless it has run.
    pub(crate) fn close(&mut self) {
        self.program.close();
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
            let now = self.program.gl.glut().shared.clock.now();
            self.program.run_timers(now + time_of(self.frames) - time_of(self.frames - 1));
            self.program.idle();
        }
        self.program.settle();
        let mut window = 0;
        while let Some(next) = self.program.window_after(window) {
            window = next;
            if self.program.gl.windows().parent(window).is_none() {
                self.program.grant_requests(window, true)?;
            }
        }
        self.program.follow_subwindows();
        self.hold_trace(self.last_frame.is_some_and(|last| self.frames < last));
        if !self.is_leaving() {
            self.program.display();
        }
        self.program.settle();
        self.frames += 1;
        match &mut self.recorder {
            Some(recorder) => recorder.frame(|| self.program.main_picture(), self.frames - 1),
            None => Ok(()),
        }
    }

    /// See [`Tracer::hold`].
    fn hold_trace(&mut self, is_held: bool) -> bool {
        let first = self.program.gl.switch_to(FIRST_WINDOW);
        first.and_then(|gl| gl.observer::<Tracer>()).is_some_and(|tracer| tracer.hold(is_held))
    }

    /// Saves each top-level window but the main one, beside the main one's file.
    fn save_further_windows(&mut self, path: &Path) -> Result<()> {
        for window in self.program.top_levels().into_iter().skip(1) {
            if let Some(picture) = self.program.shown(window) {
                picture.save_png(for_window(path, window))?;
            }
        }
        Ok(())
    }

    pub(crate) fn play(&mut self, script: &Script) -> Result<()> {
        let invalid = |command: String, problem| {
            Error::new(ErrorKind::InvalidInput, format!("in `{command}`, {problem}"))
        };
        let mut chosen = None;
        for step in script.steps() {
            self.program.settle();
            chosen = chosen.filter(|&window| self.program.gl.windows().is_open(window));
            let window = chosen.unwrap_or_else(|| self.program.main_window());
            match step {
                _ if self.is_leaving() => break,
                Step::Wait(frames) => self.step(*frames)?,
                Step::Window(window) => {
                    let checked = self.program.gl.windows().check(*window);
                    checked.map_err(|problem| invalid(format!("window {window}"), problem))?;
                    chosen = Some(*window);
                }
                Step::Resize(size) => self.program.ask_for_size(window, *size),
                Step::Event(event) => {
                    if matches!(event, Event::Move(_)) && self.entered.insert(window) {
                        self.program.handle(window, Event::Entry(GLUT_ENTERED));
                    }
                    self.program.handle(window, *event);
                }
                Step::Menu(path) => {
                    let gl = &self.program.gl;
                    let attached = gl.window(window).map_or([0; 3], |gl| gl.glut().attached);
                    let choice = gl.glut().shared.menus.find(attached, path);
                    let choice =
                        choice.map_err(|problem| invalid(format!("menu {}", path.join(" > ")), problem))?;
                    self.program.choose(window, choice);
                }
            }
        }
        Ok(())
    }
}
