//! A frame that drew, and shows nothing but its background.
//!
//! Geometry is followed through the pipeline on the CPU until one piece of it can be seen, which in a
//! sound program is the first. A frame that starts at the same line as one that showed something is
//! not followed at all: its blankness is the camera turning away, or a thing leaving the stage.

use super::sight::{self, Miss, Reason};
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::words::Line;
use crate::explain::{Drawing, Edge, Event, Observer, Report, Topic, View, WarningKind};
use crate::render::TextureOp;
use crate::state::State;

/// A frame of more vertices than this is given the benefit of the doubt.
const MAX_VERTICES: usize = 1 << 20;
/// For how many frames an animation may be blank while it fades or flies in.
const PATIENCE: u32 = 120;

#[derive(Default)]
pub(super) struct Blank {
    /// The colour of the whole canvas, unless something has been seen on it.
    background: Option<[f32; 4]>,
    raster_site: Option<Site>,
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

impl Observer for Blank {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Command, Topic::Draw, Topic::Resource, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(command, site) => self.command(command, site, view),
            Event::Draw(drawing) if view.is_in_frame() => self.draw(drawing),
            Event::Read if view.scratch_canvases == 0 => self.read(),
            Event::Frame(Edge::DisplayBegan) => self.start(),
            Event::Frame(edge) => {
                if view.probe.has_skipped() {
                    (self.frame, self.background) = (Frame::default(), None);
                }
                if view.ends_picture(edge) {
                    self.judge(view.history.is_in_window(), out);
                }
                if matches!(edge, Edge::Resting | Edge::Dropped) {
                    self.stop_waiting(out);
                }
            }
            _ => {}
        }
    }
}

impl Blank {
    pub fn new(is_untouched: bool) -> Self {
        Self { background: is_untouched.then_some([0.0; 4]), ..Self::default() }
    }

    fn command(&mut self, command: &Command, site: Site, view: &View<'_>) {
        match *command {
            Command::Texture(.., TextureOp::CopyImage(..) | TextureOp::CopySubImage(..))
                if view.scratch_canvases == 0 =>
            {
                self.read()
            }
            Command::RasterPos(_) if !view.state.selection.active => self.raster_site = Some(site),
            _ if !view.is_in_frame() => {}
            Command::Vertex(_) if view.open_primitive.is_none() => self.stray_vertex(site),
            Command::Clear(mask) => self.clear(mask, view.state, site),
            Command::Bitmap(_) | Command::DrawPixels(_) => self.draw_pixels(view.state, site),
            Command::EvalMesh(..) | Command::CopyPixels(..) | Command::Accum(..) => self.show(site),
            _ => {}
        }
    }

    fn start(&mut self) {
        self.frame = Frame::default();
    }

    /// A picture that has been read has done its job, and may be cleared.
    fn read(&mut self) {
        if self.background.is_none() {
            self.start();
        }
    }

    fn clear(&mut self, mask: AttribMask, state: &State, site: Site) {
        if !mask.contains(GL_COLOR_BUFFER_BIT) {
            return;
        }
        if let (None, Some(drawn)) = (self.background, self.frame.first_site) {
            self.frame.miss = Some((Miss::from(Reason::Cleared(drawn)), site));
        }
        let is_whole = state.active_scissor().is_none() && state.color_buffer.write[..3] == [true; 3];
        self.background = is_whole.then_some(state.color_buffer.clear);
    }

    fn draw(&mut self, drawing: &Drawing<'_>) {
        let Some(background) = self.follow(drawing.site) else { return };
        self.frame.vertices += drawing.geometry.vertices.len();
        match (self.frame.vertices <= MAX_VERTICES).then(|| sight::miss(drawing, background)).flatten() {
            Some((miss, is_mixed)) => self.lose(miss, is_mixed, drawing.site),
            None => self.background = None,
        }
    }

    fn draw_pixels(&mut self, state: &State, site: Site) {
        match self.raster_site.filter(|_| !state.raster_position.valid) {
            Some(raster_site) if self.follow(site).is_some() => {
                self.lose(Reason::RasterClipped.into(), false, raster_site)
            }
            _ => self.show(site),
        }
    }

    fn stray_vertex(&mut self, site: Site) {
        if self.follow(site).is_some() {
            self.lose(Reason::NoBegin.into(), false, site);
        }
    }

    /// Notes a drawing that cannot be followed, and so may be seen.
    fn show(&mut self, site: Site) {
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
    fn judge(&mut self, is_in_window: bool, out: &mut Report) {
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

    fn stop_waiting(&mut self, out: &mut Report) {
        let Some(Frame { first_site, miss: Some((miss, site)), is_mixed, .. }) = self.waiting.take() else {
            return;
        };
        self.settled.extend(first_site);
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
