//! A frame that drew, and shows nothing but its background.
//!
//! Geometry is followed through the pipeline on the CPU until one piece of it can be seen, which in a
//! sound program is the first. A frame that starts at the same line as one that showed something is
//! not followed at all: its blankness is the camera turning away, or a thing leaving the stage.

use super::Drawing;
use super::sight::{self, Miss, Reason};
use crate::command::Site;
use crate::diagnostics::words::Line;
use crate::diagnostics::{Diagnostics, WarningKind};
use crate::enums::*;
use crate::state::State;

/// A frame of more vertices than this is given the benefit of the doubt.
const MAX_VERTICES: usize = 1 << 20;
/// For how many frames an animation may be blank while it fades or flies in.
const PATIENCE: u32 = 120;

#[derive(Default)]
pub(crate) struct Blank {
    /// The colour of the whole canvas, unless something has been seen on it.
    background: Option<[f32; 4]>,
    pub raster_site: Option<Site>,
    frame: Frame,
    /// The first lines of the frames that have shown something, or have been reported.
    settled: Vec<Site>,
    /// A report that is held back in case an animation comes into view.
    waiting: Option<Frame>,
    blank_frames: u32,
}

#[derive(Clone, Copy, Default)]
struct Frame {
    first_site: Option<Site>,
    vertices: usize,
    /// What came nearest to being seen.
    miss: Option<(Miss, Site)>,
    /// Whether other things were lost in other ways.
    is_mixed: bool,
}

impl Blank {
    pub fn new(is_untouched: bool) -> Self {
        Self { background: is_untouched.then_some([0.0; 4]), ..Self::default() }
    }

    pub fn start(&mut self) {
        self.frame = Frame::default();
    }

    /// A picture that has been read has done its job, and may be cleared.
    pub fn read(&mut self) {
        if self.background.is_none() {
            self.start();
        }
    }

    pub fn clear(&mut self, mask: AttribMask, state: &State, site: Site) {
        if !mask.contains(GL_COLOR_BUFFER_BIT) {
            return;
        }
        if let (None, Some(drawn)) = (self.background, self.frame.first_site) {
            self.frame.miss = Some((Miss::from(Reason::Cleared(drawn)), site));
        }
        let is_whole = state.active_scissor().is_none() && state.color_buffer.write[..3] == [true; 3];
        self.background = is_whole.then_some(state.color_buffer.clear);
    }

    pub fn draw(&mut self, drawing: &Drawing<'_>) {
        let Some(background) = self.follow(drawing.site) else { return };
        self.frame.vertices += drawing.geometry.vertices.len();
        match (self.frame.vertices <= MAX_VERTICES).then(|| sight::miss(drawing, background)).flatten() {
            Some((miss, is_mixed)) => self.lose(miss, is_mixed, drawing.site),
            None => self.background = None,
        }
    }

    pub fn draw_pixels(&mut self, state: &State, site: Site) {
        match self.raster_site.filter(|_| !state.raster_position.valid) {
            Some(raster_site) if self.follow(site).is_some() => {
                self.lose(Reason::RasterClipped.into(), false, raster_site)
            }
            _ => self.show(site),
        }
    }

    pub fn stray_vertex(&mut self, site: Site) {
        if self.follow(site).is_some() {
            self.lose(Reason::NoBegin.into(), false, site);
        }
    }

    /// Notes a drawing that cannot be followed, and so may be seen.
    pub fn show(&mut self, site: Site) {
        self.follow(site);
        self.background = None;
    }

    /// Notes a drawing, and returns the background if the frame is still in doubt.
    fn follow(&mut self, site: Site) -> Option<[f32; 4]> {
        if self.frame.first_site.is_none() {
            self.frame.first_site = Some(site);
            self.frame.vertices = if self.settled.contains(&site) { usize::MAX } else { 0 };
        }
        self.background = self.background.filter(|_| self.frame.vertices <= MAX_VERTICES);
        self.background
    }

    fn lose(&mut self, miss: Miss, is_mixed: bool, site: Site) {
        let frame = &mut self.frame;
        let earlier = frame
            .miss
            .map(|(earlier, _)| earlier.reason)
            .filter(|reason| !matches!(reason, Reason::Cleared(_)));
        frame.is_mixed |= is_mixed || earlier.is_some_and(|earlier| earlier != miss.reason);
        if earlier.is_none_or(|earlier| miss.reason > earlier) {
            frame.miss = Some((miss, site));
        }
    }

    /// Ends the picture. In a window, more frames may be on their way.
    pub fn judge(&mut self, is_in_window: bool, out: &mut Diagnostics) {
        let frame = std::mem::take(&mut self.frame);
        let Some(first_site) = frame.first_site.filter(|site| !self.settled.contains(site)) else { return };
        self.waiting = self.background.and(Some(frame));
        self.blank_frames = if self.waiting.is_some() { self.blank_frames + 1 } else { 0 };
        if self.waiting.is_none() {
            self.settled.push(first_site);
        } else if !is_in_window || self.blank_frames >= PATIENCE {
            self.stop_waiting(out);
        }
    }

    pub fn stop_waiting(&mut self, out: &mut Diagnostics) {
        let Some(Frame { first_site, miss: Some((miss, site)), is_mixed, .. }) = self.waiting.take() else {
            return;
        };
        self.settled.extend(first_site);
        if !out.has_explained_a_blank() {
            out.warn(WarningKind::BlankFrame, site, || match miss.reason {
                Reason::Cleared(drawn) => format!(
                    "The frame shows nothing: this clear wiped out all that was drawn from {} on.\n\
                     Clear before drawing, not after.",
                    Line(drawn, site)
                ),
                _ => {
                    let rest = if is_mixed { "\nThe rest of the frame is out of sight too." } else { "" };
                    format!("The frame drew, but changed no pixel. {miss}{rest}")
                }
            });
        }
    }
}
