//! Reading the warnings, and switching them.

use crate::explain::{Warning, WarningKind};
use crate::gl::Gl;

/// # Warnings
///
/// Besides OpenGL's errors, a debug build reports legal code that is almost surely wrong: once for
/// each line, on stderr, with the remedy. [`WarningKind`] lists what it looks for.
impl Gl {
    /// Every error and warning so far, oldest first.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// gl.pop_matrix();
    /// assert_eq!(gl.warnings()[0].error_code(), Some(GL_STACK_UNDERFLOW));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Warning] {
        self.report.warnings()
    }

    /// Switches every warning on or off. OpenGL's errors are reported either way.
    ///
    /// They start on in a debug build and off in a release build, unless `GLSTACK_WARNINGS` is 0 or 1.
    /// While all are off, they cost nothing.
    pub fn set_warnings(&mut self, on: bool) {
        self.report.kinds.set_warnings(on);
        self.update_checks();
    }

    /// Switches one kind on or off. `GLSTACK_WARNINGS=-missing-pop` does the same from outside.
    pub fn set_warning(&mut self, kind: WarningKind, on: bool) {
        self.report.kinds.set(kind, on);
        self.update_checks();
    }
}
