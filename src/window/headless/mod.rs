//! Running a program with no window, on a virtual clock.

mod encoding;
#[cfg(feature = "gif")]
mod palette;
#[cfg_attr(not(feature = "gif"), path = "no_recorder.rs")]
mod recorder;
mod run;
mod script;
mod settings;
mod words;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use recorder::Recorder;
pub(super) use run::run;
pub(crate) use script::Script;
use script::Step;
pub(super) use settings::Settings;

use super::event::Event;
use super::files::for_checkpoint;
use super::program::Program;
use super::{App, Window};
use crate::base::{Error, ErrorKind, Result};
use crate::explain::Tracer;
use crate::gl::glut::constants::*;
use crate::gl::glut::{Clock, FIRST_WINDOW, Launch, Screen};
use crate::render::context;

const FRAMES_A_SECOND: u32 = 60;

/// Stands in for the desktop: it grants every request, and a frame takes exactly 1/60 s.
pub(crate) struct VirtualWindow {
    pub(in crate::window) program: Program,
    /// The windows that a script has moved the pointer into.
    entered: BTreeSet<i32>,
    frames: u64,
    /// The frame that `GLSTACK_TRACE` waits for, if it is known when the run will end.
    last_frame: Option<u64>,
    recorder: Option<Recorder>,
    /// The file that checkpoints are saved beside.
    screenshot: Option<PathBuf>,
}

impl VirtualWindow {
    /// Runs `init`. No frame is drawn yet.
    pub(crate) fn new(window: &Window, app: impl App) -> Result<Self> {
        window.check()?;
        let mut this = Self::open(window)?;
        this.program.init(window, Launch::new(app), window.size);
        Ok(this)
    }

    /// Makes the canvas. None of the user's code runs yet.
    fn open(window: &Window) -> Result<Self> {
        let screen = Screen { window_position: window.position.unwrap_or_default(), ..Screen::VIRTUAL };
        let program = Program::new(window, context::headless()?, window.size, screen, Clock::stopped())?;
        Ok(Self {
            program,
            entered: BTreeSet::new(),
            frames: 0,
            last_frame: None,
            recorder: None,
            screenshot: None,
        })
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
                Step::Checkpoint { number, name } => {
                    if let Some(path) = &self.screenshot {
                        self.program.main_picture().save_png(for_checkpoint(path, *number, name))?;
                    }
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
