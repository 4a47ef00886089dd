//! A whole run under the `GLSTACK_*` variables, and the files that it leaves however it ends.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::Path;

use super::recorder::Recorder;
use super::{Settings, VirtualWindow};
use crate::base::{Error, ErrorKind, Result};
use crate::gl::Gl;
use crate::gl::glut::{FIRST_WINDOW, Launch};
use crate::window::files::{for_window, unused_name};
use crate::window::{Window, inspector};

/// Does what the variables ask.
pub(in crate::window) fn run(window: &Window, launch: Launch, settings: &Settings) -> Result<()> {
    let mut host = VirtualWindow::open(window)?;
    let (screenshot_frames, all_frames) = (settings.screenshot_frames(), settings.all_frames());
    if let Some(path) = &settings.record {
        let least = if settings.input.opens_inspector() { inspector::SIZE } else { [0, 0] };
        host.recorder = Some(Recorder::new(path, all_frames, least)?);
    }
    host.last_frame = Some(all_frames - 1);
    host.screenshot = settings.screenshot.clone();

    // A failed script or a panic still leaves the pictures, which show how far the run got. After a
    // panic only the canvases are read: none of the user's code runs again.
    let mut outcome = catch_unwind(AssertUnwindSafe(|| {
        host.program.init(window, launch, window.size);
        host.step(1)?;
        host.play(&settings.input).map_err(|error| match error.kind() {
            ErrorKind::InvalidInput => Error::new(ErrorKind::Environment, format!("GLSTACK_INPUT: {error}")),
            _ => error,
        })?;
        host.step_until(screenshot_frames)
    }));
    let saved = host.save_screenshot(settings);
    if let (Ok(Ok(())), Ok(())) = (&outcome, &saved) {
        outcome = catch_unwind(AssertUnwindSafe(|| host.step_until(all_frames)));
    }
    let saved = saved.and(host.finish_recording());
    let played = outcome.unwrap_or_else(|panic| {
        if let Err(error) = &saved {
            eprintln!("glstack: {error}");
        }
        resume_unwind(panic)
    });
    saved?;

    // The last tick drew nothing, or was never reached.
    if host.hold_trace(false) {
        host.program.gl.window_mut(FIRST_WINDOW).into_iter().for_each(Gl::post_redisplay);
        host.program.set_visible(FIRST_WINDOW, true);
        host.program.display();
    }
    host.close();
    played
}

impl VirtualWindow {
    fn step_until(&mut self, frames: u64) -> Result<()> {
        self.step(frames.saturating_sub(self.frames))
    }

    fn save_screenshot(&mut self, settings: &Settings) -> Result<()> {
        match (&settings.screenshot, &settings.record) {
            (Some(path), _) => self.save_windows(path),
            (None, Some(_)) => Ok(()),
            (None, None) => {
                let path = unused_name("png");
                self.save_windows(&path)?;
                let path = path.display();
                eprintln!("glstack: saved the picture as {path} (GLSTACK_SCREENSHOT chooses the name).");
                Ok(())
            }
        }
    }

    /// Saves the main window, and each other top-level window beside it.
    fn save_windows(&mut self, path: &Path) -> Result<()> {
        self.program.main_picture().save_png(path)?;
        for window in self.program.top_levels().into_iter().skip(1) {
            if let Some(picture) = self.program.shown(window) {
                picture.save_png(for_window(path, window))?;
            }
        }
        Ok(())
    }

    fn finish_recording(&mut self) -> Result<()> {
        match self.recorder.take() {
            Some(recorder) => recorder.finish(self.program.main_picture(), self.frames),
            None => Ok(()),
        }
    }
}
