//! A depth buffer that is tested but not cleared.

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::{Drawing, Edge, Event, Observer, Report, Topic, View, WarningKind};
use crate::state::{Setting, State};

#[derive(Default)]
pub(super) struct Depth {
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

impl Observer for Depth {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Setting, Topic::Command, Topic::Draw, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Set(Setting::Enable(Capability::DepthTest, true)), site) => {
                self.switched_on_at = Some(site)
            }
            Event::After(&Command::Clear(mask), site) if view.is_in_frame() => {
                self.clear(mask, view.state, site)
            }
            Event::Draw(drawing) if view.is_in_frame() => self.draw(drawing),
            Event::Frame(edge) if view.ends_picture(edge) => {
                self.judge(out);
                if edge == Edge::FrameEnded {
                    self.was_ever_tested |= std::mem::take(&mut self.frame).is_tested;
                }
            }
            _ => {}
        }
    }
}

impl Depth {
    fn clear(&mut self, mask: AttribMask, state: &State, site: Site) {
        match (mask.contains(GL_DEPTH_BUFFER_BIT), state.depth.write) {
            (true, true) => (self.frame.is_cleared, self.was_ever_cleared) = (true, true),
            (true, false) => self.frame.masked_at = Some(site),
            (false, _) => {}
        }
        if mask.contains(GL_COLOR_BUFFER_BIT) && state.active_scissor().is_none() {
            self.frame.colors_cleared_at.get_or_insert(site);
        }
    }

    fn draw(&mut self, drawing: &Drawing<'_>) {
        let depth = drawing.state.depth;
        self.frame.is_tested |=
            drawing.state.is_enabled(GL_DEPTH_TEST) && depth.write && depth.func != GL_ALWAYS;
    }

    fn judge(&self, out: &mut Report) {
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
}
