//! A remark on a program that may well be right.

use std::fmt;

use super::switches::kinds;
use super::words::write_wrapped;
use crate::base::Site;

/// Something true about a program that often explains a wrong picture, such as lights that were set
/// up while lighting is off. A correct program may do the same, so a hint is no [`Warning`](crate::Warning).
///
/// It displays as it was printed on stderr. [`Gl::hints`](crate::Gl::hints) has them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub(super) kind: HintKind,
    pub(super) site: Site,
    pub(super) message: String,
}

impl Hint {
    /// The sort of hint.
    pub fn kind(&self) -> HintKind {
        self.kind
    }

    /// The source file of the call that it is about.
    pub fn file(&self) -> &'static str {
        self.site.file()
    }

    /// Its line, counted from 1.
    pub fn line(&self) -> u32 {
        self.site.line()
    }

    /// Its column, counted from 1.
    pub fn column(&self) -> u32 {
        self.site.column()
    }

    /// What was noticed, and what to do if it was not meant.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "glstack: hint ({}) at {}", self.kind, self.site)?;
        self.message.lines().try_for_each(|line| write_wrapped(f, line))
    }
}

kinds! {
    /// The sorts of hint. Each displays as the name that `GLSTACK_HINTS` knows it by.
    HintKind;

    /// Something was set up, and never switched on.
    NotEnabled = "not-enabled",
    /// Something was switched on, and never set up.
    NotSetUp = "not-set-up",
    /// A transform or a projection is on another stack than its own.
    OtherStack = "other-stack",
    /// Numbers that may be in another unit or order than OpenGL takes.
    OtherUnit = "other-unit",
    /// Faces that are culled or fail the depth test where they may have been meant to show.
    HiddenFaces = "hidden-faces",
    /// Something was drawn and flushed, in a program that shows only what it swaps.
    NotShown = "not-shown",
}
