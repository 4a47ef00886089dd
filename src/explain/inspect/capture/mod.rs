//! The observer that fills a [`Frame`], and that passes each call through the user's changes.

mod drawings;
mod rewrite;
mod stacks;

use std::collections::{HashMap, VecDeque};
use std::mem::{replace, take};
use std::rc::Rc;

use cgmath::Matrix4;

use super::call::{Call, CallId, Issued, Kind, Line, Subject};
use super::edits::Edits;
use super::frame::{Frame, Heads};
use super::inherit::Patch;
use super::nesting::{Nesting, Scope};
use super::scene::{Look, Place};
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::{Command, Step};
use crate::explain::{Block, Edge, Event, Observer, Report, Topic, View};
use crate::state::{MatrixOp, Setting, State};

/// While the inspector is closed, `init` and `reshape` are followed for at most this many calls.
const MAX_SETUP_CALLS: usize = 1000;

/// One level of a matrix stack.
#[derive(Clone, Copy)]
struct Level {
    head: Option<usize>,
    /// The part of its product that is the camera's: the view, or the lens.
    base: Matrix4<f32>,
}

#[derive(Default)]
pub(crate) struct Capture {
    pub frame: Frame,
    pub edits: Edits,
    /// Whether the inspector is open. If not, only transforms and lights are followed.
    pub is_open: bool,
    /// Whether the next frame is the last one over again, with other changes.
    pub is_repeating: bool,
    /// See [`Role::Mark`](super::Role::Mark).
    pub true_projection: Option<Matrix4<f32>>,
    is_in_display: bool,
    stacks: [Vec<Level>; 3],
    heads: Heads,
    nesting: Nesting,
    counts: HashMap<Line, u32>,
    serial: u64,
    /// Whether nothing that depends on the matrices has come since the last transform.
    is_in_run: bool,
    /// Whether a callback other than `display` has changed a matrix since the frame ended.
    has_moved_on: bool,
    /// The calls that have been passed on, and whose outcome has yet to be heard.
    expected: VecDeque<Issued>,
    /// `None` once the state has changed.
    look: Option<Rc<Look>>,
    /// Where `raster_pos` put the raster position, and how far bitmaps have moved it.
    raster: (Option<Place>, [f32; 2]),
}

impl Observer for Capture {
    fn topics(&self) -> &'static [Topic] {
        use Topic::*;
        match self.is_open {
            true => &[Rewrite, Transform, Setting, Error, Before, List, Label, Command, Draw, Block, Frame],
            false => &[Rewrite, Transform, Setting, Error],
        }
    }

    fn rewrite(&mut self, command: &Command, site: Site, view: &View<'_>) -> Option<Vec<Step>> {
        self.steps_for(command, site, view.state)
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, _: &mut Report) {
        use Command::*;
        let state = view.state;
        match event {
            Event::After(Matrix(_) | Set(Setting::Light(..)), _) if !self.expected.is_empty() => {
                self.expected.pop_front().into_iter().for_each(|issued| self.add_op(issued, state))
            }
            Event::Error { command: Some(Matrix(_) | Set(Setting::Light(..))), .. } => {
                _ = self.expected.pop_front()
            }
            Event::After(Matrix(_), _) if state.matrices.is_upper() => {}
            Event::After(Matrix(MatrixOp::Push), site) => self.push(site, state),
            Event::After(Matrix(MatrixOp::Pop), _) => self.pop(state),
            Event::After(Set(_) | UseProgram(_), _) => self.look = None,

            Event::After(Label(Some(label)), site) => {
                let id = self.id(site, "with_label", Subject::Other);
                self.open(Scope::Label, Call::new(id, Kind::Label(label.clone())), state)
            }
            Event::After(Label(None), _) => self.nesting.close(Scope::Label),
            Event::Before(list @ (CallList(_) | CallLists(_) | Replay(_)), site) => {
                let call = Call::new(self.id(site, list.name(), Subject::Other), Kind::Block);
                self.nesting.open_lazily(self.under(GL_MODELVIEW, call, state));
            }
            Event::After(CallList(_) | CallLists(_) | Replay(_), _)
            | Event::Error { command: Some(CallList(_) | CallLists(_) | Replay(_)), .. } => {
                self.nesting.close(Scope::List)
            }
            Event::Enter(Block::Canvas(_), site) => {
                let id = self.id(site, "with_canvas", Subject::Other);
                self.open(Scope::Canvas, Call::new(id, Kind::Block), state)
            }
            Event::Leave(Block::Canvas(_)) => {
                self.look = None;
                self.nesting.close(Scope::Canvas)
            }

            Event::Frame(Edge::DisplayBegan) => self.is_in_display = true,
            Event::Frame(Edge::DisplayEnded) => {
                self.frame.number += u64::from(!take(&mut self.is_repeating));
                (self.is_in_display, self.has_moved_on, self.is_in_run) = (false, false, false);
            }
            Event::After(WindowPos(_), _) => self.raster.0 = None,
            _ if view.is_in_frame() => self.hear_of_drawing(event, view),
            _ => {}
        }
    }
}

impl Capture {
    /// Begins a frame, or takes up the state again after a time of not listening. Returns what the user's
    /// changes make of the state that it inherits.
    pub fn start_over(&mut self, state: &State) -> Vec<Patch> {
        let rewinds = self.is_repeating && !self.has_moved_on;
        let patches = self.frame.start_over(self.heads, rewinds, state, &mut self.edits);
        self.heads = self.frame.start;
        self.restart_stacks();
        (self.nesting, self.look, self.raster, self.is_in_run) = Default::default();
        self.counts.clear();
        // Merely looking never writes to the state, whatever the calls seem to come to.
        if self.edits.is_touched() { patches } else { Vec::new() }
    }

    /// Counts a frame that another callback than `display` begins to draw, and returns whether this is one.
    pub fn count_stray_frame(&mut self) -> bool {
        let is_stray = self.is_open && !self.is_in_display;
        self.frame.number += u64::from(is_stray);
        is_stray
    }

    /// What is kept while nothing listens: the inherited calls, and none of a frame's memory.
    pub fn parked(mut self) -> Self {
        self.frame.calls.shrink_to_fit();
        self.frame.scene = Default::default();
        Self { frame: self.frame, heads: self.heads, serial: self.serial, ..Self::default() }
    }

    fn id(&mut self, site: Site, name: &'static str, subject: Subject) -> CallId {
        let line = Line { site: Some(site), name, subject };
        let count = self.counts.entry(line).or_default();
        CallId { line, nth: replace(count, count.saturating_add(1)) }
    }

    fn add(&mut self, call: Call) -> Option<usize> {
        self.frame.version += 1;
        self.nesting.add(call, &mut self.frame, if self.is_open { Frame::MAX_CALLS } else { MAX_SETUP_CALLS })
    }

    fn open(&mut self, scope: Scope, call: Call, state: &State) {
        let mode = if let Scope::Push(mode) = scope { mode } else { GL_MODELVIEW };
        let place = self.add(self.under(mode, call, state));
        self.nesting.open(scope, place);
    }
}
