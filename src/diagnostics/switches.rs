//! Which kinds of mistake are reported.

use super::{Warning, WarningKind};
use crate::{Error, ErrorKind, Gl, Result};

/// A set of kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Kinds(u64);

impl Kinds {
    const ERRORS: Self = Self(1 << WarningKind::Error as u8);

    #[inline]
    pub fn has(self, kind: WarningKind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    pub fn has_warnings(self) -> bool {
        self.0 & !Self::ERRORS.0 != 0
    }

    fn set(&mut self, kind: WarningKind, on: bool) {
        self.0 = self.0 & !(1 << kind as u8) | u64::from(on) << kind as u8;
    }

    fn set_warnings(&mut self, on: bool) {
        let warnings = WarningKind::ALL.iter().filter(|&&kind| kind != WarningKind::Error);
        warnings.for_each(|&kind| self.set(kind, on));
    }

    /// Reads the value of `GLSTACK_WARNINGS`: switches, which act from left to right on the default.
    pub fn parse(value: &str) -> Result<Self> {
        let mut kinds = Self::ERRORS;
        kinds.set_warnings(cfg!(debug_assertions));
        for word in value.split(',').map(str::trim).filter(|word| !word.is_empty()) {
            let (name, on) = word.strip_prefix('-').map_or((word, true), |name| (name, false));
            match (word, WarningKind::ALL.iter().find(|kind| kind.name() == name)) {
                ("0" | "1", _) => kinds.set_warnings(word == "1"),
                (_, Some(&kind)) => kinds.set(kind, on),
                _ => return Err(mistyped(word)),
            }
        }
        Ok(kinds)
    }
}

fn mistyped(word: &str) -> Error {
    let names: Vec<_> = WarningKind::ALL.iter().map(|kind| kind.name()).collect();
    let message = format!(
        "GLSTACK_WARNINGS has {word:?}, but takes 0, 1, a kind to switch on, or -kind to switch one off, \
         with commas between. The kinds are {}.",
        names.join(", ")
    );
    Error::new(ErrorKind::Environment, message)
}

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
        &self.diagnostics.warnings
    }

    /// Switches every warning on or off. OpenGL's errors are reported either way.
    ///
    /// They start on in a debug build and off in a release build, unless `GLSTACK_WARNINGS` is 0 or 1.
    /// While all are off, they cost nothing.
    pub fn set_warnings(&mut self, on: bool) {
        self.diagnostics.kinds.set_warnings(on);
        self.update_observed();
    }

    /// Switches one kind on or off. `GLSTACK_WARNINGS=-missing-pop` does the same from outside.
    pub fn set_warning(&mut self, kind: WarningKind, on: bool) {
        self.diagnostics.kinds.set(kind, on);
        self.update_observed();
    }
}
