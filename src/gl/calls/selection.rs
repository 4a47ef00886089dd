//! Picking by selection.

use crate::base::args::Integer;
use crate::base::enums::*;
use crate::explain::ClientCall;
use crate::gl::Gl;
use crate::state::{NameOp, SelectBuffer, Setting, not_negative};

/// # Selection
impl Gl {
    /// Gives selection a buffer, and how many numbers it may put there.
    #[doc(alias = "glSelectBuffer")]
    #[track_caller]
    pub fn select_buffer(&mut self, size: impl Integer, buffer: &SelectBuffer) {
        self.execute_immediately("select_buffer", |gl| {
            gl.state.selection.set_buffer(buffer, not_negative("size", size.into_i32())?)
        });
    }

    /// Switches between drawing, `GL_RENDER`, and noting what would be drawn, `GL_SELECT`.
    ///
    /// On leaving `GL_SELECT` it fills the [`SelectBuffer`] and returns the number of hits, or −1 if
    /// they did not fit. Otherwise it returns 0.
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
