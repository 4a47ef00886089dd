//! A depth buffer that is tested but not cleared.

use super::Drawing;
use crate::command::Site;
use crate::diagnostics::{Diagnostics, WarningKind};
use crate::enums::*;
use crate::state::State;

/// What one frame has done.
#[derive(Default)]
pub(crate) struct Depth {
    is_cleared: bool,
    is_tested: bool,
    /// A program that never clears its colours either is adding to one picture, and wants its depths kept.
    colors_cleared_at: Option<Site>,
    /// A clear that `depth_mask(false)` stopped.
    masked_at: Option<Site>,
}

impl Depth {
    pub fn clear(&mut self, mask: AttribMask, state: &State, site: Site) {
        if mask.contains(GL_DEPTH_BUFFER_BIT) {
            self.is_cleared |= state.depth.write;
            self.masked_at = Some(site);
        }
        if mask.contains(GL_COLOR_BUFFER_BIT) && state.active_scissor().is_none() {
            self.colors_cleared_at.get_or_insert(site);
        }
    }

    pub fn draw(&mut self, drawing: &Drawing<'_>) {
        let depth = drawing.state.depth;
        self.is_tested |= drawing.state.is_enabled(GL_DEPTH_TEST) && depth.write && depth.func != GL_ALWAYS;
    }

    pub fn judge(&self, out: &mut Diagnostics) {
        match (self.masked_at, self.colors_cleared_at) {
            _ if self.is_cleared || !self.is_tested => {}
            (Some(site), _) => out.warn(WarningKind::UnclearedDepth, site, || {
                "This did not clear the depth buffer, since depth_mask(false) stops clear too.\n\
                 Call depth_mask(true) before it."
                    .into()
            }),
            (None, Some(site)) => out.warn(WarningKind::UnclearedDepth, site, || {
                "The depth test is on, but this clears only the colours, so each frame is hidden behind the depths of the last.\n\
                 Call clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)."
                    .into()
            }),
            (None, None) => {}
        }
    }
}
