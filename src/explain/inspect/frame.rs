//! A frame as the inspector keeps it.

use std::iter::successors;

use super::call::{Call, CallId, Kind};
use super::scene::{Item, Scene};

/// The calls that the stacks' tops and the lights' properties came from, where those are known.
#[derive(Clone, Copy, Default)]
pub(super) struct Heads {
    pub stacks: [Option<usize>; 3],
    pub lights: [[Option<usize>; LIGHT_PROPERTIES]; 8],
}

/// A light's are the first of the family `LightingParameter`.
pub(super) const LIGHT_PROPERTIES: usize = 10;

/// What `display` last did, and what other callbacks have done since.
#[derive(Default)]
pub(crate) struct Frame {
    /// In the order in which they were carried out, after those that the frame inherited.
    pub calls: Vec<Call>,
    pub calls_left_out: u64,
    pub scene: Scene,
    /// Counts the frames since the inspector was opened.
    pub number: u64,
    /// Differs whenever anything has been added.
    pub version: u64,
    pub(super) start: Heads,
}

impl Frame {
    /// Past this many, calls are still changed and counted, but not listed.
    pub const MAX_CALLS: usize = 30_000;

    pub fn find(&self, id: CallId) -> Option<usize> {
        self.calls.iter().rposition(|call| call.id.nth == id.nth && call.id == id && call.is_used)
    }

    /// What a call drew.
    pub fn items_of(&self, call: &Call) -> &[Item] {
        if let Kind::Draw(items) = &call.kind { &self.scene.items[items.clone()] } else { &[] }
    }

    /// A transform and the ones before it in its product, from the last to the first.
    pub fn product(&self, last: Option<usize>) -> impl Iterator<Item = usize> {
        successors(last, |&place| self.calls[place].prior)
    }

    /// The pushes, labels and lists that a call is inside, from the innermost.
    pub fn ancestors(&self, place: usize) -> impl Iterator<Item = usize> {
        successors(self.calls[place].parent, |&place| self.calls[place].parent)
    }

    /// Notes that something was drawn under this call, and so under those before it.
    pub(super) fn note_use(&mut self, mut head: Option<usize>) {
        while let Some(call) = head.map(|place| &mut self.calls[place]).filter(|call| !call.is_used) {
            if call.id.line.site.is_none() && call.id.line.name == "load_identity" {
                // That is only how a stack starts out.
                return;
            }
            call.is_used = true;
            let parent = call.parent;
            head = call.prior;
            parent.into_iter().for_each(|parent| self.calls[parent].is_used = true);
        }
    }
}
