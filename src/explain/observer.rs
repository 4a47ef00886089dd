//! The one trait of everything that watches a program, and what it may look at.

use std::any::Any;
use std::cell::RefCell;

use super::event::{Edge, Event, Topic};
use super::history::History;
use super::probe::Probe;
use super::report::Report;
use crate::base::Site;
use crate::base::enums::{ErrorCode, Primitive};
use crate::commands::{Command, Lists, Recorder, Recording, ShapeCache, Step};
use crate::render::{Program, Renderer};
use crate::state::State;
use crate::state::pixels::{Image, Plane};

/// Hears what a program does. Only the inspector changes any of it.
pub(crate) trait Observer: Any {
    /// What it listens to.
    fn topics(&self) -> &'static [Topic];

    /// What else it listens to in the few frames that are examined: see [`Probe`].
    fn examined_topics(&self) -> &'static [Topic] {
        &[]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report);

    /// The commands to carry out in place of this one, if it is to be changed.
    fn rewrite(&mut self, _: &Command, _: Site, _: &View<'_>) -> Option<Vec<Step>> {
        None
    }

    /// What it can add to the error of a command, such as the earlier lines that led to it.
    fn explain(&mut self, _: &Command, _: ErrorCode, _: Site, _: &View<'_>) -> Option<String> {
        None
    }

    /// Whether it needs each matrix written as a product, which takes time to keep.
    fn needs_products(&self) -> bool {
        false
    }

    /// What it shows over a canvas of this size. It is drawn from OpenGL's initial state, and must
    /// leave that as it was.
    fn overlay(&self, _canvas: [i32; 2]) -> Option<Recording> {
        None
    }

    /// Whether it has nothing more to do, and can be dropped.
    fn is_done(&self) -> bool {
        false
    }
}

/// A `Gl`, as an observer may see it.
pub(crate) struct View<'a> {
    pub state: &'a State,
    pub history: &'a History,
    pub probe: &'a Probe,
    pub lists: &'a Lists,
    pub shapes: &'a ShapeCache,
    /// The display list and the recordings that are open.
    pub recorders: &'a [Recorder],
    /// What has been begun, and where.
    pub open_primitive: Option<(Primitive, Site)>,
    /// How many calls of `with_canvas` are in progress.
    pub scratch_canvases: usize,
    pub canvas: Canvas<'a>,
}

impl View<'_> {
    /// Whether what is drawn now is part of the frame's picture.
    pub fn is_in_frame(&self) -> bool {
        self.scratch_canvases == 0 && !self.state.selection.active
    }

    /// Whether the picture is finished at this edge. A program with no frames has finished one
    /// when it saves it or ends.
    pub fn ends_picture(&self, edge: Edge) -> bool {
        let is_last_look = matches!(edge, Edge::Saved | Edge::Dropped) && self.scratch_canvases == 0;
        edge == Edge::FrameEnded || (is_last_look && !self.history.has_frames())
    }
}

/// The canvas, which can be read and not drawn on.
pub(crate) struct Canvas<'a>(RefCell<&'a mut Renderer>);

impl<'a> Canvas<'a> {
    #[inline(always)]
    pub fn new(renderer: &'a mut Renderer) -> Self {
        Self(RefCell::new(renderer))
    }

    pub fn size(&self) -> [i32; 2] {
        self.0.borrow().canvas()
    }

    /// The user's program that draws on it now.
    pub fn program(&self) -> Option<Program> {
        self.0.borrow().program.clone()
    }

    /// Its colours, once all that is waiting has been drawn.
    pub fn read(&self) -> Image {
        let (mut image, [width, height]) = (Image::default(), self.size());
        self.0.borrow_mut().read_into(&mut image, Plane::Color, [0, 0, width, height]);
        image
    }
}
