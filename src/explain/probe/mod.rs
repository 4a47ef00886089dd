//! A coarse software rendering of a frame, which tells the checks what lies in front of what.
//!
//! That is too slow for every frame, so only some are *examined*: the first few, then ever fewer, and
//! each frame after one in which a line draws under switches that it has not drawn under before.

mod fragments;
mod raster;

use std::ptr;

pub(crate) use fragments::{Fault, Surfaces, Triangle};

use super::drawing::Drawing;
use crate::base::Site;
use crate::base::enums::*;
use crate::state::State;

/// Every one of these first frames is examined, and after them each whose number is a power of two.
const FIRST_FRAMES: u64 = 4;
/// An examination stops after this many vertices, and the rest of the frame goes by unexamined.
const MAX_VERTICES: usize = 1 << 17;

#[derive(Default)]
pub(crate) struct Probe {
    is_on: bool,
    frame: u64,
    /// How many more vertices this frame's examination will take.
    budget: usize,
    /// A bit for each sort of drawing that has been met, by a hash.
    met: [u64; 32],
    has_met_new: bool,
    /// The `begin` of the last drawing, if it had one.
    last_begun: Option<Site>,
    has_skipped: bool,
    surfaces: Surfaces,
}

impl Probe {
    pub fn new(is_on: bool) -> Self {
        Self { is_on, budget: if is_on { MAX_VERTICES } else { 0 }, ..Self::default() }
    }

    #[inline]
    pub fn is_examining(&self) -> bool {
        self.budget > 0
    }

    pub fn is_first_frame(&self) -> bool {
        self.frame == 0
    }

    /// What this frame has left at each sample. There is none unless all that it drew was followed.
    pub fn surfaces(&self) -> Option<&Surfaces> {
        Some(&self.surfaces).filter(|surfaces| self.is_examining() && surfaces.is_whole())
    }

    /// Whether observers are spared a drawing: one that only repeats the last, from the same `begin`
    /// under the same state, in a frame that is not examined. A plotted picture is made of those.
    #[inline(always)]
    pub fn skips(&mut self, begun: Option<Site>, state: &State) -> bool {
        let is_repeat = matches!((self.last_begun, begun), (Some(last), Some(begun)) if ptr::eq(last, begun));
        let skips = is_repeat && self.is_on && !self.is_examining() && state.changed.is_empty();
        (self.last_begun, self.has_skipped) = (begun, self.has_skipped | skips);
        skips
    }

    /// Whether that has happened in this frame.
    pub fn has_skipped(&self) -> bool {
        self.has_skipped
    }

    pub fn next_frame(&mut self) {
        (self.last_begun, self.has_skipped) = (None, false);
        self.frame += 1;
        let is_due = std::mem::take(&mut self.has_met_new)
            || self.frame < FIRST_FRAMES
            || self.frame.is_power_of_two();
        self.budget = if self.is_on && is_due { MAX_VERTICES } else { 0 };
        if self.is_examining() {
            self.surfaces.reset();
        }
    }

    pub fn clear(&mut self, mask: AttribMask, state: &State) {
        if self.is_examining() && !state.selection.active {
            self.surfaces.clear(mask, state);
        }
    }

    #[inline]
    pub fn draw(&mut self, drawing: &Drawing<'_>, canvas: [i32; 2]) {
        let switches = drawing.state.enabled.bits();
        let place = |site: Site| ptr::from_ref(site).addr() as u64;
        let parts = [
            place(drawing.site),
            drawing.modelview().flattened_at.map_or(0, place),
            switches as u64 ^ (switches >> 64) as u64,
            (canvas[0] << 16 | canvas[1]) as u64,
        ];
        let hash = parts
            .iter()
            .fold(0, |sum: u64, part| (sum.rotate_left(23) ^ part).wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let (word, bit) = (&mut self.met[(hash >> 59) as usize], 1 << (hash >> 53 & 63));
        self.has_met_new |= *word & bit == 0;
        *word |= bit;
        if self.is_examining() {
            self.surfaces.draw(drawing, canvas);
            self.budget = self.budget.saturating_sub(drawing.geometry.vertices.len().max(8));
        }
    }
}
