//! Switches, and saving state by group.

use crate::base::enums::*;
use crate::gl::Gl;
use crate::state::Setting;

/// # Switches and the attribute stack
impl Gl {
    /// Switches something on, such as `GL_DEPTH_TEST`, `GL_LIGHT0` or `GL_TEXTURE_2D`.
    #[doc(alias = "glEnable")]
    #[track_caller]
    pub fn enable(&mut self, capability: impl Into<Capability>) {
        self.set(Setting::Enable(capability.into(), true));
    }

    /// Switches something off.
    #[doc(alias = "glDisable")]
    #[track_caller]
    pub fn disable(&mut self, capability: impl Into<Capability>) {
        self.set(Setting::Enable(capability.into(), false));
    }

    /// Saves the groups of state in `mask`, such as `GL_CURRENT_BIT | GL_LIGHTING_BIT`. The stack holds
    /// up to 1,024.
    #[doc(alias = "glPushAttrib")]
    #[track_caller]
    pub fn push_attrib(&mut self, mask: AttribMask) {
        self.set(Setting::PushAttrib(mask));
    }

    /// Restores the state that was saved last.
    #[doc(alias = "glPopAttrib")]
    #[track_caller]
    pub fn pop_attrib(&mut self) {
        self.set(Setting::PopAttrib);
    }

    /// Runs `draw` between [`push_attrib`](Self::push_attrib) and [`pop_attrib`](Self::pop_attrib).
    #[track_caller]
    pub fn with_attrib<R>(&mut self, mask: AttribMask, draw: impl FnOnce(&mut Self) -> R) -> R {
        self.push_attrib(mask);
        let result = draw(self);
        self.pop_attrib();
        result
    }

    /// Saves the vertex arrays, the pixel store settings, or both.
    #[doc(alias = "glPushClientAttrib")]
    #[track_caller]
    pub fn push_client_attrib(&mut self, mask: ClientAttribMask) {
        self.execute_immediately("push_client_attrib", |gl| gl.state.client.push(mask));
    }

    /// Restores what [`push_client_attrib`](Self::push_client_attrib) saved last.
    #[doc(alias = "glPopClientAttrib")]
    #[track_caller]
    pub fn pop_client_attrib(&mut self) {
        self.execute_immediately("pop_client_attrib", |gl| gl.state.client.pop());
    }

    /// Records a wish for speed or quality. It changes no pixel: interpolation is always correct in
    /// perspective, and fog is always worked out for each pixel.
    #[doc(alias = "glHint")]
    #[track_caller]
    pub fn hint(&mut self, target: HintTarget, mode: HintMode) {
        self.set(Setting::Hint(target, mode));
    }
}
