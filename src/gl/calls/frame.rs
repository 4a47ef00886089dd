//! Ending a frame, and showing it.

use std::mem::take;
use std::panic::Location;

use super::flushes::Flushes;
use crate::base::Picture;
use crate::base::system::Instant;
use crate::commands::Recording;
use crate::explain::{ClientCall, Edge};
use crate::gl::Gl;
use crate::gl::glut::Inset;
use crate::render::{Backdrop, Stats};
use crate::state::State;

#[derive(Default)]
pub(crate) struct Frame {
    pub stats: Stats,
    /// Whether the frame that `begin_frame` began has still to end.
    is_open: bool,
    /// A program that swaps is double-buffered, and its flushes show nothing.
    has_swapped: bool,
    /// Unless its window was asked to be single-buffered.
    is_single_buffered: bool,
    /// How many calls of `with_canvas` are in progress.
    pub scratch_canvases: usize,
    flushes: Flushes,
    has_hidden_flush: bool,
    /// Drawn over the canvas on its way to the window, without disturbing it.
    overlay: Option<Recording>,
}

/// # Frames
impl Gl {
    /// Ends the frame, and shows it if there is a window. The canvas keeps its pixels.
    #[doc(alias = "glutSwapBuffers")]
    pub fn swap_buffers(&mut self) {
        self.frame.has_swapped = !self.frame.is_single_buffered;
        (self.frame.is_open, self.frame.has_hidden_flush) = (true, false);
        self.close_frame();
        self.present();
    }

    /// Shows what has been drawn so far, in a program that never calls
    /// [`swap_buffers`](Self::swap_buffers) or whose window is
    /// [single-buffered](crate::window::Window::single_buffered).
    ///
    /// It is cheap enough to call after every point, because a line that flushes many times in a row
    /// is shown only 60 times a second. To wait after such a loop, flush once more after it.
    #[doc(alias = "glFlush")]
    #[track_caller]
    pub fn flush(&mut self) {
        if self.validate("flush", |gl| gl.immediate.check_outside()).is_some() {
            self.show_if_single_buffered();
        }
    }

    /// [`flush`](Self::flush), and then waits until everything has been drawn. Call it before
    /// stopping a clock.
    #[doc(alias = "glFinish")]
    #[track_caller]
    pub fn finish(&mut self) {
        if self.validate("finish", |gl| gl.immediate.check_outside()).is_some() {
            self.show_if_single_buffered();
            self.renderer.finish();
        }
    }

    /// What the last whole frame cost. A frame ends at [`swap_buffers`](Self::swap_buffers), or when
    /// `display` returns.
    pub fn stats(&self) -> Stats {
        self.frame.stats
    }

    /// With `false`, every primitive and mesh gets a draw call of its own. The pixels are the same:
    /// it is there to show what batching saves.
    pub fn set_batching(&mut self, on: bool) {
        self.renderer.batching = on;
    }

    pub(crate) fn set_single_buffered(&mut self, is_single_buffered: bool) {
        self.frame.is_single_buffered = is_single_buffered;
    }

    /// Whether a flush has shown nothing since the last swap, and since this was last asked.
    pub(crate) fn take_hidden_flush(&mut self) -> bool {
        take(&mut self.frame.has_hidden_flush)
    }

    pub(crate) fn begin_frame(&mut self) {
        self.frame.is_open = true;
        self.begin_captured_frame();
        self.announce_edge(Edge::DisplayBegan);
    }

    /// Ends the frame, unless `swap_buffers` has since it began.
    pub(crate) fn end_frame(&mut self) {
        self.close_frame();
        self.announce_edge(Edge::DisplayEnded);
    }

    fn close_frame(&mut self) {
        if take(&mut self.frame.is_open) {
            self.announce_edge(Edge::FrameEnded);
            self.pass.start_picture();
            self.frame.stats = self.renderer.end_frame();
        }
    }

    /// Whether a single-buffered program has drawn since the window was last given the picture.
    /// What a double-buffered one draws and does not swap, such as colours for picking, is not shown.
    pub(crate) fn wants_presenting(&self) -> bool {
        self.renderer.unseen && !self.frame.has_swapped
    }

    fn present(&mut self) {
        if self.glut.is_composited {
            (self.glut.stale, self.renderer.unseen) = (true, false);
        } else {
            self.present_with(&[]);
        }
    }

    pub(crate) fn present_with(&mut self, insets: &[Inset]) {
        if self.renderer.backend.has_screen() {
            self.with_overlay(insets, |gl| gl.renderer.present());
            self.frame.flushes.note_shown(Instant::now());
        }
        self.renderer.unseen = false;
    }

    /// Shows the canvas as it is, even a scratch one.
    pub(crate) fn present_bare(&mut self) {
        self.renderer.present();
    }

    /// Notes that the window has been given the picture, by whatever way.
    pub(crate) fn note_presented(&mut self) {
        (self.glut.stale, self.renderer.unseen) = (false, false);
    }

    pub(crate) fn set_overlay(&mut self, overlay: Option<Recording>) {
        self.frame.overlay = overlay;
    }

    pub(crate) fn picture_with_overlay(&mut self, insets: &[Inset]) -> Picture {
        self.with_overlay(insets, Self::picture)
    }

    #[track_caller]
    fn show_if_single_buffered(&mut self) {
        if !self.renderer.unseen || self.renderer.backend.is_borrowed() || self.frame.scratch_canvases > 0 {
            return;
        }
        if self.frame.has_swapped {
            self.frame.has_hidden_flush = true;
            self.announce_client(ClientCall::HiddenFlush);
        } else if self.frame.flushes.is_due(Location::caller(), Instant::now()) {
            self.present();
        }
    }

    /// Runs `look` on a copy of the canvas with any insets and overlays on it, drawn from OpenGL's initial state.
    fn with_overlay<R>(&mut self, insets: &[Inset], look: impl Fn(&mut Self) -> R) -> R {
        let size = self.renderer.canvas();
        let mut overlays = self.observers_overlays();
        overlays.extend(self.frame.overlay.clone());
        if overlays.is_empty() && insets.is_empty() {
            return look(self);
        }
        let shown = self.aside(&mut State::new(size), size, Backdrop::Copy, |gl| {
            gl.draw_insets(insets);
            overlays.iter().for_each(|overlay| gl.replay(overlay));
            look(gl)
        });
        shown.unwrap_or_else(|| look(self))
    }
}
