//! A viewport that the window has outgrown, a selection mode that is never left, and a drawing that is
//! never shown.

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::{ClientCall, Edge, Event, HintKind, Observer, Report, Topic, View, WarningKind};
use crate::state::Setting;

pub(super) struct Leftovers {
    /// The size that the canvas had when the viewport was last set.
    viewport_set_for: [i32; 2],
    drawn_at: Option<Site>,
    /// The `render_mode(GL_SELECT)` that is in force, and how many frames have ended under it.
    selecting: Option<(Site, u32)>,
    /// A flush that showed nothing, unless the canvas has since been swapped or read.
    hidden_flush: Option<Site>,
}

impl Observer for Leftovers {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Setting, Topic::Client, Topic::Resource, Topic::Frame]
    }

    fn examined_topics(&self) -> &'static [Topic] {
        &[Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Set(Setting::Viewport(_)), _) if view.scratch_canvases == 0 => {
                self.viewport_set_for = view.canvas.size()
            }
            Event::Draw(drawing) if view.is_in_frame() => self.drawn_at = Some(drawing.site),
            Event::Client(ClientCall::RenderMode, site) => {
                self.selecting = view.state.selection.active.then_some((site, 0))
            }
            Event::Client(ClientCall::HiddenFlush, site) => self.hidden_flush = Some(site),
            Event::Read => self.hidden_flush = None,
            Event::Frame(edge) => {
                if let Some(site) = self.hidden_flush.take().filter(|_| edge == Edge::Resting) {
                    out.hint(HintKind::NotShown, "flush", site, || "What was drawn before this flush is not on the screen, because the program has called swap_buffers, and so shows only what it swaps.\nCall swap_buffers here too. For a GLUT_SINGLE program, open the Window with single_buffered(true).".into());
                }
                self.check_selection(edge, view, out);
                if edge == Edge::DisplayEnded {
                    self.check_viewport(view, out);
                }
            }
            _ => {}
        }
    }
}

impl Leftovers {
    pub fn new(view: &View<'_>) -> Self {
        let [.., width, height] = view.state.viewport.rectangle;
        let is_untouched = view.state.scissor == view.state.viewport.rectangle;
        Self {
            viewport_set_for: if is_untouched { [width, height] } else { view.canvas.size() },
            drawn_at: None,
            selecting: None,
            hidden_flush: None,
        }
    }

    fn check_viewport(&self, view: &View<'_>, out: &mut Report) {
        let canvas @ [width, height] = view.canvas.size();
        let [old_width, old_height] = self.viewport_set_for;
        if canvas != self.viewport_set_for
            && view.state.viewport.rectangle == [0, 0, old_width, old_height]
            && let Some(drawn_at) = self.drawn_at
        {
            let site = view.history.matrices.top(GL_PROJECTION).projection.map_or(drawn_at, |call| call.site);
            out.warn(WarningKind::StaleViewport, site, || format!(
                "The window is now {width} × {height}, but the viewport is still {old_width} × {old_height}, so the \
                 picture does not fit it. A reshape of your own replaces the one that sets the viewport.\n\
                 Call viewport(0, 0, width, height) in reshape."));
        }
    }

    fn check_selection(&mut self, edge: Edge, view: &View<'_>, out: &mut Report) {
        let Some((site, frames)) = &mut self.selecting else { return };
        *frames += u32::from(edge == Edge::FrameEnded);
        // A pick may well run the whole of `display` once, swap and all.
        let is_stuck = match edge {
            Edge::FrameEnded => *frames > 1 || (view.probe.is_first_frame() && !view.history.is_in_window()),
            Edge::DisplayEnded | Edge::Resting | Edge::Saved => true,
            _ => false,
        };
        if is_stuck && view.state.selection.feedback.active {
            out.warn(WarningKind::StillSelecting, site, || {
                "This GL_FEEDBACK mode was never left, and nothing is drawn or cleared while it lasts.\n\
                 Call render_mode(GL_RENDER) after the drawing. It fills the buffer."
                    .into()
            });
        } else if is_stuck {
            out.warn(WarningKind::StillSelecting, site, || {
                "This GL_SELECT mode was never left, and nothing is drawn or cleared while it lasts.\n\
                 Call render_mode(GL_RENDER) after drawing for the pick. It returns the number of hits."
                    .into()
            });
        }
    }
}
