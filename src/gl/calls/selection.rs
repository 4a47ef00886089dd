//! Picking by selection, and feedback.

use crate::base::args::{Integer, Number};
use crate::base::enums::*;
use crate::explain::ClientCall;
use crate::gl::Gl;
use crate::state::{FeedbackBuffer, NameOp, SelectBuffer, Setting, not_negative};

/// # Selection and feedback
impl Gl {
    /// Gives selection a buffer, and how many numbers it may put there.
    #[doc(alias = "glSelectBuffer")]
    #[track_caller]
    pub fn select_buffer(&mut self, size: impl Integer, buffer: &SelectBuffer) {
        self.execute_immediately("select_buffer", |gl| {
            gl.state.selection.set_buffer(buffer, not_negative("size", size.into_i32())?)
        });
    }

    /// Gives feedback a buffer, how many numbers it may put there, and what to report of each vertex.
    ///
    /// Primitives are reported after lighting, clipping and culling, in window coordinates. Quads and
    /// polygons are cut into triangles first.
    #[doc(alias = "glFeedbackBuffer")]
    #[track_caller]
    pub fn feedback_buffer(&mut self, size: impl Integer, kind: FeedbackType, buffer: &FeedbackBuffer) {
        self.execute_immediately("feedback_buffer", |gl| {
            gl.state.selection.feedback.set_buffer(buffer, not_negative("size", size.into_i32())?, kind)
        });
    }

    /// Puts a marker of your own among the feedback. It does nothing outside `GL_FEEDBACK`.
    #[doc(alias = "glPassThrough")]
    #[track_caller]
    pub fn pass_through(&mut self, marker: impl Number) {
        self.set(Setting::PassThrough(marker.into_f32()));
    }

    /// Switches between drawing, `GL_RENDER`, noting what would be drawn, `GL_SELECT`, and reporting
    /// it as numbers, `GL_FEEDBACK`.
    ///
    /// On leaving `GL_SELECT` it fills the [`SelectBuffer`] and returns the number of hits. On leaving
    /// `GL_FEEDBACK` it fills the [`FeedbackBuffer`] and returns how many numbers that has. Either is
    /// −1 if they did not fit. Otherwise it returns 0.
    #[doc(alias = "glRenderMode")]
    #[track_caller]
    pub fn render_mode(&mut self, mode: RenderMode) -> i32 {
        self.state.changed |= crate::state::Changed::OTHER;
        let hits = self.execute_immediately("render_mode", |gl| gl.state.selection.set_mode(mode));
        if hits.is_some() {
            self.announce_client(ClientCall::RenderMode);
        }
        hits.unwrap_or(0)
    }

    /// Empties the name stack. Like the other name calls, it does nothing outside `GL_SELECT`.
    #[doc(alias = "glInitNames")]
    #[track_caller]
    pub fn init_names(&mut self) {
        self.set(Setting::Name(NameOp::Init));
    }

    /// Adds a name for what is drawn next. The stack holds up to 1,024.
    #[doc(alias = "glPushName")]
    #[track_caller]
    pub fn push_name(&mut self, name: u32) {
        self.set(Setting::Name(NameOp::Push(name)));
    }

    /// Removes the last name.
    #[doc(alias = "glPopName")]
    #[track_caller]
    pub fn pop_name(&mut self) {
        self.set(Setting::Name(NameOp::Pop));
    }

    /// Replaces the last name.
    #[doc(alias = "glLoadName")]
    #[track_caller]
    pub fn load_name(&mut self, name: u32) {
        self.set(Setting::Name(NameOp::Load(name)));
    }
}
