//! A depth buffer that is tested but not cleared.

use super::Drawing;
use crate::command::Site;
use crate::diagnostics::{Diagnostics, WarningKind};
use crate::enums::*;
use crate::state::{Setting, State};

#[derive(Default)]
pub(crate) struct Depth {
    frame: Frame,
    switched_on_at: Option<Site>,
    was_ever_cleared: bool,
    /// Whether an earlier frame has left depths behind. The canvas starts cleared.
    was_ever_tested: bool,
}

#[derive(Default)]
struct Frame {
    is_cleared: bool,
    is_tested: bool,
    colors_cleared_at: Option<Site>,
    /// A clear that `depth_mask(false)` stopped.
    masked_at: Option<Site>,
}

impl Depth {
    pub fn set(&mut self, setting: &Setting, site: Site) {
        if matches!(setting, Setting::Enable(Capability::DepthTest, true)) {
            self.switched_on_at = Some(site);
        }
    }

    pub fn clear(&mut self, mask: AttribMask, state: &State, site: Site) {
        match (mask.contains(GL_DEPTH_BUFFER_BIT), state.depth.write) {
            (true, true) => (self.frame.is_cleared, self.was_ever_cleared) = (true, true),
            (true, false) => self.frame.masked_at = Some(site),
            (false, _) => {}
        }
        if mask.contains(GL_COLOR_BUFFER_BIT) && state.active_scissor().is_none() {
            self.frame.colors_cleared_at.get_or_insert(site);
        }
    }

    pub fn draw(&mut self, drawing: &Drawing<'_>) {
        let depth = drawing.state.depth;
        self.frame.is_tested |=
            drawing.state.is_enabled(GL_DEPTH_TEST) && depth.write && depth.func != GL_ALWAYS;
    }

    pub fn judge(&self, out: &mut Diagnostics) {
        let (site, problem, remedy) = match (&self.frame, self.switched_on_at) {
            (Frame { is_cleared: true, .. } | Frame { is_tested: false, .. }, _) => return,
            (&Frame { masked_at: Some(site), .. }, _) => (
                site,
                "This did not clear the depth buffer, since depth_mask(false) stops clear too",
                "Call depth_mask(true) before it.",
            ),
            (&Frame { colors_cleared_at: Some(site), .. }, _) => (
                site,
                "The depth test is on, but this clears only the colours",
                "Call clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT).",
            ),
            // A program that cleared both once is adding to one picture, and wants its depths kept.
            (_, Some(site)) if self.was_ever_tested && !self.was_ever_cleared => (
                site,
                "The depth test is on, but the depth buffer is never cleared",
                "Start each frame with clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT).",
            ),
            _ => return,
        };
        out.warn(WarningKind::UnclearedDepth, site, || {
            format!("{problem}. So what earlier frames drew still hides whatever is no nearer.\n{remedy}")
        });
    }

    pub fn next_frame(&mut self) {
        self.was_ever_tested |= std::mem::take(&mut self.frame).is_tested;
    }
}
