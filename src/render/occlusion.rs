//! Occlusion queries: which of them is counting, and what may be asked of it.

use super::Renderer;
use crate::base::enums::*;
use crate::render::batch::BatchEnd;
use crate::state::{Changed, Checked, State, refuse, unused_names};

impl Renderer {
    pub fn current_query(&self) -> Option<u32> {
        self.backend.counters().current
    }

    pub fn is_query(&self, name: u32) -> bool {
        matches!(self.backend.counters().totals.get(&name), Some(Some(_)))
    }

    pub fn reserve_query(&mut self) -> u32 {
        let totals = &mut self.backend.counters_mut().totals;
        let name = unused_names(totals, 1).unwrap_or(0);
        totals.entry(name).or_default();
        name
    }

    pub fn delete_query(&mut self, state: &mut State, name: u32) -> Checked {
        if self.current_query() == Some(name) {
            self.end_query(state)?;
        }
        self.backend.counters_mut().forget(name);
        Ok(())
    }

    pub fn begin_query(&mut self, state: &mut State, name: u32) -> Checked {
        if let Some(current) = self.current_query() {
            refuse!(GL_INVALID_OPERATION, "query {current} is still counting. Call end_query first.");
        } else if name == 0 {
            refuse!(GL_INVALID_OPERATION, "0 is not the name of a query. Take one from gen_queries.");
        }
        self.submit(BatchEnd::State);
        let counters = self.backend.counters_mut();
        counters.forget(name);
        counters.totals.insert(name, Some(0));
        (counters.current, counters.is_paused) = (Some(name), false);
        // Points take another path while they are counted.
        state.changed |= Changed::OTHER;
        Ok(())
    }

    pub fn end_query(&mut self, state: &mut State) -> Checked {
        if self.current_query().is_none() {
            refuse!(GL_INVALID_OPERATION, "there is no begin_query for it to end.");
        }
        self.submit(BatchEnd::State);
        self.backend.counters_mut().current = None;
        state.changed |= Changed::OTHER;
        Ok(())
    }

    /// `None` if the driver is not done, and is not to be waited for.
    pub fn samples_passed(&mut self, name: u32, waits: bool) -> Checked<Option<u32>> {
        if !self.is_query(name) {
            refuse!(GL_INVALID_OPERATION, "query {name} has never been begun, or has been deleted.");
        } else if self.current_query() == Some(name) {
            refuse!(GL_INVALID_OPERATION, "query {name} is still counting. Call end_query first.");
        }
        // A lost context has an answer at once, so that no loop waits for ever.
        Ok(self.backend.run(|device| device.samples_passed(name, waits)).unwrap_or(Some(0)))
    }

    /// Stops or restarts the count, for what is not the user's drawing. Returns whether it was stopped.
    pub(super) fn pause_query(&mut self, is_paused: bool) -> bool {
        if self.current_query().is_some() {
            self.submit(BatchEnd::State);
        }
        std::mem::replace(&mut self.backend.counters_mut().is_paused, is_paused)
    }
}
