//! How the state came to be. It is followed once, here, for every observer to read.

mod attributes;
mod matrices;
pub(super) mod notation;
mod products;

pub(crate) use attributes::AttributeHistory;
pub(crate) use matrices::{Level, MODES, MatrixHistory, ProjectionCall};
pub(crate) use products::Product;

use crate::base::Site;
use crate::commands::Command;
use crate::state::{MatrixOp, Setting, State};

pub(crate) struct History {
    pub matrices: MatrixHistory,
    pub attributes: AttributeHistory,
    /// Where each open `push_attrib` was, if it was seen.
    pub attrib_pushes: Vec<Option<Site>>,
    /// The push that the last pop undid, of a matrix or of attributes.
    pub last_popped: Option<Site>,
    pub frame_loop: FrameLoop,
}

/// What has been ending the frames.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FrameLoop {
    /// Nothing yet, so all that the program has done is one frame.
    None,
    Swaps,
    /// A window, which is in `display` or between two calls of it.
    InDisplay,
    BetweenDisplays,
}

impl History {
    pub fn new(state: &State) -> Self {
        Self {
            matrices: MatrixHistory::new(&state.matrices),
            attributes: AttributeHistory::default(),
            attrib_pushes: vec![None; state.attrib_depth()],
            last_popped: None,
            frame_loop: FrameLoop::None,
        }
    }

    /// Keeps up with a command that has been carried out, in a primitive or a list or neither.
    #[inline(always)]
    pub fn follow(&mut self, command: &Command, site: Site, state: &State, is_inside: bool, is_listed: bool) {
        match command {
            Command::Matrix(op) => {
                if matches!(op, MatrixOp::Pop) {
                    self.last_popped = self.matrices.top(state.matrices.mode).push;
                }
                self.matrices.follow(op, site, &state.matrices);
            }
            Command::Set(Setting::PushAttrib(_)) => self.attrib_pushes.push(Some(site)),
            Command::Set(Setting::PopAttrib) => self.last_popped = self.attrib_pushes.pop().flatten(),
            _ => self.attributes.follow(command, site, state, is_inside, is_listed),
        }
    }

    pub fn has_frames(&self) -> bool {
        self.frame_loop != FrameLoop::None
    }

    pub fn is_in_window(&self) -> bool {
        matches!(self.frame_loop, FrameLoop::InDisplay | FrameLoop::BetweenDisplays)
    }
}
