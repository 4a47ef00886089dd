//! Reading the warnings, and switching them.

use crate::explain::{Hint, HintKind, Warning, WarningKind};
use crate::gl::Gl;

/// # Warnings
///
/// Besides OpenGL's errors, a debug build reports legal code that is almost surely wrong: once for
/// each remedy, on stderr. [`WarningKind`] lists what it looks for. It also gives hints, about code
/// that is often wrong but may be meant: see [`HintKind`].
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
        self.report.kinds.set_all(on);
        self.update_checks();
    }

    /// Switches one kind on or off. `GLSTACK_WARNINGS=-missing-pop` does the same from outside.
    pub fn set_warning(&mut self, kind: WarningKind, on: bool) {
        self.report.kinds.set(kind, on);
        self.update_checks();
    }

    /// Every hint so far, oldest first. A correct program may have some, so do not grade by them.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// gl.set_hints(true);
    /// gl.enable(GL_LIGHT0);
    /// gl.solid_cube(1);
    /// gl.swap_buffers();
    /// assert!(gl.hints()[0].message().contains("enable(GL_LIGHTING)"));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    pub fn hints(&self) -> &[Hint] {
        self.report.hints()
    }

    /// Switches every hint on or off, as `GLSTACK_HINTS=1` and `0` do from outside. Until either is
    /// used, hints are on while any warning is.
    pub fn set_hints(&mut self, on: bool) {
        let kinds = self.report.hint_kinds();
        self.report.chosen_hints.insert(kinds).set_all(on);
        self.update_checks();
    }

    /// Switches one kind of hint on or off. `GLSTACK_HINTS=-not-enabled` does the same from outside.
    pub fn set_hint(&mut self, kind: HintKind, on: bool) {
        let kinds = self.report.hint_kinds();
        self.report.chosen_hints.insert(kinds).set(kind, on);
        self.update_checks();
    }
}
