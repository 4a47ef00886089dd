//! The canvas: its size, its picture, and scratch canvases.

use std::mem::{replace, swap, take};
use std::panic::{AssertUnwindSafe, Location, catch_unwind, resume_unwind};
use std::path::Path;

use crate::base::args::Integer;
use crate::base::enums::*;
use crate::base::{Picture, Result};
use crate::explain::{Block, Edge, Event};
use crate::gl::Gl;
use crate::gl::pass::Pass;
use crate::render::Backdrop;
use crate::state::pixels::Plane;
use crate::state::{Changed, Fault, State};

/// # The canvas
///
/// Everything is drawn on one off-screen canvas, which keeps its pixels from frame to frame and is
/// copied to the window, if there is one.
impl Gl {
    /// The canvas's width and height in pixels.
    pub fn size(&self) -> (i32, i32) {
        self.renderer.canvas().into()
    }

    /// Changes the canvas's size. The pixels that still fit are kept, and the viewport is unchanged.
    /// A window does this for you.
    ///
    /// # Errors
    /// If a side is not from 1 to 8,192. The canvas is then as it was.
    pub fn resize(&mut self, width: impl Integer, height: impl Integer) -> Result<()> {
        let size = [width.into_i32(), height.into_i32()];
        self.state.changed |= Changed::OTHER;
        if size == self.renderer.canvas() { Ok(()) } else { self.renderer.resize(size) }
    }

    /// What has been drawn, as a window would show it: opaque, whatever alpha the canvas holds.
    pub fn picture(&mut self) -> Picture {
        self.announce(Event::Read);
        let [width, height] = self.renderer.canvas();
        let colors = self.renderer.read(Plane::Color, [0, 0, width, height]).colors();
        let mut rgba = Vec::with_capacity(colors.len());
        colors.rchunks_exact(width as usize).for_each(|row| rgba.extend_from_slice(row));
        rgba.iter_mut().for_each(|pixel| pixel[3] = 255);
        Picture::new(width as u32, height as u32, rgba.into_flattened())
    }

    /// Saves the [`picture`](Self::picture).
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save_png(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.announce_edge(Edge::Saved);
        self.picture().save_png(path)
    }

    /// Runs `draw` on a cleared scratch canvas of this size, and leaves the picture untouched.
    ///
    /// The viewport and the scissor box cover the scratch canvas, and are put back afterwards. Keep
    /// what was drawn by calling [`copy_tex_image_2d`](Self::copy_tex_image_2d) or
    /// [`picture`](Self::picture) inside. That is how shadow maps and mirrors are made.
    ///
    /// A side that is not from 1 to 8,192 is a GL error, and `draw` then runs on a canvas of one pixel.
    /// The switch of canvas cannot be recorded in a list.
    #[track_caller]
    pub fn with_canvas<R>(
        &mut self,
        width: impl Integer,
        height: impl Integer,
        draw: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let size = [width.into_i32(), height.into_i32()];
        self.announce(Event::Enter(Block::Canvas(size), self.report.blamed(Location::caller())));
        let backdrop = Backdrop::Cleared { samples: 0 };
        let suspended = self
            .validate("with_canvas", |gl| {
                gl.renderer.suspend(size, backdrop).map_err(|error| Fault::new(GL_INVALID_VALUE, error))
            })
            .or_else(|| self.renderer.suspend([1, 1], backdrop).ok());
        let [width, height] = self.renderer.canvas();
        let outer = self.swap_rectangles([[0, 0, width, height]; 2]);
        self.frame.scratch_canvases += 1;
        let outer_pass = replace(&mut self.pass, Pass::new());
        // The window's own canvas comes back even after a panic, so that its picture can be saved.
        let result = catch_unwind(AssertUnwindSafe(|| draw(self)));
        self.pass = outer_pass;
        self.frame.scratch_canvases -= 1;
        self.swap_rectangles(outer);
        if let Some(suspended) = suspended {
            self.renderer.resume(suspended);
        }
        let result = result.unwrap_or_else(|panic| resume_unwind(panic));
        self.announce(Event::Leave(Block::Canvas(size)));
        result
    }

    /// Runs drawing of glstack's own on a scratch canvas and under another state, so that neither the program nor
    /// an observer can tell. `None` if there is no room for the canvas.
    pub(crate) fn aside<R>(
        &mut self,
        state: &mut State,
        size: [i32; 2],
        backdrop: Backdrop,
        draw: impl FnOnce(&mut Self) -> R,
    ) -> Option<R> {
        let suspended = self.renderer.suspend(size, backdrop).ok()?;
        let stats = self.renderer.swap_stats(Default::default());
        swap(&mut self.state, state);
        self.state.changed = Changed::all();
        let kept = (take(&mut self.immediate), take(&mut self.recorders), self.renderer.program.take());
        let (observation, pass) = (self.observation.take(), replace(&mut self.pass, Pass::new()));
        let result = draw(self);
        (self.immediate, self.recorders, self.renderer.program) = kept;
        (self.observation, self.pass) = (observation, pass);
        swap(&mut self.state, state);
        self.state.changed = Changed::all();
        self.renderer.resume(suspended);
        self.renderer.swap_stats(stats);
        Some(result)
    }

    /// Sets the viewport and the scissor box, and returns what they were.
    fn swap_rectangles(&mut self, [viewport, scissor]: [[i32; 4]; 2]) -> [[i32; 4]; 2] {
        let state = &mut self.state;
        state.changed |= Changed::OTHER;
        [replace(&mut state.viewport.rectangle, viewport), replace(&mut state.scissor, scissor)]
    }
}
