//! Display lists: recording commands, compiling their geometry once, and keeping them by name.

mod effects;
mod expansion;
mod recorder;
mod recording;

use std::rc::Rc;

pub(crate) use expansion::MAX_EXPANSION;
pub(crate) use recorder::{Purpose, Recorder};
pub use recording::Recording;

use crate::state::Names;

/// How deep lists may call lists. Deeper calls do nothing, as in OpenGL.
pub(crate) const MAX_NESTING: usize = 64;

/// The named lists of a context.
#[derive(Default)]
pub(crate) struct Lists {
    /// Shared with a call in progress, during which no command can change it. `None` is a name that
    /// was handed out and has not been filled.
    table: Rc<Names<Option<Recording>>>,
    estimates: expansion::Estimates,
    /// How many calls are in progress.
    pub depth: usize,
    /// What is left of [`MAX_EXPANSION`] for the outermost of them.
    pub budget: u64,
}

impl Lists {
    #[inline]
    pub fn table(&self) -> &Rc<Names<Option<Recording>>> {
        &self.table
    }

    pub fn table_mut(&mut self) -> &mut Names<Option<Recording>> {
        self.estimates.forget();
        Rc::make_mut(&mut self.table)
    }
}
