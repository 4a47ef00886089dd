//! Display lists by name.

use std::rc::Rc;

use super::command::Recording;
use super::expansion::Estimates;
use crate::state::Names;

/// The named lists of a context.
#[derive(Default)]
pub(crate) struct Lists {
    /// Shared with a call in progress, during which no command can change it. `None` is a name that
    /// was handed out and has not been filled.
    table: Rc<Names<Option<Recording>>>,
    estimates: Estimates,
    /// How many calls are in progress.
    pub depth: usize,
    /// What is left of [`MAX_EXPANSION`](super::MAX_EXPANSION) for the outermost of them.
    pub budget: u64,
}

impl Lists {
    #[inline]
    pub fn table(&self) -> &Rc<Names<Option<Recording>>> {
        &self.table
    }

    pub fn expansion(&mut self, list: &Recording, list_base: u32) -> u64 {
        self.estimates.expansion(&self.table, list, list_base)
    }

    pub fn table_mut(&mut self) -> &mut Names<Option<Recording>> {
        self.estimates.forget();
        Rc::make_mut(&mut self.table)
    }
}
